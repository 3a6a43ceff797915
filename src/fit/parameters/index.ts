// Every tuned number of the fit, with its unit and its reason. "Metres" and "centimetres" are those of a 1.6 m avatar.
// A pair is a range, from least to most.

import { CHECK } from './check.ts';
import { MOVES } from './moves.ts';
import { PRICES } from './prices.ts';
import { SEARCH } from './search.ts';
import { TRIALS } from './trials.ts';

export const FIT = { ...SEARCH, ...TRIALS, ...PRICES, ...MOVES, ...CHECK } as const;
