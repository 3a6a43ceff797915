// The drills: the motions that the search plays. They are short, and go a little further than people usually do. It
// never plays the built-in motions, so the figures which the fit reports come from motions that it was not tuned on.

import type { BodyPose } from '../sim/body.ts';
import { bump, curve, wave, wrap } from '../sim/motions/curves.ts';
import type { Motion } from '../sim/motions/motion.ts';
import { axisAngle, DEGREE, multiplyQuats, multiplyScalar, type Quat, type Vec3 } from '../util/math.ts';

/** Degrees. Pitch is forward, and yaw and roll are to the left. */
type Angles = [pitch: number, yaw?: number, roll?: number];

/** Each pair is left, then right. */
interface Stance {
  pelvis?: Angles;
  back?: Angles;
  head?: Angles;
  /** Degrees: the thigh forward, the knee's bend, and the thigh outward. */
  legs?: [thigh: number, knee: number, spread?: number][];
  /** Degrees: the arm forward, outward from hanging, and the elbow's bend. */
  arms?: [swing: number, spread: number, elbow: number][];
  /** In hip heights. */
  hips?: Vec3;
  travel?: number;
}

const about = (axis: Vec3) => (degrees: number) => axisAngle(axis, degrees * DEGREE);
const [x, y, z] = [about([1, 0, 0]), about([0, 1, 0]), about([0, 0, 1])];
const tilt = ([pitch, yaw = 0, roll = 0]: Angles, share: number) =>
  multiplyQuats(y(share * yaw), x(share * pitch), z(-share * roll));
const both = <Limb>(limb: (sign: number) => Limb) => [limb(1), limb(-1)];

function poseOf(
  { pelvis = [0], back = [0], head = [0], legs, arms, hips, travel = 0 }: Stance,
  has: string[],
): BodyPose {
  const bones: Record<string, Quat> = { hips: tilt(pelvis, 1) };
  for (const [angles, names] of [
    [back, ['spine', 'chest', 'upperChest']],
    [head, ['neck', 'head']],
  ] as const) {
    const present = names.filter((name) => has.includes(name));
    for (const name of present) bones[name] = tilt(angles, 1 / present.length);
  }
  ['left', 'right'].forEach((side, i) => {
    const sign = 1 - 2 * i;
    const [thigh, knee, apart = 0] = legs?.[i] ?? [0, 0];
    const [swing, spread, elbow] = arms?.[i] ?? [0, 22, 12];
    bones[`${side}UpperLeg`] = multiplyQuats(x(-thigh), z(sign * apart));
    bones[`${side}LowerLeg`] = x(knee);
    bones[`${side}UpperArm`] = multiplyQuats(x(-swing), z(sign * (spread - 90)));
    bones[`${side}LowerArm`] = y(-sign * elbow);
  });
  return { bones, hips, travel: [0, 0, travel] };
}

const drill = (duration: number, stanceAt: (seconds: number) => Stance): Motion => ({
  duration,
  loops: false,
  pose: (body, seconds, pose) => body.apply(poseOf(stanceAt(seconds), body.bones), pose),
});

/**
 * A walk or a run. `thigh` is its mean angle and its swing about that. `speed` is in hip heights a second. The knee
 * bends most `kneeLead` of a cycle before the thigh is furthest forward.
 */
const gait = (
  period: number,
  thigh: number[],
  knee: number,
  speed: number,
  bounce: number,
  lean: number,
  spread: number,
  kneeLead = 0.2,
) =>
  drill(2 * period + 0.2, (seconds) => {
    const phase = (sign: number, lag = 0) => sign * wave(seconds / period - lag);
    return {
      pelvis: [lean / 2, -6 * phase(1), 2 * phase(1, 0.25)],
      back: [lean / 2, 11 * phase(1)],
      head: [-0.6 * lean, -4 * phase(1)],
      legs: both((sign) => [thigh[0] + thigh[1] * phase(sign), 5 + knee * Math.max(0, phase(sign, -kneeLead))]),
      arms: both((sign) => [-0.8 * thigh[1] * phase(sign), spread, 0.6 * knee - 15]),
      hips: [0.015 * phase(1, 0.25), bounce * wave((2 * seconds) / period + 0.25), 0],
      travel: speed * seconds,
    };
  });

/** `lean` is forward while seated, and `rock` is the further lean that keeps the balance on the way down and up. */
const sitting = (
  down: (seconds: number) => number,
  thigh: number,
  lean: number,
  rock: number,
  spread: number,
  arm: number,
) =>
  drill(2.8, (seconds) => {
    const share = down(seconds);
    const pitch = lean * share + rock * (bump(seconds, 0.3, 1.4) + bump(seconds, 1.6, 2.8));
    return {
      pelvis: [0.5 * pitch],
      back: [0.5 * pitch],
      head: [-0.4 * pitch],
      legs: both(() => [thigh * share + 0.5 * pitch, 0.95 * thigh * share, spread * share]),
      arms: both(() => [0.4 * (30 - arm) * share + 0.5 * pitch, arm, 12 + 1.5 * (35 - arm) * share]),
      hips: [0, -0.45 * share, -0.3 * share],
    };
  });

