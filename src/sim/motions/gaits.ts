// Walking, running and stopping. A cycle is two steps, and starts as the left foot lands.

import { clamp } from '../../util/math.ts';
import { bump, curve, smoothRamp, wave, wrap } from './curves.ts';
import { animate } from './figure.ts';
import { type Arm, armAt, type Foot, footAt, mix, type Posture, posture } from './posture.ts';

type Curve = (phase: number) => number;

interface Gait {
  /** Seconds for an adult's cycle, and the leg lengths that it covers. */
  period: number;
  stride: number;
  /** The share of the cycle for which a foot is down, and how far ahead of the hips it lands. */
  contact: number;
  landing: number;
  /** As in `Foot`. */
  inward: number;
  /** Evens out the swinging foot's speed, so that it neither trails nor reaches further than a leg can. */
  evenness: number;
  /** As in `Foot`, over one cycle. */
  lift: Curve;
  heelUp: Curve;
  toeUp: Curve;
  /** The hips' mean height, their bounce, and the phase at which they are lowest. */
  height: number;
  bounce: number;
  lowest: number;
  /** The hips' travel to each side, in leg lengths. */
  sway: number;
  /** Degrees of the trunk's forward lean, and of the pelvis's turn to each side. */
  lean: number;
  twist: number;
  /** `swing` runs from −1, with the arm furthest back, to 1. `later` is the same with a delay, for the forearm. */
  arm(swing: number, later: number): Arm;
}

const WALK: Gait = {
  period: 1.08,
  stride: 1.4,
  contact: 0.6,
  landing: 0.36,
  inward: 0.25,
  evenness: 0.03,
  lift: curve([0.58, 0], [0.72, 0.05], [0.87, 0.035], [1, 0]),
  heelUp: curve([0.28, 0], [0.48, 14], [0.6, 46], [0.68, 60], [0.93, 0]),
  toeUp: curve([-0.2, 0], [-0.01, 17], [0.13, 0]),
  height: -0.024,
  bounce: 0.018,
  lowest: 0.03,
  sway: 0.024,
  lean: 3,
  twist: 6,
  arm: (swing, later) => armAt({ swing: 19 * swing - 1, elbow: 9 + 10 * later }),
};

const RUN: Gait = {
  period: 0.72,
  stride: 2.5,
  contact: 0.29,
  landing: 0.25,
  inward: 0.4,
  evenness: 0.07,
  lift: curve([0.29, 0], [0.38, 0.07], [0.55, 0.23], [0.78, 0.11], [0.92, 0.05], [1, 0]),
  heelUp: curve([0.1, 0], [0.29, 46], [0.5, 78], [0.92, 0]),
  toeUp: curve([-0.16, 0], [-0.03, 9], [0.08, 0]),
  height: -0.07,
  bounce: 0.038,
  lowest: 0.15,
  sway: 0.012,
  lean: 10,
  twist: 9,
  arm: (swing, later) => armAt({ swing: 34 * swing - 8, spread: -2, elbow: 72 + 14 * later, across: 20 + 8 * swing }),
};

function footOf(gait: Gait, cycles: number): Foot {
  const phase = wrap(cycles);
  const { stride, contact, landing } = gait;
  // Over the ground the foot is still, then covers a stride.
  const swung = Math.max(0, (phase - contact) / (1 - contact));
  const covered = smoothRamp(swung, 0, 1) + gait.evenness * (1 - 2 * swung) * bump(swung, 0, 1);
  return {
    forward: landing + stride * (covered - phase),
    lift: gait.lift(phase),
    inward: gait.inward,
    outward: 0,
    turnOut: 0,
    heelUp: gait.heelUp(phase),
    toeUp: gait.toeUp(phase > 0.5 ? phase - 1 : phase),
  };
}

