// Turns a posture into bone rotations for one body. The legs are solved to reach the feet.

import {
  add,
  clamp,
  conjugate,
  DEGREE,
  dot,
  multiplyQuats,
  multiplyScalar,
  normalize,
  type Quat,
  rotate,
  rotationBetween,
  sub,
  type Vec3,
} from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { SIDES } from '../../vrm/skeleton.ts';
import type { Body, BodyPose } from '../body.ts';
import { smoothMin, wrap } from './curves.ts';
import { aboutX, aboutY, aboutZ } from './degrees.ts';
import type { Motion } from './motion.ts';
import type { Arm, Foot, Posture } from './posture.ts';
import { type Leg, type Proportions, proportionsOf } from './proportions.ts';

const tilt = (pitch: number, yaw: number, roll: number) => multiplyQuats(aboutY(yaw), aboutX(pitch), aboutZ(-roll));

/** The share of its full reach that a leg may stretch to. A knee that straightens fully makes a visible snap. */
const STRAIGHTEST = 0.998;

const NAMES = SIDES.map((side) => ({
  upperArm: `${side}UpperArm`,
  lowerArm: `${side}LowerArm`,
  hand: `${side}Hand`,
  upperLeg: `${side}UpperLeg`,
  lowerLeg: `${side}LowerLeg`,
  foot: `${side}Foot`,
  toes: `${side}Toes`,
}));

type Bones = Record<string, Quat>;

/** Each body has one record of rotations, which every pose overwrites. The fingers are set once, in a loose curl. */
const boneRecordOf = memo((_: Body) => {
  const bones: Bones = {};
  for (const side of SIDES) {
    const sign = side === 'left' ? 1 : -1;
    for (const [i, finger] of ['Index', 'Middle', 'Ring', 'Little'].entries()) {
      for (const part of ['Proximal', 'Intermediate', 'Distal'])
        bones[side + finger + part] = aboutZ(-sign * (12 + 4 * i));
    }
    for (const part of ['Proximal', 'Distal']) bones[`${side}Thumb${part}`] = aboutY(sign * 14);
  }
  return bones;
});

/** Where the ankle is, in body space and metres. */
function ankleOf({ ankle, ball, heel }: Leg, foot: Foot, { leg, hips }: Proportions): Vec3 {
  const rolled = (about: Vec3, degrees: number) => sub(about, rotate(aboutX(degrees), about));
  const inward = hips[0] - ankle[0];
  const step: Vec3 = [
    foot.inward * inward - Math.sign(inward) * foot.outward * leg,
    foot.lift * leg,
    foot.forward * leg,
  ];
  return add(add(ankle, step), add(rolled(ball, foot.heelUp), rolled(heel, -foot.toeUp)));
}

/** `target` runs from the hip joint to the ankle. The knee is a hinge, and points forward unless it is turned out. */
function poseLeg(bones: Bones, side: number, { thigh, shin }: Leg, target: Vec3, foot: Foot, pelvis: Quat): void {
  const inPlane = Math.hypot(thigh[1], thigh[2]) * Math.hypot(shin[1], shin[2]);
  const wanted = (dot(target, target) - dot(thigh, thigh) - dot(shin, shin)) / 2 - thigh[0] * shin[0];
  const bend = Math.acos(clamp(wanted / inPlane || 0, -0.95, 1));
  const knee = aboutX((bend + Math.atan2(shin[2], -shin[1]) - Math.atan2(thigh[2], -thigh[1])) / DEGREE);
  const turned = aboutY((1 - 2 * side) * foot.turnOut);
  const reach = rotate(turned, add(thigh, rotate(knee, shin)));
  const upper = multiplyQuats(rotationBetween(normalize(reach), normalize(target)), turned);
  const names = NAMES[side];
  bones[names.upperLeg] = multiplyQuats(conjugate(pelvis), upper);
  bones[names.lowerLeg] = knee;
  bones[names.foot] = multiplyQuats(conjugate(knee), conjugate(upper), turned, aboutX(foot.heelUp - foot.toeUp));
  bones[names.toes] = aboutX(-foot.heelUp / (1 + (foot.lift / 0.08) ** 2));
}

