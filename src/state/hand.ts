// Where the user's hand wants the avatar, and the easing that turns jerky pointer events into motion.

import type { Hand } from '../sim/hand.ts';
import { NO_HAND } from '../sim/hand.ts';
import { length, lerp } from '../vrm/math.ts';

/** Seconds in which the avatar covers most of the way to the pointer, and back home once it is let go. */
const FOLLOW = 0.03;
const RETURN = 0.14;

let wanted = NO_HAND;
/** Two easings in a row, so that the speed never jumps. */
let stages = [NO_HAND, NO_HAND];

export function holdHand(hand: Partial<Hand>): void {
  wanted = { ...NO_HAND, ...hand };
}

export function releaseHand(): void {
  wanted = NO_HAND;
}

/** Lets go with no way back to travel. */
export function dropHand(): void {
  stages = [NO_HAND, NO_HAND];
}

/** The hand after this many more seconds. */
export function moveHand(seconds: number): Hand {
  const isHome = stages.every(({ carried, hips }) => length(carried) + length(hips) < 1e-4);
  if (wanted === NO_HAND && isHome) return NO_HAND;
  const share = 1 - Math.exp(-seconds / (wanted === NO_HAND ? RETURN : FOLLOW));
  const eased = (from: Hand, to: Hand) => ({
    carried: lerp(from.carried, to.carried, share),
    hips: lerp(from.hips, to.hips, share),
  });
  const first = eased(stages[0], wanted);
  stages = [first, eased(stages[1], first)];
  return { ...stages[1], pull: wanted.pull };
}
