/** The item with the lowest score under `limit`. */
export function minBy<Item>(
  items: Iterable<Item>,
  scoreOf: (item: Item) => number,
  limit = Infinity,
): Item | undefined {
  let best: Item | undefined;
  let lowest = limit;
  for (const item of items) {
    const score = scoreOf(item);
    if (score < lowest) [best, lowest] = [item, score];
  }
  return best;
}