function poseArm(bones: Bones, side: number, { swing, spread, elbow, across }: Arm, clearance: number): void {
  const sign = 1 - 2 * side;
  const names = NAMES[side];
  bones[names.upperArm] = multiplyQuats(aboutX(3 - swing), aboutZ(sign * (clearance + spread - 90)), aboutX(across));
  bones[names.lowerArm] = aboutY(-sign * (14 + elbow));
  bones[names.hand] = aboutZ(-sign * 5);
}

function bodyPoseOf(body: Body, proportions: Proportions, { trunk, arms, feet }: Posture): BodyPose {
  const { leg, legs, back, neck } = proportions;
  const bones = boneRecordOf(body);
  const pelvis = tilt(trunk.pelvisPitch, trunk.pelvisYaw, trunk.pelvisRoll);
  const shift: Vec3 = [trunk.left * leg, trunk.up * leg, trunk.forward * leg];
  const targets = legs.map((each, side) =>
    sub(ankleOf(each, feet[side], proportions), add(proportions.hips, rotate(pelvis, each.socket))),
  );

  // The hips sink where a foot would be out of reach, so that it stays planted whatever the proportions.
  for (const [side, [across, up, along]] of targets.entries()) {
    const reach = STRAIGHTEST * legs[side].reach;
    const room = reach ** 2 - (across - shift[0]) ** 2 - (along - shift[2]) ** 2;
    shift[1] = smoothMin(shift[1], up + Math.sqrt(Math.max(room, 0)), 0.012 * leg);
  }
  for (const [side, each] of legs.entries()) {
    poseLeg(bones, side, each, sub(targets[side], shift), feet[side], pelvis);
    poseArm(bones, side, arms[side], proportions.armSpread);
  }

  const bendEvenly = (names: string[], pitch: number, yaw: number, roll: number) => {
    const turn = tilt(pitch / names.length, yaw / names.length, roll / names.length);
    for (const name of names) bones[name] = turn;
  };
  bendEvenly(back, trunk.chestPitch, trunk.chestYaw, trunk.chestRoll);
  bendEvenly(neck, trunk.headPitch, trunk.headYaw, trunk.headRoll);

  const pivot = aboutY(trunk.pivot);
  const ballOfFoot = sub(add(legs[0].ankle, legs[0].ball), proportions.hips);
  bones.hips = multiplyQuats(pivot, pelvis);
  const stage: Vec3 = [trunk.stageLeft * leg, 0, trunk.stageForward * leg];
  const hips = add(add(stage, ballOfFoot), rotate(pivot, sub(shift, ballOfFoot)));
  return { bones, hips: multiplyScalar(hips, 1 / body.size), travel: [0, 0, (trunk.travel * leg) / body.size] };
}

/** A motion from a posture for each moment. A rig with no humanoid moves as a whole, as the hips would. */
export function animate(
  duration: number,
  loops: boolean,
  postureAt: (seconds: number, proportions: Proportions) => Posture,
): Motion {
  return {
    duration,
    loops,
    pose(body, seconds, pose) {
      const proportions = proportionsOf(body);
      const posture = postureAt(seconds, proportions);
      if (body.isHumanoid) return body.apply(bodyPoseOf(body, proportions, posture), pose);
      const { left, up, forward, travel, pivot, headYaw } = posture.trunk;
      const moved = multiplyScalar([left, up, forward + travel], proportions.leg / body.size);
      body.apply({ travel: moved, yaw: (pivot + headYaw) * DEGREE }, pose);
    },
  };
}

/** A looping motion. `postureAt` gets the time within the loop. */
export const repeat = (duration: number, postureAt: (seconds: number, proportions: Proportions) => Posture) =>
  animate(duration, true, (seconds, proportions) => postureAt(wrap(seconds, duration), proportions));
