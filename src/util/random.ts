/** Seeded random numbers, the same on every machine. The generator is Mulberry32. */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to 1. */
  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  /** About normal, with a mean of 0 and a deviation of 1. */
  normal(): number {
    return 2 * (this.next() + this.next() + this.next() - 1.5);
  }
}
