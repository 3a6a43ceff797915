import { minBy } from './min-by.ts';

export interface Spread {
  mean: number;
  min: number;
  max: number;
}

/** The mean, minimum and maximum. The mean of equal numbers is exactly that number. */
export function spreadOf(numbers: number[]): Spread {
  const min = numbers.reduce((a, b) => Math.min(a, b), Infinity);
  const max = numbers.reduce((a, b) => Math.max(a, b), -Infinity);
  return { mean: min === max ? min : numbers.reduce((sum, value) => sum + value / numbers.length, 0), min, max };
}

export function sumBy<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += amountOf(item);
  return sum;
}

export const maxBy = <Item>(items: Iterable<Item>, scoreOf: (item: Item) => number) =>
  minBy(items, (item) => -scoreOf(item));

/** The value that this share of the values lie below. */
export const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
