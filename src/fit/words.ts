// What a fit has to say, for the page and the command alike.
import { LIMIT_WORDS } from '../measure/clipping/words.ts';

export const OUTCOME_WORDS = {
  ...LIMIT_WORDS,
  hardlyClips: 'This hardly clips, so it is left as it is.',
  noGain: 'Nothing was found that clips less and makes nothing else worse, so it is left as it is.',
} as const;

export const LOOSER = 'The cloth now moves much more than it did. See that you like it.';
