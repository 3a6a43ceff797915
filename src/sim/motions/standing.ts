// Motions on the spot. Keys are in seconds. Outer bones follow the same curve with a delay.

import { bump, curve, wave, wrap } from './curves.ts';
import { repeat } from './figure.ts';
import { armAt, both, footAt, posture, SEAT } from './posture.ts';

/** Seconds. */
const IDLE = 5;

export const idle = repeat(IDLE, (seconds) => {
  const weight = (lag: number) => wave((seconds - lag) / IDLE);
  const breath = (lag: number) => wave((2 * (seconds - lag)) / IDLE);
  return posture(
    {
      left: 0.035 * weight(0),
      forward: 0.004 * breath(0.5),
      pelvisYaw: 2 * weight(0.4),
      pelvisRoll: -2.2 * weight(0),
      chestPitch: -1.1 * breath(0),
      chestRoll: 3 * weight(0.15),
      headPitch: 1.3 * breath(0.25),
      headYaw: 6 * weight(1.1),
      headRoll: -2 * weight(0.5),
    },
    [1, -1].map((sign) =>
      armAt({
        swing: 1.5 * sign * weight(0.7),
        spread: 0.8 * breath(0.2) + sign * weight(0.3),
        elbow: 2 * breath(0.4),
      }),
    ),
  );
});

const shakeAngle = curve([0.2, 0], [0.45, 30], [0.75, -38], [1.05, 38], [1.35, -32], [1.65, 14], [1.95, 0]);

export const shakeHead = repeat(3, (seconds) =>
  posture({
    chestYaw: 0.12 * shakeAngle(seconds - 0.05),
    headYaw: shakeAngle(seconds),
    headRoll: -0.08 * shakeAngle(seconds - 0.04),
    headPitch: 5 * bump(seconds, 0.1, 2.1),
  }),
);

const nodAngle = curve([0.15, 0], [0.4, -9], [0.68, 28], [0.96, -6], [1.24, 22], [1.6, -2], [1.9, 0]);

export const nod = repeat(2.8, (seconds) =>
  posture(
    { chestPitch: 0.14 * nodAngle(seconds - 0.04), headPitch: nodAngle(seconds) },
    both(armAt({ swing: 0.1 * nodAngle(seconds - 0.1) })),
  ),
);

const glanceYaw = curve([0.2, 0], [0.48, 62], [0.95, 60], [1.33, -62], [1.8, -60], [2.1, 0]);
const glancePitch = curve([2.1, 0], [2.38, 36], [2.7, 34], [3.08, -28], [3.4, -26], [3.75, 0]);

/** Quick turns of the head over each shoulder, then a look down and up. */
export const lookAround = repeat(4.4, (seconds) =>
  posture({
    chestYaw: 0.15 * glanceYaw(seconds - 0.06),
    chestPitch: 0.12 * glancePitch(seconds - 0.06),
    headYaw: glanceYaw(seconds),
    headPitch: glancePitch(seconds),
    headRoll: -0.1 * glanceYaw(seconds - 0.04),
  }),
);

/** Marching on the spot, with each thigh coming up level. */
export const highKnees = repeat(3.6, (seconds, { thighShare }) => {
  const lifts = [0, 0.9].map((start) => bump(wrap(seconds, 1.8), start, start + 0.9));
  const leftLeads = lifts[0] - lifts[1];
  return posture(
    { left: -0.03 * leftLeads, pelvisRoll: -2 * leftLeads, chestYaw: 6 * leftLeads },
    [-1, 1].map((sign) => armAt({ swing: 22 * sign * leftLeads, spread: 5, elbow: 78 })),
    lifts.map((lift) =>
      footAt({ lift: 0.97 * thighShare * lift, forward: 0.75 * thighShare * lift, heelUp: 20 * lift }),
    ),
  );
});

const bowDepth = curve([0.15, 0], [0.4, -0.03], [1.2, 1], [2.1, 0.97], [3.05, -0.02], [3.4, 0]);

export const bow = repeat(4, (seconds) =>
  posture(
    {
      forward: -0.085 * bowDepth(seconds),
      pelvisPitch: 27 * bowDepth(seconds),
      chestPitch: 18 * bowDepth(seconds - 0.06),
      headPitch: 12 * bowDepth(seconds - 0.14),
    },
    both(armAt({ swing: 20 * bowDepth(seconds - 0.08), spread: 5 * bowDepth(seconds), elbow: 10 * bowDepth(seconds) })),
  ),
);

const seatDepth = curve([0.3, 0], [1.45, 1], [3.2, 1], [4.3, 0]);
const seatReach = curve([0.2, 0], [1.35, 1], [3.1, 1], [4.05, 0]);
const seatLean = curve([0.15, 0], [1, 36], [1.85, -2], [2.2, 1], [2.7, 1], [3.45, 38], [4.4, -1], [4.75, 0]);

/** Onto a seat a little lower than the knees, and up again. The trunk leans to keep the weight over the feet. */
export const sit = repeat(5, (seconds, { thighShare }) => {
  const down = seatDepth(seconds);
  const lean = seatLean(seconds);
  return posture(
    {
      up: SEAT.up * thighShare * down,
      forward: SEAT.forward * thighShare * seatReach(seconds),
      pelvisPitch: 0.7 * lean - 2 * down,
      chestPitch: 0.3 * lean + 4 * down,
      headPitch: -0.5 * seatLean(seconds - 0.08),
    },
    both(
      armAt({
        swing: 10 * down + 0.9 * seatLean(seconds - 0.1),
        elbow: 66 * down + 0.9 * seatLean(seconds - 0.05),
        across: 42 * down,
      }),
    ),
  );
});

const spinAngle = curve([0.62, 0], [0.95, 70], [1.45, 285], [1.85, 360]);
const windUp = curve([0.1, 0], [0.55, -26], [0.95, 14], [1.55, 0], [1.95, 9], [2.5, 0]);
const weightOnLeft = curve([0.15, 0], [0.7, 1], [1.8, 1], [2.4, 0]);
const spinHeight = curve([0.1, 0], [0.52, -0.06], [0.95, 0.02], [1.55, 0.02], [1.98, -0.05], [2.5, 0]);
const onTiptoe = curve([0.55, 0], [0.95, 1], [1.55, 1], [1.92, 0]);
const rightFootLift = curve([0.58, 0], [0.95, 1], [1.55, 1], [1.88, 0]);

/** A wind-up and one turn on the ball of the left foot. As in a dance, the hips turn and the root stays still. */
export const spin = repeat(3.4, (seconds, { legs: [{ ankle, ball }], hips, leg }) => {
  const over = weightOnLeft(seconds);
  const open = onTiptoe(seconds - 0.08);
  return posture(
    {
      pivot: spinAngle(seconds),
      left: (0.8 * over * (ankle[0] - hips[0])) / leg,
      forward: (0.6 * over * ball[2]) / leg,
      up: spinHeight(seconds),
      pelvisYaw: 0.35 * windUp(seconds),
      chestYaw: windUp(seconds),
      headYaw: 0.5 * windUp(seconds) + 16 * bump(seconds, 0.3, 1.7),
    },
    [-1, 1].map((sign) => armAt({ swing: 0.7 * sign * windUp(seconds - 0.06), spread: 30 * open, elbow: 16 * over })),
    [
      footAt({ heelUp: 22 * onTiptoe(seconds) }),
      footAt({
        lift: 0.12 * rightFootLift(seconds),
        forward: -0.14 * rightFootLift(seconds),
        heelUp: 45 * onTiptoe(seconds),
      }),
    ],
  );
});
