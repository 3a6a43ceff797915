// One number's keys, which may be constant, linear or cubic.

import {
  buildKeyframes,
  evaluateCurve,
  FBX_TIME_UNIT,
  type FBXKeyframe,
  parseExtrapolation,
} from '@babylonjs/loaders/FBX/interpreter/animationCurve.js';
import { type FBXNode, findChildByName, getNodeArray } from '@babylonjs/loaders/FBX/types/fbxTypes.js';
import { cumsum } from 'd3-array';
import { lastAtOrBefore } from '../../../util/arrays.ts';
import { VrmError } from '../../../vrm/errors.ts';

export interface Curve {
  /** Of its keys, in seconds. */
  times: Float64Array;
  at(seconds: number): number;
}

/** A built key takes ten times the memory of a stored one, so only this many are kept built. */
const STRETCH = 128;
/** Keys to either side that shape a key's tangents. */
const NEIGHBOURS = 2;

/** Nothing for a curve with no keys. `bone` is for an error's text. */
export function readCurve(record: FBXNode, ticksPerSecond: number, bone: string): Curve | undefined {
  const [ticks, values, flags, tangents, runs] = [
    'Time',
    'ValueFloat',
    'AttrFlags',
    'AttrDataFloat',
    'AttrRefCount',
  ].map((name) => getNodeArray(findChildByName(record, `Key${name}`)) ?? new Float64Array());
  const times = Float64Array.from(ticks, (tick) => tick / ticksPerSecond);
  const isSound = times.every((time, i) => time >= (times[i - 1] ?? time) && Number.isFinite(values[i]));
  if (!isSound) throw new VrmError('motionKeys', { bone });
  if (times.length === 0) return undefined;
  // Keys in a row share one set of attributes.
  const runStarts = cumsum([0, ...runs.slice(0, -1)]);
  function attributesOf(key: number) {
    const run = lastAtOrBefore(runStarts, key);
    const data = [0, 1, 2, 3].map((i) => tangents[4 * run + i] || 0);
    return { flags: flags[run] ?? 0, data: data as [number, number, number, number] };
  }
  const [preExtrapolation, postExtrapolation] = ['Pre', 'Post'].map((side) => {
    const own = findChildByName(record, `${side}-Extrapolation`);
    const [type, count] = ['Type', 'Repetition'].map((name) => own && findChildByName(own, name)?.properties[0]?.value);
    return parseExtrapolation(type, count);
  });
  const repeats = preExtrapolation.mode !== 'constant' || postExtrapolation.mode !== 'constant';

  let [built, keys] = [-1, [] as FBXKeyframe[]];
  function at(seconds: number): number {
    const first = repeats ? 0 : STRETCH * Math.floor(lastAtOrBefore(times, seconds) / STRETCH);
    if (first !== built) {
      const [from, to] = [Math.max(0, first - NEIGHBOURS), repeats ? undefined : first + STRETCH + 1 + NEIGHBOURS];
      const own = times.slice(from, to).map((time) => time * FBX_TIME_UNIT);
      [built, keys] = [first, buildKeyframes(own, values.subarray(from, to), (key) => attributesOf(from + key))];
    }
    return evaluateCurve({ channel: '', keys, preExtrapolation, postExtrapolation }, seconds, 0);
  }
  return { times, at };
}
