// Fresh starts for a part that the search has left clipping. Some remedies make things worse until the values and
// colliders around them are tuned, so no single move leads to them.

import { bodyOf } from '../../sim/body.ts';
import { rootOf } from '../../vrm/rig.ts';
import { FIT } from '../clipping/parameters.ts';
import { tiedTo, withChains } from './moves/move.ts';
import { canPivot } from './moves/pivots.ts';
import { cleared } from './moves/reverts.ts';
import { roundValue } from './moves/values.ts';
import { hangsFromArm, type Scope } from './scope.ts';
import type { Setup } from './setup.ts';

/** The chains that hang from a thigh, in front of the hip joint. */
function lapChains(scope: Scope, chains: number[]): number[] {
  const { rig, metre } = scope;
  const body = bodyOf(rig);
  return chains.filter((chain) => {
    const root = rootOf(rig.chains[chain]);
    return (
      canPivot(scope, chain) &&
      body.placeOf(root)[2] - body.placeOf(rig.skeleton.nodes[root].parent)[2] > FIT.lapDepth * metre
    );
  });
}

/**
 * The start for a part's next attempt. Even attempts, from 0, get the bold remedy for such a part where there is one,
 * and odd ones start from the author's setup.
 */
export function startOf(scope: Scope, setup: Setup, chains: number[], attempt: number): Setup {
  const fresh = cleared(scope, setup, chains);
  if (!scope.adjust || attempt % 2 === 1) return fresh;
  const lap = tiedTo(scope, lapChains(scope, chains));
  // Cloth on an arm is modelled hanging from a level arm, and needs weight to go on hanging when the arm is lowered.
  const sleeves = chains.filter((chain) => hangsFromArm(scope, chain));
  const weighted = withChains(fresh, sleeves, (own) => ({
    ...own,
    values: own.values.map((values) => ({
      ...values,
      gravityPower: Math.max(values.gravityPower, roundValue(FIT.sleeveGravity * values.stiffness)),
      gravityDir: [0, -1, 0],
    })),
  }));
  return withChains(weighted, lap, (own) => ({ ...own, hasPivot: true }));
}
