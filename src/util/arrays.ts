// Grouping, searching and statistics. d3's short names would clash with a rig's groups, so they get the usual long ones.

import { bisector, extent, least, mean, quantile as quantileOf } from 'd3-array';

export { greatest as maxBy, group as groupBy, least as minBy, sum as sumBy } from 'd3-array';

export interface Spread {
  mean: number;
  min: number;
  max: number;
}

/** The mean of equal numbers is exactly that number. */
export function spreadOf(numbers: number[]): Spread {
  const [min = Infinity, max = -Infinity] = extent(numbers);
  return { mean: min === max ? min : (mean(numbers) ?? 0), min, max };
}

/** The value that this share of the values lie below. */
export const quantile = (values: number[], share: number) => quantileOf(values, share) ?? Number.NaN;

export function nearestWithin<Item>(
  items: Item[],
  distanceOf: (item: Item) => number,
  reach: number,
): Item | undefined {
  const found = least(items, distanceOf);
  return found !== undefined && distanceOf(found) < reach ? found : undefined;
}

/** Among items in the order of their times, the index of the last that is not after `time`, or else 0. */
export const lastAtOrBefore = <Item>(items: ArrayLike<Item>, time: number, timeOf: (item: Item) => number = Number) =>
  Math.max(bisector(timeOf).right(items, time) - 1, 0);
