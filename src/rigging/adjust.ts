// One slider for many joints: what it shows, and how a change is spread while keeping the author's falloff.

import { effectiveValues, type Runtime } from '../sim/runtimes.ts';
import { spreadOf } from '../util/arrays.ts';
import { clamp, roundToFloat } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import type { NumberKey, Settings, Values } from '../vrm/rig.ts';

/** What the format allows. */
export const RANGES: Record<NumberKey, [low: number, high: number]> = {
  stiffness: [0, Infinity],
  gravityPower: [0, Infinity],
  dragForce: [0, 1],
  hitRadius: [0, Infinity],
};

/** The values that the runtime plays, so with its defaults for those that the file lacks. */
export function numbersOf(settings: Settings[], key: NumberKey, runtime: Runtime): number[] {
  return settings.map(({ values }) => effectiveValues(values, runtime)[key]);
}

/** The shift that brings the numbers' mean to `target`, where those that reach an end of the range stay there. */
function shiftTo(target: number, numbers: number[], [low, high]: [number, number]): number {
  const missAt = (shift: number) => target - spreadOf(numbers.map((value) => clamp(value + shift, low, high))).mean;
  const { mean, min, max } = spreadOf(numbers);
  if (Math.abs(missAt(target - mean)) < 1e-12) return target - mean;
  let [under, over] = [target - max, target - min];
  for (let halvings = 0; halvings < 50; halvings++) {
    const middle = (under + over) / 2;
    if (missAt(middle) > 0) under = middle;
    else over = middle;
  }
  return over;
}

/** Moves the mean to `target`. Stiffness and radius scale; gravity and drag shift, each staying within its range. */
export function adjust(doc: VrmDocument, settings: Settings[], key: NumberKey, target: number, runtime: Runtime) {
  const numbers = numbersOf(settings, key, runtime);
  const { mean, min, max } = spreadOf(numbers);
  if (target === mean) return doc;
  const scales = key === 'stiffness' || key === 'hitRadius';
  // A mean at the end of the range, such as no gravity, is reached only with every value there.
  if (min === max || (scales && mean <= 0) || RANGES[key].includes(target))
    return setAllValues(doc, settings, { [key]: clamp(target, ...RANGES[key]) });
  const shift = scales ? 0 : shiftTo(target, numbers, RANGES[key]);
  const moved = (value: number) => (scales ? (value / mean) * target : value + shift);
  const within = (value: number) => clamp(Math.min(roundToFloat(value), Number.MAX_VALUE), ...RANGES[key]);
  return setValues(
    doc,
    settings.map((each, i) => [each, { [key]: within(moved(numbers[i])) }]),
  );
}

export function setAllValues(doc: VrmDocument, settings: Settings[], values: Values): VrmDocument {
  return setValues(
    doc,
    settings.map((each) => [each, values]),
  );
}
