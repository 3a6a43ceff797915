// A start for sleeves. It makes things worse until the values and colliders around it are tuned, so no move leads to it.

import { FIT } from '../../clipping/parameters.ts';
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
