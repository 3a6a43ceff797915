/** Seconds of simulation that one displayed frame may ask for. A hidden tab or a stall loses the rest. */
const MOST_CATCH_UP = 0.1;

/** Turns the uneven time between displayed frames into whole fixed steps. */
export class Clock {
  /** The share of the latest step that has been shown, from 0 to 1. */
  between = 1;

  /** How many steps to take for `elapsed` seconds. */
  advance(elapsed: number, rate: number): number {
    const due = this.between + Math.min(Math.max(elapsed, 0), MOST_CATCH_UP) * rate;
    const steps = Math.max(0, Math.ceil(due - 1 - 1e-9));
    this.between = Math.min(due - steps, 1);
    return steps;
  }
}
