import { memo } from '../../util/memo.ts';
import { readAnimation } from '../../vrm/animation.ts';
import type { Rig } from '../../vrm/rig.ts';
import { clipMotion } from './clip.ts';
import { run, stop, walk } from './gaits.ts';
import { jump } from './jump.ts';
import type { Motion } from './motion.ts';
import { rest, shake, turn } from './rigid.ts';
import { bow, highKnees, idle, lookAround, nod, shakeHead, sit, spin } from './standing.ts';
import { sway } from './sway.ts';
import { talk } from './talk.ts';

const HUMANOID = { sway, idle, walk, run, highKnees, jump, spin, shakeHead, nod, lookAround, bow, sit, talk, stop };
const RIGID = { shake, turn };
const BUILT_IN = { ...HUMANOID, ...RIGID, rest } satisfies Record<string, Motion>;

export type MotionName = keyof typeof BUILT_IN;
export const MOTION_NAMES = Object.keys(BUILT_IN) as MotionName[];

/** The built-in motions that this rig can play. The first is the one that it opens with. */
export function motionsFor({ skeleton }: Rig): MotionName[] {
  return [...Object.keys(skeleton.humanBones.has('hips') ? HUMANOID : RIGID), 'rest'] as MotionName[];
}

/** A built-in motion's name, or the bytes of a .vrma. Plain data, so that a Worker can be sent it. */
export type MotionSource = MotionName | Uint8Array;

const fromFile = memo((bytes: Uint8Array) => clipMotion(readAnimation(bytes)));

/** Throws a `VrmError` for a .vrma that cannot be played. */
export function motionOf(source: MotionSource): Motion {
  return typeof source === 'string' ? BUILT_IN[source] : fromFile(source);
}
