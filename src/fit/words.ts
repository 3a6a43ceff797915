// What a fit has to say, for the page and the command alike.

import { LIMIT_WORDS } from '../measure/clipping/words.ts';
import { OBSTACLE_WORDS } from '../rigging/words.ts';

export const OUTCOME_WORDS = {
  ...LIMIT_WORDS,
  hardlyClips: 'This hardly clips, so it is left as it is.',
  noGain: 'Nothing was found that clips less and makes nothing else worse, so it is left as it is.',
} as const;

/** What a fit may change: only colliders, the springs' values too, or bones and weights too. */
export const FIT_MODES = ['colliders', 'values', 'bones'] as const;
export type FitMode = (typeof FIT_MODES)[number];

export const SKIRT_WORDS = {
  ...OBSTACLE_WORDS,
  rebuilt: 'The skirt was rebuilt, with new bones and skin weights. No other mesh changed.',
  kept: 'The skirt keeps its own bones and weights, as a rebuilt one was no better.',
} as const;
