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
