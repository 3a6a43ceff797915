/** Up to `count` items, spread evenly. The golden ratio keeps the picks from falling in step with a mesh's rings. */
export function evenSample<Item>(items: Item[], count: number): Item[] {
  if (count >= items.length) return items;
  const stride = items.length / count;
  return Array.from({ length: count }, (_, i) => items[Math.floor(i * stride + ((i * 0.618034) % 1) * (stride - 1))]);
}
