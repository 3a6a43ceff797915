// The measurements of a body that its motions are fitted to.

import { add, clamp, DEGREE, length, sub, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { SIDES } from '../../vrm/skeleton.ts';
import type { Body } from '../body.ts';

/** In body space and metres. */
export interface Leg {
  /** From the hips bone to the hip joint. */
  socket: Vec3;
  thigh: Vec3;
  shin: Vec3;
  /** Where the ankle is when the figure stands. */
  ankle: Vec3;
  /** From the ankle to the points that the foot rolls on. */
  ball: Vec3;
  heel: Vec3;
  /** From hip joint to ankle with the knee locked. */
  reach: number;
}

export interface Proportions {
  /** The hip joints' height above the ankles, in metres: the unit of a posture. */
  leg: number;
  /** Duration relative to an adult's. A leg swings like a pendulum, so this is the square root of its relative length. */
  tempo: number;
  /** The thigh's share of the leg. */
  thighShare: number;
  hips: Vec3;
  legs: Leg[];
  /** Degrees from the vertical at which a hanging arm clears the hips and a skirt. */
  armSpread: number;
  /** The bones that share a bend of the back, and of the neck. */
  back: string[];
  neck: string[];
}

/** Metres. */
const ADULT_LEG = 0.8;

function measureLeg(body: Body, side: string, hips: Vec3): Leg {
  const { size } = body;
  // A segment that is missing or has no length gets the usual one.
  const orUsual = (limb: Vec3 | undefined): Vec3 => (limb && length(limb) > 1e-3 * size ? limb : [0, -0.43 * size, 0]);
  const [thigh, shin] = [orUsual(body.limbOf(`${side}UpperLeg`)), orUsual(body.limbOf(`${side}LowerLeg`))];
  const whole = add(thigh, shin);
  const joint = body.positionOf(`${side}UpperLeg`) ?? hips;
  const resting = body.positionOf(`${side}Foot`) ?? add(joint, whole);
  const reach = Math.hypot(whole[0], Math.hypot(thigh[1], thigh[2]) + Math.hypot(shin[1], shin[2]));
  const ankle: Vec3 = [joint[0] + whole[0], resting[1], joint[2] + whole[2]];
  // Some files stand above or below the origin, and then the floor is not at 0.
  const height = ankle[1] >= 0 && ankle[1] < 0.6 * reach ? ankle[1] : 0.1 * reach;
  const toes = sub(body.positionOf(`${side}Toes`) ?? resting, resting);
  const ball: Vec3 = toes[2] > 0.03 * reach && toes[2] < reach ? toes : [0, -height, Math.max(0.18 * reach, height)];
  return { socket: sub(joint, hips), thigh, shin, ankle, ball, heel: [0, -height, -0.06 * reach], reach };
}

export const proportionsOf = memo((body: Body): Proportions => {
  const hips = body.positionOf('hips') ?? [0, 0, 0];
  const legs = SIDES.map((side) => measureLeg(body, side, hips));
  const [{ socket, thigh, shin, ankle, reach }] = legs;
  const leg = clamp(hips[1] + socket[1] - ankle[1], 0.5 * reach, reach);

  const shoulder = sub(body.positionOf('leftUpperArm') ?? hips, hips);
  const arm = length(add(body.limbOf('leftUpperArm') ?? [0, 0, 0], body.limbOf('leftLowerArm') ?? [0, 0, 0]));
  const gap = 2 * Math.abs(socket[0]) + 0.23 * leg - shoulder[0];
  const present = (...names: string[]) => names.filter((name) => body.skeleton.humanBones.has(name));
  return {
    leg,
    tempo: clamp(Math.sqrt(leg / ADULT_LEG), 0.5, 2),
    thighShare: length(thigh) / (length(thigh) + length(shin)),
    hips,
    legs,
    armSpread: clamp(Math.atan2(gap, arm) / DEGREE, 18, 42),
    back: present('spine', 'chest', 'upperChest'),
    neck: present('neck', 'head'),
  };
});
