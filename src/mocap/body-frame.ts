// How a matched skeleton stands in one pose.

import {
  add,
  angleBetween,
  cross,
  decompose,
  dot,
  length,
  lerp,
  multiplyScalar,
  normalize,
  type Quat,
  sub,
  type Vec3,
} from '../util/math.ts';
import { SIDES } from '../vrm/skeleton.ts';
import { MOCAP } from './parameters.ts';
import { directionIn, placeIn, type Sample, spanIn } from './samples.ts';

/** The node of each humanoid bone. Every limb's bones are there. */
export type Bones = ReadonlyMap<string, number>;

const nodesOf = (bones: Bones, ...names: string[]) => names.map((name) => bones.get(name) as number);
export const legOf = (bones: Bones, side: string) =>
  nodesOf(bones, `${side}UpperLeg`, `${side}LowerLeg`, `${side}Foot`);
export const armOf = (bones: Bones, side: string) =>
  nodesOf(bones, `${side}UpperArm`, `${side}LowerArm`, `${side}Hand`);

/** Halfway between the left and the right bone. */
export function middleOf(sample: Sample, bones: Bones, part: string): Vec3 {
  const [left, right] = nodesOf(bones, `left${part}`, `right${part}`);
  return lerp(placeIn(sample, left), placeIn(sample, right), 0.5);
}

/** From the hip joints to the shoulders. */
export const trunkIn = (sample: Sample, bones: Bones) =>
  normalize(sub(middleOf(sample, bones, 'UpperArm'), middleOf(sample, bones, 'UpperLeg')));

/** From the right hip joint to the left. */
export function leftIn(sample: Sample, bones: Bones): Vec3 {
  const [left, right] = nodesOf(bones, 'leftUpperLeg', 'rightUpperLeg');
  return directionIn(sample, right, left);
}

export function legLengthIn(sample: Sample, bones: Bones): number {
  const lengths = SIDES.map((side) => {
    const [hip, knee, ankle] = legOf(bones, side);
    return length(spanIn(sample, hip, knee)) + length(spanIn(sample, knee, ankle));
  });
  return (lengths[0] + lengths[1]) / 2;
}

export function nearestAxis(vector: Vec3): Vec3 {
  const sizes = vector.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return vector.map((value, i) => (i === axis ? Math.sign(value) || 1 : 0)) as Vec3;
}

/** The file's own axis, if one is near. */
export const snapped = (vector: Vec3) =>
  angleBetween(vector, nearestAxis(vector)) < MOCAP.snap ? nearestAxis(vector) : vector;

/** The part of a vector that is square to a unit axis. */
export const across = (vector: Vec3, axis: Vec3) => add(vector, multiplyScalar(axis, -dot(vector, axis)));

/** The rotation that takes +Y to `up`, and +X as near to `left` as it can. */
export function frameOf(up: Vec3, left: Vec3): Quat {
  const y = normalize(up);
  const x = normalize(across(left, y));
  return decompose([...x, 0, ...y, 0, ...cross(x, y), 0, 0, 0, 0, 1]).rotation;
}

/** Whether this is a T-pose, an A-pose, a star or the like: upright, with straight limbs that mirror each other. */
export function isStanding(sample: Sample, bones: Bones): boolean {
  const [up, left] = [trunkIn(sample, bones), leftIn(sample, bones)];
  const segments = (limb: number[]) => [directionIn(sample, limb[0], limb[1]), directionIn(sample, limb[1], limb[2])];
  const [legs, arms] = [legOf, armOf].map((limbOf) => SIDES.map((side) => segments(limbOf(bones, side))));
  const mirrors = ([[a], [b]]: Vec3[][]) =>
    angleBetween(a, add(b, multiplyScalar(left, -2 * dot(b, left)))) < MOCAP.standingKnee;
  return (
    Math.abs(dot(up, left)) < Math.sin(MOCAP.flatFoot) &&
    [legs, arms].every(mirrors) &&
    legs.every(
      ([thigh, shin]) =>
        -dot(thigh, up) > Math.cos(MOCAP.standingLeg) && angleBetween(thigh, shin) < MOCAP.standingKnee,
    ) &&
    arms.every(([upper, lower]) => dot(upper, up) < 0.5 && angleBetween(upper, lower) < MOCAP.standingElbow)
  );
}
