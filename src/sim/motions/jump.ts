// A standing jump. It is timed from take-off, and the flight is a free fall.

import { bump, curve, hermite, smoothRamp } from './curves.ts';
import { repeat } from './figure.ts';
import { armAt, both, footAt, posture } from './posture.ts';

/** Metres a second squared. */
const GRAVITY = 9.81;
/** Seconds. */
const DURATION = 2.8;
const TAKE_OFF = 0.9;
/** In leg lengths: the depth of the crouch, the hips' height as the toes leave the floor, and their rise from there. */
const CROUCH_DEPTH = 0.24;
const TAKE_OFF_HEIGHT = -0.03;
const RISE = 0.42;
/** A giant's rise and crouch are cut to these, in metres, so that the jump ends in time. */
const HIGHEST = 0.6;
const DEEPEST = 0.35;

// The time of these curves is the jump's stage. It runs from −1, as the crouch begins, through 0 at take-off and 1 at
// landing, to 2, standing again.
const trunkLean = curve([-1, 0], [-0.3, 34], [0.08, 2], [0.55, 0], [1, 9], [1.25, 28], [1.8, -1.5], [2, 0]);
const swing = curve([-1, 0], [-0.36, -42], [0.3, 75], [1, 28], [1.25, 34], [1.75, -5], [2, 0]);
const heelUp = curve([-0.24, 0], [0.1, 44], [0.6, 34], [0.95, 24], [1.12, 0]);

export const jump = repeat(DURATION, (seconds, { leg, tempo }) => {
  const gravity = GRAVITY / leg;
  const speed = Math.sqrt(2 * gravity * Math.min(RISE, HIGHEST / leg));
  const flight = (2 * speed) / gravity;
  const crouch = TAKE_OFF_HEIGHT - Math.min(CROUCH_DEPTH, DEEPEST / leg);
  const push = (2 * (TAKE_OFF_HEIGHT - crouch)) / speed;
  const crouching = Math.min(0.7 * tempo, TAKE_OFF);
  const recovering = Math.min(0.95 * tempo, DURATION - TAKE_OFF - flight);
  const time = seconds - TAKE_OFF;
  const landed = time - flight;
  const stage = curve(
    [-crouching - 1, -2],
    [-crouching, -1],
    [0, 0],
    [flight, 1],
    [flight + recovering, 2],
    [flight + recovering + 1, 3],
  )(time);

  const height = Math.max(0, time * (speed - (gravity * time) / 2));
  /** The hips' height so many seconds before take-off, or after landing. From `still` seconds on, they are at rest. */
  const heightOnFloor = (before: number, still: number) =>
    before < push
      ? hermite(before / push, TAKE_OFF_HEIGHT, -speed * push, crouch, 0)
      : crouch * (1 - smoothRamp(before, push, still));
  const up =
    time < 0
      ? heightOnFloor(-time, crouching)
      : landed < 0
        ? TAKE_OFF_HEIGHT + height
        : heightOnFloor(landed, recovering);
  // The legs straighten before the feet follow, and tuck at the top.
  const lift = Math.hypot(height, 0.04) - 0.04 + 0.13 * bump(stage, 0.1, 0.95);
  return posture(
    {
      up,
      forward: -0.0035 * trunkLean(stage),
      pelvisPitch: 0.7 * trunkLean(stage),
      chestPitch: 0.3 * trunkLean(stage),
      headPitch: -0.55 * trunkLean(stage) + 7 * bump(stage, 1.05, 1.6),
    },
    both(armAt({ swing: swing(stage), spread: 12 * bump(stage, 0, 1.6), elbow: 42 * bump(stage, -0.4, 1.8) })),
    both(footAt({ lift, heelUp: heelUp(stage) })),
  );
});
