// Long work says here that it goes on, so that a Worker that is busy can be told from one that is dead.

const MILLISECONDS = 1000;
let [listener, last] = [undefined as (() => void) | undefined, 0];

/** `heard` is called at most once a second. */
export function listenForPulse(heard: () => void): void {
  listener = heard;
}

export function pulse(): void {
  if (!listener || Date.now() - last < MILLISECONDS) return;
  last = Date.now();
  listener();
}
