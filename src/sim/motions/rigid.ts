// Motions that need no humanoid: the whole rig moves as one.
import { DEGREE } from '../../util/math.ts';
import { curve, wrap } from './curves.ts';
import type { Motion } from './motion.ts';

const sideways = curve([0.1, 0], [0.35, 0.18], [0.7, -0.2], [1.05, 0.2], [1.4, -0.16], [1.7, 0]);
const lengthways = curve([1.9, 0], [2.15, 0.18], [2.5, -0.2], [2.85, 0.14], [3.1, 0]);
const heading = curve([0.2, 0], [0.9, 120], [1.8, 120], [2.6, -60], [3.2, -60], [3.7, 0]);
const DURATION = 4;

export const shake: Motion = {
  duration: DURATION,
  loops: true,
  pose(body, seconds, pose) {
    const time = wrap(seconds, DURATION);
    body.apply({ travel: [sideways(time), 0, lengthways(time)] }, pose, 'asStored');
  },
};

export const turn: Motion = {
  duration: DURATION,
  loops: true,
  pose: (body, seconds, pose) => body.apply({ yaw: heading(wrap(seconds, DURATION)) * DEGREE }, pose, 'asStored'),
};

export const rest: Motion = {
  duration: DURATION,
  loops: true,
  pose: (body, _seconds, pose) => body.apply({}, pose, 'asStored'),
};
