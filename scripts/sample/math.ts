import { CatmullRomCurve3, MathUtils, Vector3 } from 'three';

export const { clamp, lerp, smoothstep, degToRad } = MathUtils;

/** Metres, in model space: Y is up, the figure faces +Z, and her left is +X. */
export type Triple = readonly [number, number, number];

/** A curve, from its start at 0 to its end at 1. */
export type Path = (t: number) => Vector3;

export const LEFT = { sign: 1, letter: 'L', word: 'left' } as const;
export const RIGHT = { sign: -1, letter: 'R', word: 'right' } as const;
export const SIDES = [LEFT, RIGHT] as const;
export type Side = (typeof SIDES)[number];

export const vec = (x: number, y: number, z: number): Vector3 => new Vector3(x, y, z);

/** Takes a point given on the left to the same place on `side`. */
export const onSide = (side: Side, [x, y, z]: Triple): Vector3 => vec(x * side.sign, y, z);

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Rounds to four decimals, alike on both sides of zero, and never gives -0. */
export const round = (value: number): number => (Math.sign(value) * Math.round(Math.abs(value) * 1e4)) / 1e4 + 0;

export function at<T>(items: ArrayLike<T>, index: number): T {
  const item = items[index];
  if (item === undefined) throw new RangeError(`No item at index ${index}`);
  return item;
}

/** A smooth curve through the points, travelled at constant speed. */
export function spline(points: readonly Vector3[]): Path {
  const curve = new CatmullRomCurve3([...points]);
  return (t) => curve.getPointAt(clamp(t, 0, 1));
}

export const tangent = (path: Path, t: number): Vector3 =>
  path(Math.min(t + 0.005, 1))
    .sub(path(Math.max(t - 0.005, 0)))
    .normalize();

/** A smooth function through the points (`keys[i]`, `values[i]`), level beyond both ends. Keys ascend. */
export function profile(keys: readonly number[], values: readonly number[]): (key: number) => number {
  const last = keys.length - 1;
  const slope = (index: number): number => {
    const [before, after] = [Math.max(index - 1, 0), Math.min(index + 1, last)];
    return (at(values, after) - at(values, before)) / (at(keys, after) - at(keys, before));
  };
  return (key) => {
    const next = keys.findIndex((candidate) => candidate > key);
    if (next <= 0) return at(values, next === 0 ? 0 : last);
    const span = at(keys, next) - at(keys, next - 1);
    const t = (key - at(keys, next - 1)) / span;
    const bend = span * t * (1 - t) * ((1 - t) * slope(next - 1) - t * slope(next));
    return lerp(at(values, next - 1), at(values, next), t * t * (3 - 2 * t)) + bend;
  };
}
