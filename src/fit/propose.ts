// Chooses what to try next: a place that still clips, and a remedy for it.

import { sumBy } from '../util/arrays.ts';
import type { Random } from '../util/random.ts';
import { addRow, addSphere } from './moves/add-spheres.ts';
import { drape } from './moves/drape.ts';
import { moveEnd } from './moves/ends.ts';
import { addLegGuard } from './moves/leg-guards.ts';
import type { Move, Proposer } from './moves/move.ts';
import { movePivot } from './moves/pivots.ts';
import { reshapeCollider } from './moves/reshape.ts';
import { revertsOf } from './moves/reverts.ts';
import { changeValues } from './moves/values.ts';
import { rewire } from './moves/wiring.ts';
import { FIT } from './parameters/index.ts';
import type { Aim } from './race.ts';
import type { Scope } from './scope.ts';
import { drillCosts, type IslandFigures } from './score.ts';
import type { Setup } from './setup.ts';

const revert: Proposer = ({ scope, setup, random }) => random.pick(revertsOf(scope, setup));

const PROPOSERS = {
  changeValues,
  moveEnd,
  movePivot,
  drape,
  addLegGuard,
  rewire,
  reshapeCollider,
  addSphere,
  addRow,
  revert,
};
export type MoveKind = keyof typeof PROPOSERS;
const KINDS = Object.keys(PROPOSERS) as MoveKind[];

export interface Proposal {
  move: Move;
  aim?: Aim;
}

/** `odds` has the islands to choose from, each with a weight for how well its last moves went. */
export function propose(
  scope: Scope,
  odds: Map<number, number>,
  setup: Setup,
  figures: IslandFigures[],
  random: Random,
  kinds = KINDS,
): Proposal | undefined {
  const { rig, islands, free } = scope;
  const island = random.pick([...odds.keys()], (place) => {
    const cost =
      sumBy(drillCosts(figures[place]), (each) => each) +
      (FIT.tanglePrice * sumBy(figures[place].tangles, (each) => each)) / figures[place].tangles.length;
    return ((odds.get(place) as number) * cost ** FIT.costExponent) / figures[place].work ** FIT.workExponent;
  });
  if (island === undefined) return undefined;
  const hotspot = random.pick(figures[island].hotspots, ({ amount }) => amount ** FIT.costExponent);
  const chains = islands[island].chains.filter((chain) => free.has(chain));
  const chain = random.pick(chains, (place) =>
    rig.chains[place].joints.some(({ node }) => node === hotspot?.joint) ? 1 : FIT.neighbourOdds / chains.length,
  );
  const kind = random.pick(kinds, (each) => FIT.moveOdds[each]);
  if (!hotspot || chain === undefined || !kind) return undefined;
  const move = PROPOSERS[kind]({ scope, random, setup, figures, island, chain, hotspot });
  return (
    move && {
      move,
      aim: kind === 'revert' ? undefined : { island, drill: hotspot.drill },
    }
  );
}
