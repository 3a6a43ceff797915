// Gives sleeves gravity before the search. That costs more until other values are tuned, so the search would reject it
// as a move.

import { FIT } from '../parameters/index.ts';
import { hangsFromArm, type Scope } from '../scope.ts';
import type { Setup } from '../setup.ts';
import { withChains } from './move.ts';
import { roundValue } from './values.ts';

/** Cloth on an arm is modelled hanging from a level arm, and needs weight to go on hanging when the arm is lowered. */
export function withWeightedSleeves(scope: Scope, setup: Setup, chains: number[]): Setup {
  const sleeves = chains.filter((chain) => scope.adjust && hangsFromArm(scope, chain));
  return withChains(setup, sleeves, (own) => ({
    ...own,
    values: own.values.map((values) => ({
      ...values,
      gravityPower: Math.max(values.gravityPower, roundValue(FIT.sleeveGravity * values.stiffness)),
      gravityDir: [0, -1, 0],
    })),
  }));
}