/** Each knee comes up twice, the second time less. */
const marching = (period: number, thigh: number, arm: number) =>
  drill(2 * period, (seconds) => {
    const lift = (sign: number) =>
      bump(wrap(seconds / period + 0.25 * (1 - sign)), 0, 0.55) * (seconds < period === sign > 0 ? 1 : 0.85);
    return {
      legs: both((sign) => [thigh * lift(sign), 1.12 * thigh * lift(sign), -2 * lift(sign)]),
      arms: both((sign) => [20 * (lift(-sign) - lift(sign)), arm, 30]),
    };
  });

const bowing = (speed: number, pelvis: number, back: number, head: number, arm: number) =>
  drill(2.4 / speed, (seconds) => {
    const share = bent(speed * seconds);
    return {
      pelvis: [pelvis * share],
      back: [back * share],
      head: [head * bent(speed * seconds - 0.1)],
      legs: both(() => [pelvis * share, 0]),
      arms: both(() => [0.4 * pelvis * share, arm, 15]),
    };
  });

const bent = curve([0, 0], [0.7, 1], [1.3, 1], [2, -0.15], [2.4, 0]);
const glance = curve(
  [0, 0],
  [0.25, -68],
  [0.6, -66],
  [0.95, 68],
  [1.3, 66],
  [1.55, -40],
  [1.8, 42],
  [2.05, -45],
  [2.3, 0],
);
const nod = curve([0, 0], [0.25, -30], [0.55, 38], [0.85, -22], [1.15, 32], [1.5, 0]);
const headTilt = curve([1.3, 0], [1.6, 24], [2, -24], [2.4, 0]);

export const DRILLS: Motion[] = [
  gait(1.15, [3, 36], 55, 0, 0.02, 0, 19),
  gait(1, [8, 27], 62, 1.4, 0.02, 4, 25),
  gait(0.95, [9, 39], 50, 1.1, 0.015, 2, 34, 0.42),
  gait(0.76, [20, 44], 105, 2.8, 0.04, 12, 22, 0.12),
  sitting(curve([0, 0], [0.9, 1], [2.1, 1], [2.9, 0]), 82, 4, 0, 0, 33),
  sitting(curve([0, 0], [0.6, 1], [1.7, 1], [2.4, 0]), 90, 10, 0, 5, 27),
  sitting(curve([0, 0], [0.9, 1], [2.1, 1], [3, 0]), 95, 0, 48, -2, 20),
  marching(1.6, 98, 23),
  marching(1.05, 76, 32),
  bowing(1, 24, 32, 14, 20),
  bowing(1.3, 8, 36, 22, 33),
  drill(2.6, (seconds) => ({ head: [0, glance(seconds)], back: [0, 0.1 * glance(seconds)] })),
  drill(2.6, (seconds) => ({
    head: [nod(seconds), 25 * wave(seconds / 1.7), headTilt(seconds)],
    arms: both(() => [0, 35, 8]),
  })),
  drill(2.8, (seconds) => ({
    head: [27 * wave(seconds / 0.74), 58 * wave(seconds / 1.27)],
    arms: both(() => [0, 29, 8]),
  })),
  drill(2.6, (seconds) => ({
    pelvis: [0, 40 * wave(seconds / 1.7), -5 * wave(seconds / 1.1)],
    back: [0, 20 * wave(seconds / 1.7 + 0.05), 14 * wave(seconds / 1.1)],
    legs: both((sign) => [
      12 * bump(seconds, 1.2, 2.4),
      20 * bump(seconds, 1.2, 2.4),
      5 + 5 * sign * wave(seconds / 1.1),
    ]),
    arms: both((sign) => [0, 30 + 12 * sign * wave(seconds / 1.1), 20]),
    hips: [0.07 * wave(seconds / 1.1), 0.2 * bump(seconds, 1.4, 2.1), 0],
  })),
];

/** These are played in longer steps, where a fast leg more easily slips past a chain. A fit that holds then has a margin. */
export const COARSE_DRILLS: Motion[] = [gait(1.1, [12, 38], 48, 1.3, 0.025, 3, 31, 0.27), marching(1.2, 84, 28)];

/** A rig with no humanoid is carried and turned as a whole. */
export const RIGID_DRILLS = [0.7, 1.1, 1.7].map(
  (period): Motion => ({
    duration: 2 * period,
    loops: false,
    pose(body, seconds, pose) {
      const travel: Vec3 = [wave(seconds / period), 0.4 * wave(seconds / 0.8), wave(seconds / (1.3 * period))];
      body.apply(
        { travel: multiplyScalar(travel, 0.15 * period), yaw: 0.7 * period * wave(seconds / (1.5 * period)) },
        pose,
      );
    },
  }),
);
