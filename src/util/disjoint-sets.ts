/** Union-find over the numbers below `size`. */
export class DisjointSets {
  private readonly leaders: Int32Array;

  constructor(size: number) {
    this.leaders = new Int32Array(size).map((_, item) => item);
  }

  /** The same number for all items of one set. */
  find(item: number): number {
    const { leaders } = this;
    let at = item;
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at]];
    return at;
  }

  join(a: number, b: number): void {
    this.leaders[this.find(a)] = this.find(b);
  }
}
