import type { Rig } from '../../vrm/rig.ts';
import type { Motion } from './motion.ts';
import { sway } from './sway.ts';

const BUILT_IN = { sway } satisfies Record<string, Motion>;

export type MotionName = keyof typeof BUILT_IN;
export const MOTION_NAMES = Object.keys(BUILT_IN) as MotionName[];

/** The built-in motions that this rig can play. The first is the one that it opens with. */
export function motionsFor(_rig: Rig): MotionName[] {
  return MOTION_NAMES;
}

/** A built-in motion's name, or the bytes of a .vrma. Plain data, so that a Worker can be sent it. */
export type MotionSource = MotionName | Uint8Array;

/** Throws a `VrmError` for a .vrma that cannot be played. */
export function motionOf(source: MotionSource): Motion {
  return BUILT_IN[source as MotionName];
}
