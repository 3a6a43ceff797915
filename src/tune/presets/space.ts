// Converts between a file's spaces and a preset's body space, which is the same for every version, rest pose and scale.

import { bodyOf } from '../../sim/body.ts';
import { DEFAULT_RUNTIME, effectiveAngles, effectiveValues, RUNTIME_NAMES, runtimeFor } from '../../sim/runtimes.ts';
import { limitFrame } from '../../sim/solver/setup.ts';
import type { Mat4, Quat, Vec3 } from '../../util/math.ts';
import {
  clamp,
  conjugate,
  DEGREE,
  decompose,
  IDENTITY,
  IDENTITY_QUAT,
  length,
  multiply,
  multiplyQuats,
  normalize,
  normalizeQuat,
  rotationBetween,
  roundToFloat,
  sub,
  transformVector,
} from '../../util/math.ts';
import { sameJson } from '../../vrm/json.ts';
import type { Joint, Limit, Rig, Settings, Shape, Spring, ValueKey, Values } from '../../vrm/rig.ts';
import { NUMBER_KEYS } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { reparentShape, shapeKey } from '../shapes.ts';
import { LARGEST, type PresetLimit } from './format.ts';

export const runtimeOf = ({ version }: Rig) => runtimeFor(DEFAULT_RUNTIME, version);

export const storable = (value: number) => clamp(value || 0, -LARGEST, LARGEST);

/** To a micrometre. */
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

/** The frame of a joint's limit before its own rotation. */
const plainFrame = (rig: Rig, { node, tail }: Joint) =>
  multiplyQuats(
    decompose(boneFrame(rig, node)).rotation,
    limitFrame(normalize(rig.skeleton.nodes[tail].translation), IDENTITY_QUAT),
  );

export function limitInBody(rig: Rig, joint: Joint): PresetLimit | null {
  const { limit } = joint;
  if (!limit) return null;
  const [angle, yaw] = effectiveAngles(limit, runtimeFor('spec', '1.0')).map((each) => roundToFloat(each / DEGREE));
  const isCentred = limit.kind === 'cone' && Math.hypot(limit.rotation[0], limit.rotation[2]) < 1e-7;
  const rotation = isCentred
    ? undefined
    : roundToMicrometres(normalizeQuat(multiplyQuats(plainFrame(rig, joint), limit.rotation)));
  return limit.kind === 'spherical'
    ? { type: limit.kind, pitch: angle, yaw, rotation }
    : { type: limit.kind, angle, rotation };
}

/**
 * Converts a preset's limit for this joint, rotated from `axis` to the bone's direction. Returns the joint's own limit
 * if that is equal.
 */
export function limitInFile(rig: Rig, joint: Joint, wanted: PresetLimit | null, axis: Vec3): Limit | undefined {
  if (!wanted) return undefined;
  const own = normalize(sub(restingPlace(rig, joint.tail), restingPlace(rig, joint.node)));
  const frame =
    wanted.rotation &&
    multiplyQuats(
      length(own) * length(axis) > 0 ? rotationBetween(axis, own) : IDENTITY_QUAT,
      normalizeQuat(wanted.rotation),
    );
  const now = limitInBody(rig, joint);
  const rotation = frame ? normalizeQuat(multiplyQuats(conjugate(plainFrame(rig, joint)), frame)) : IDENTITY_QUAT;
  const alike = (a: Quat, b: Quat) =>
    [1, -1].some((sign) => a.every((value, i) => Math.abs(value - sign * b[i]) < 1e-5));
  const isTurnedSo =
    joint.limit &&
    (alike(rotation, joint.limit.rotation) || (frame ? now?.rotation && alike(frame, now.rotation) : !now?.rotation));
  const degrees = (limit: PresetLimit) =>
    (limit.type === 'spherical' ? [limit.pitch, limit.yaw] : [limit.angle]).map((each, i) =>
      roundToFloat(clamp(each, 0, i ? 90 : 180)),
    );
  if (isTurnedSo && now?.type === wanted.type && sameJson(degrees(now), degrees(wanted))) return joint.limit;
  const [angle, yaw] = degrees(wanted).map((each) => each * DEGREE);
  const turn = rotation.map((value) => Number(value.toFixed(8)) + 0) as Quat;
  return wanted.type === 'spherical'
    ? { kind: wanted.type, pitch: angle, yaw, rotation: turn }
    : { kind: wanted.type, angle, rotation: turn };
}
