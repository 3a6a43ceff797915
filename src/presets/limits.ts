// Converts angle limits between a joint's space and a preset's body space.

import { effectiveAngles, runtimeFor } from '../sim/runtimes.ts';
import { limitFrame } from '../sim/solver/setup.ts';
import type { Quat, Vec3 } from '../util/math.ts';
import {
  clamp,
  conjugate,
  DEGREE,
  decompose,
  IDENTITY_QUAT,
  length,
  multiplyQuats,
  normalize,
  normalizeQuat,
  rotationBetween,
  roundToFloat,
  sub,
} from '../util/math.ts';
import { sameJson } from '../vrm/json.ts';
import type { Joint, Limit, Rig } from '../vrm/rig.ts';
import type { PresetLimit } from './format.ts';
import { boneFrame, restingPlace, roundToMicrometres } from './space.ts';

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
  const isCentered = limit.kind === 'cone' && Math.hypot(limit.rotation[0], limit.rotation[2]) < 1e-7;
  const rotation = isCentered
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
