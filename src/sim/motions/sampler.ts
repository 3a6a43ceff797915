// glTF's three ways to read a track between its keys.

import { lastAtOrBefore } from '../../util/arrays.ts';
import { lerp, normalizeQuat, type Quat, slerp } from '../../util/math.ts';
import type { Numbers } from '../../vrm/accessors.ts';
import type { KeyframeTrack } from '../../vrm/animation.ts';
import { vectorAt } from '../pose.ts';
import { hermite } from './curves.ts';

function sample<Value extends number[]>(
  { interpolation, times, values }: KeyframeTrack,
  seconds: number,
  read: (values: Numbers, index: number) => Value,
  blend: (from: Value, to: Value, t: number) => Value,
): Value {
  const key = lastAtOrBefore(times, seconds);
  const span = times[key + 1] - times[key];
  const t = (seconds - times[key]) / span;
  const isCubic = interpolation === 'CUBICSPLINE';
  const from = read(values, isCubic ? 3 * key + 1 : key);
  if (interpolation === 'STEP' || !(t > 0)) return from;
  if (!isCubic) return blend(from, read(values, key + 1), t);
  const [leaving, arriving, to] = [2, 3, 4].map((offset) => read(values, 3 * key + offset));
  return from.map((value, i) => hermite(t, value, leaving[i] * span, to[i], arriving[i] * span)) as Value;
}

const vectorOf = (values: Numbers, i: number) => vectorAt(values, 3 * i);
const quatOf = (values: Numbers, i: number): Quat => [
  values[4 * i],
  values[4 * i + 1],
  values[4 * i + 2],
  values[4 * i + 3],
];

export const sampleVector = (track: KeyframeTrack, seconds: number) => sample(track, seconds, vectorOf, lerp);

export const sampleRotation = (track: KeyframeTrack, seconds: number) =>
  normalizeQuat(sample(track, seconds, quatOf, slerp));
