/** Among `count` values in rising order, the index of the last that is at most `value`, or else 0. */
export function lastAtOrBefore(count: number, valueAt: (index: number) => number, value: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (valueAt(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
