// The target of the user's drag, and the easing that turns jerky pointer events into smooth motion.

import type { DragInput } from '../sim/drag-input.ts';
import { NO_DRAG } from '../sim/drag-input.ts';
import { length, lerp } from '../util/math.ts';

/** Easing time constants in seconds: for following the pointer, and for returning after the drag is released. */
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

/** Clears the eased offset at once, so that the avatar does not glide back. */
export function resetDrag(): void {
  stages = [NO_DRAG, NO_DRAG];
}

/** Advances the easing by this many seconds, and returns the drag input to simulate. */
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