function gaitPosture(gait: Gait, cycles: number): Posture {
  const { lean, twist } = gait;
  const leftLeads = (lag: number) => wave(cycles + 0.29 - lag);
  const onLeft = wave(cycles + 0.25 - gait.contact / 2);
  const rise = (lag: number) => wave(2 * (cycles - gait.lowest - lag) - 0.25);
  return posture(
    {
      travel: gait.stride * cycles,
      left: gait.sway * onLeft,
      up: gait.height + gait.bounce * rise(0),
      pelvisPitch: 0.7 * lean,
      pelvisYaw: -twist * leftLeads(0),
      pelvisRoll: -2.5 * wave(cycles + 0.08),
      chestPitch: 0.3 * lean - 30 * gait.bounce * rise(0.04),
      chestYaw: 2 * twist * leftLeads(0.02),
      chestRoll: 3 * wave(cycles + 0.06),
      headPitch: -0.75 * lean - 15 * gait.bounce * rise(0.14),
      headYaw: -0.8 * twist * leftLeads(0.04),
    },
    [-1, 1].map((sign) => gait.arm(sign * leftLeads(0.03), sign * leftLeads(0.09))),
    [footOf(gait, cycles), footOf(gait, cycles + 0.5)],
  );
}

/** Seconds. */
const LAP = 4.4;

/** The cadence is rounded to whole cycles in a lap, so that the last frame leads into the first. */
const looping = (gait: Gait) =>
  animate(LAP, true, (seconds, { tempo }) =>
    gaitPosture(gait, (seconds / LAP) * Math.round(LAP / (gait.period * tempo))),
  );

export const walk = looping(WALK);
export const run = looping(RUN);

// The stop is timed in cycles of the run. The right foot lands at 0.5 and brakes, and the left comes down ahead of it.
const BRAKE_START = 0.4;
const BRAKE_LENGTH = 0.62;
/** Where each foot comes to rest, in leg lengths from the start of the cycle. */
const RIGHT_STOPS = RUN.landing + RUN.stride / 2;
const LEFT_STOPS = RIGHT_STOPS + 0.44;
const stopHeight = curve([0.5, -0.07], [0.95, -0.16], [1.8, -0.03]);
const stopLean = curve([0.6, -9], [0.8, -6], [1.2, 17], [1.9, -2], [2.5, 0]);
const stopArmSwing = curve([0.6, 0], [1.1, 36], [1.9, -6], [2.6, 0]);

export const stop = animate(3.6, false, (seconds, { tempo }) => {
  const cycles = (seconds - 1) / (RUN.period * tempo);
  const running = gaitPosture(RUN, cycles);
  if (cycles < RUN.contact) return running;

  const slowed = clamp((cycles - BRAKE_START) / BRAKE_LENGTH, 0, 1);
  const travel = RUN.stride * (Math.min(cycles, BRAKE_START) + BRAKE_LENGTH * (slowed - slowed ** 3 + slowed ** 4 / 2));
  const overGround = (foot: Foot) => ({ ...foot, forward: foot.forward + running.trunk.travel });
  const planted = (forward: number) => footAt({ forward, inward: RUN.inward });
  const [left, right] = running.feet.map(overGround);
  const feet = [
    mix(left, planted(LEFT_STOPS), smoothRamp(cycles, RUN.contact, 0.85)),
    cycles < 0.58 ? right : planted(RIGHT_STOPS),
  ];

  const { trunk } = posture({
    up: stopHeight(cycles),
    pelvisPitch: 0.5 * stopLean(cycles),
    chestPitch: 0.6 * stopLean(cycles - 0.06),
    headPitch: 0.6 * stopLean(cycles - 0.16) - 0.7 * stopLean(cycles),
  });
  const arm = armAt({
    swing: stopArmSwing(cycles),
    spread: 0.3 * stopArmSwing(cycles),
    elbow: 45 * (1 - smoothRamp(cycles, 1, 2.1)),
  });
  return {
    trunk: { ...mix(running.trunk, trunk, smoothRamp(cycles, BRAKE_START, 0.8)), travel },
    arms: running.arms.map((each) => mix(each, arm, smoothRamp(cycles, BRAKE_START, 1))),
    feet: feet.map((foot) => ({ ...foot, forward: foot.forward - travel })),
  };
});
