import { wrap } from '../../sim/motions/curves.ts';
import type { Vec3 } from '../../util/math.ts';

/** A place about the body's upright axis. `turn` goes from 0 to 1, from the front by the left. */
export interface Polar {
  turn: number;
  radius: number;
  y: number;
}

export function polarOf([x, y, z]: Vec3, middle: Vec3): Polar {
  const [across, along] = [x - middle[0], z - middle[2]];
  return { turn: wrap(Math.atan2(across, along) / (2 * Math.PI)), radius: Math.hypot(across, along), y };
}

/** From 0 to a half. */
export const turnsApart = (a: number, b: number) => Math.abs(wrap(a - b + 0.5) - 0.5);
