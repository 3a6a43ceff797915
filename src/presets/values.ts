// The values and limits that a preset gives each joint of a matched chain.

import { RANGES } from '../rigging/adjust.ts';
import { sampleAt, shareOf } from '../rigging/profile.ts';
import { bodyOf } from '../sim/body.ts';
import { spreadOf } from '../util/arrays.ts';
import { clamp, normalize, roundToFloat, sub, transformVector, type Vec3 } from '../util/math.ts';
import { sameJson } from '../vrm/json.ts';
import { type Chain, type Joint, type Limit, NUMBER_KEYS, type Rig, type ValueKey, type Values } from '../vrm/rig.ts';
import { type PresetSpring, toArray } from './format.ts';
import { limitInFile } from './limits.ts';
import type { SpringMatch } from './match-springs.ts';
import { isLeftToApps, roundToMicrometres, valuesInBody } from './space.ts';
import type { Noter } from './words.ts';

/** Where a joint reads the preset: at the `index`th of `count` even places along a spring. */
interface Reading {
  spring: PresetSpring;
  index: number;
  count: number;
}

const nearest = <Value>(list: Value | Value[], { index, count }: Reading) =>
  toArray(list)[Math.round(shareOf(index, count) * (toArray(list).length - 1))];

const sampled = (curve: number[], { index, count }: Reading) =>
  curve.length === count ? curve[index] : roundToFloat(sampleAt(curve, shareOf(index, count)));

/**
 * A spring that runs down the chain from its root is stretched to the chain's length. Otherwise each joint reads its
 * own bone, in the spring that UniVRM plays it by: the first that has it in 1.0, and the last in 0.x.
 */
function readingsOf(chain: Chain, match: SpringMatch): Reading[] {
  const { joints } = chain;
  const { bones, chains, springs: all } = match;
  const springs = chains.get(chain) as PresetSpring[];
  const [first] = springs;
  const isInStep = (id: string, i: number) =>
    i >= joints.length || (bones.nodeOf(id) ?? joints[i].node) === joints[i].node;
  if (springs.length === 1 && first.bones.every(isInStep))
    return joints.map((_, index) => ({ spring: first, index, count: joints.length }));

  const byNode = new Map<number | undefined, Reading>();
  // Only a spring from a 1.0 file has an end.
  const rank = (spring: PresetSpring) => (spring.end === undefined ? 1 : -1) * all.indexOf(spring);
  for (const spring of springs.toSorted((a, b) => rank(a) - rank(b)))
    for (const [index, id] of spring.bones.entries())
      byNode.set(bones.nodeOf(id), { spring, index, count: spring.bones.length });
  let last: Reading = { spring: first, index: 0, count: first.bones.length };
  return joints.map(({ node }) => (last = byNode.get(node) ?? last));
}

function valuesAt(reading: Reading): Values {
  const { spring } = reading;
  const values: Values = {};
  for (const key of NUMBER_KEYS) if (spring[key] !== undefined) values[key] = sampled(toArray(spring[key]), reading);
  const pull = spring.gravityDir && nearest(spring.gravityDir, reading);
  return pull ? { ...values, gravityDir: [pull.x, pull.y, pull.z] } : values;
}

/** A 0.x chain has one set of values: the mean over the preset's bones, and the first direction of gravity. */
function meanValues(readings: Reading[]): { values: Values; isEven: boolean } {
  const [{ spring }] = readings;
  const count = Math.max(...[...NUMBER_KEYS, 'gravityDir' as const].map((key) => toArray(spring[key]).length));
  const places = readings.every((each) => each.spring === spring)
    ? Array.from({ length: count }, (_, index) => ({ spring, index, count }))
    : readings;
  const line = places.map(valuesAt);
  const values = { ...line[0] };
  for (const key of NUMBER_KEYS) {
    const curve = line.flatMap((each) => each[key] ?? []);
    if (curve.some((value) => value !== values[key])) values[key] = roundToFloat(spreadOf(curve).mean);
  }
  return { values, isEven: line.every((each) => sameJson(each, line[0])) };
}

/** The wanted values that some app would play differently at this joint, in the file's space. */
function differing(rig: Rig, { settings }: Joint, wanted: Values, reading: Reading): Values {
  const now = valuesInBody(rig, settings);
  const needsStating = (key: ValueKey) =>
    isLeftToApps(rig, settings, key) && !nearest(reading.spring.unstated?.[key], reading);
  const values: Values = {};
  for (const key of NUMBER_KEYS)
    if (wanted[key] !== undefined && (roundToFloat(wanted[key]) !== now[key] || needsStating(key)))
      values[key] = wanted[key];
  if (
    wanted.gravityDir &&
    (!sameJson(roundToMicrometres(wanted.gravityDir), now.gravityDir) || needsStating('gravityDir'))
  )
    values.gravityDir = transformVector(bodyOf(rig).toFile, wanted.gravityDir).map((value) => value + 0) as Vec3;
  return values;
}

/** The values to write: for each joint in 1.0, and for the whole chain in 0.x. */
export function valuesFor(rig: Rig, chain: Chain, match: SpringMatch, note: Noter): Values[] {
  const isWild = (spring: PresetSpring) =>
    NUMBER_KEYS.some((key) => toArray(spring[key] ?? []).some((value) => value !== clamp(value, ...RANGES[key])));
  if (match.chains.get(chain)?.some(isWild)) note('preset.outOfRange', chain.name);
  const readings = readingsOf(chain, match);
  if (rig.version === '1.0') return readings.map((each, i) => differing(rig, chain.joints[i], valuesAt(each), each));
  const { values, isEven } = meanValues(readings);
  if (!isEven) note('preset.curves', chain.name);
  return [differing(rig, chain.joints[0], values, readings[0])];
}

/** 1.0 only. */
export function limitsFor(rig: Rig, chain: Chain, match: SpringMatch, note: Noter): [Joint, Limit | undefined][] {
  const placeOf = (id: string) => match.bones.boneOf(id).position;
  return readingsOf(chain, match).flatMap((reading, i): [Joint, Limit | undefined][] => {
    const { limit, bones: ids, end } = reading.spring;
    if (limit === undefined) return [];
    const index = nearest([...ids.keys()], reading);
    const wanted = nearest(limit, { ...reading, index, count: ids.length });
    const axis = normalize(sub(placeOf(ids[index + 1] ?? end ?? ids[index]), placeOf(ids[index])));
    if (!wanted && chain.joints[i].limit) note('preset.unlimited', chain.name);
    return [[chain.joints[i], limitInFile(rig, chain.joints[i], wanted, axis)]];
  });
}
