// Converts between a file's spaces and a preset's body space, which is the same for every version, rest pose and scale.

import { reparentShape, shapeKey } from '../rigging/shapes.ts';
import { bodyOf } from '../sim/body.ts';
import { DEFAULT_RUNTIME, effectiveValues, RUNTIME_NAMES, runtimeFor } from '../sim/runtimes.ts';
import type { Mat4 } from '../util/math.ts';
import { clamp, IDENTITY, multiply, normalize, roundToFloat, transformVector } from '../util/math.ts';
import { sameJson } from '../vrm/json.ts';
import type { Rig, Settings, Shape, Spring, ValueKey, Values } from '../vrm/rig.ts';
import { NUMBER_KEYS } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { LARGEST } from './format.ts';

export const runtimeOf = ({ version }: Rig) => runtimeFor(DEFAULT_RUNTIME, version);

/** The nearest number that a preset may hold. NaN becomes 0. */
export const storable = (value: number) => clamp(value || 0, -LARGEST, LARGEST);

const roundToMicrometre = (value: number) => Number(storable(value).toFixed(6)) + 0;
export const roundToMicrometres = <List extends number[]>(values: List) => values.map(roundToMicrometre) as List;

export const restingPlace = (rig: Rig, node: number) => roundToMicrometres(bodyOf(rig).placeOf(node));

/** From a node's space to offsets from it in body space. */
export const boneFrame = (rig: Rig, node: number): Mat4 =>
  multiply(bodyOf(rig).toBody, restWorld(rig.skeleton)[node]).fill(0, 12, 15);

export function shapeInBody(rig: Rig, node: number, shape: Shape): Shape {
  const moved = reparentShape(shape, boneFrame(rig, node), IDENTITY, runtimeOf(rig));
  const offset = roundToMicrometres(moved.offset);
  if (moved.kind === 'plane')
    return { ...moved, offset, normal: roundToMicrometres(normalize(moved.normal ?? [0, 0, 1])) };
  const round = { ...moved, offset, radius: roundToMicrometre(moved.radius) };
  return round.kind === 'capsule' ? { ...round, tail: roundToMicrometres(round.tail) } : round;
}

/** Equal but for rounding. */
export function sameShape(a: Shape, b: Shape): boolean {
  const numbers = (shape: Shape) => [
    ...shape.offset,
    ...(shape.kind === 'plane'
      ? normalize(shape.normal ?? [0, 0, 1])
      : [shape.radius, ...(shape.kind === 'capsule' ? shape.tail : [])]),
  ];
  const [own, others] = [numbers(a), numbers(b)];
  const slack = 3e-6 * (1 + Math.hypot(...own));
  return shapeKey(a) === shapeKey(b) && own.every((value, i) => Math.abs(value - others[i]) <= slack);
}

/** A joint's values as they are played, with gravity in body space. */
export function valuesInBody(rig: Rig, { values }: Settings): Required<Values> {
  const played = effectiveValues(values, runtimeOf(rig));
  for (const key of NUMBER_KEYS) played[key] = roundToFloat(storable(played[key]));
  return { ...played, gravityDir: roundToMicrometres(transformVector(bodyOf(rig).toBody, played.gravityDir)) };
}

/** Whether the value is missing, and apps fill it in differently. */
export const isLeftToApps = ({ version }: Rig, { values }: Settings, key: ValueKey) =>
  values[key] === undefined &&
  RUNTIME_NAMES.some(
    (name) => !sameJson(runtimeFor(name, version).defaults[key], runtimeFor('spec', version).defaults[key]),
  );

/** Only in 0.x do apps differ on a missing center. */
export const leavesCenterToApps = ({ version }: Rig, { center }: Spring) => version === '0.x' && center === undefined;
