// Where the user's hand wants the avatar, and the easing that turns jerky pointer events into motion.

import type { DragInput } from '../sim/drag-input.ts';
import { NO_DRAG } from '../sim/drag-input.ts';
import { length, lerp } from '../util/math.ts';

/** Seconds in which the avatar covers most of the way to the pointer, and back home once it is let go. */
const FOLLOW = 0.03;
const RETURN = 0.14;

let wanted = NO_DRAG;
/** Two easings in a row, so that the speed never jumps. */
let stages = [NO_DRAG, NO_DRAG];

export function setDragTarget(dragInput: Partial<DragInput>): void {
  wanted = { ...NO_DRAG, ...dragInput };
}

export function releaseDrag(): void {
  wanted = NO_DRAG;
}

/** Lets go with no way back to travel. */
export function resetDrag(): void {
  stages = [NO_DRAG, NO_DRAG];
}

/** The hand after this many more seconds. */
export function advanceDrag(seconds: number): DragInput {
  const isHome = stages.every(({ carried, hips }) => length(carried) + length(hips) < 1e-4);
  if (wanted === NO_DRAG && isHome) return NO_DRAG;
  const share = 1 - Math.exp(-seconds / (wanted === NO_DRAG ? RETURN : FOLLOW));
  const eased = (from: DragInput, to: DragInput) => ({
    carried: lerp(from.carried, to.carried, share),
    hips: lerp(from.hips, to.hips, share),
  });
  const first = eased(stages[0], wanted);
  stages = [first, eased(stages[1], first)];
  return { ...stages[1], pull: wanted.pull };
}
