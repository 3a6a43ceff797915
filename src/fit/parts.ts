// The parts of an avatar, such as its hair, which a fit keeps or gives up as a whole.

import { groupBy, sumBy } from '../util/arrays.ts';
import { sameJson } from '../vrm/json.ts';
import { tiedTo } from './moves/move.ts';
import type { Scope } from './scope.ts';
import { type Setup, setupOf } from './setup.ts';

/** All the islands of one kind, such as the hair. */
export interface FitGroup {
  key: string;
  islands: number[];
  chains: number[];
}

/** The parts that the fit may change. */
export function fitGroupsOf(scope: Scope): FitGroup[] {
  const { islands, free } = scope;
  const open = [...islands.keys()].filter((island) => islands[island].chains.some((chain) => free.has(chain)));
  return [...groupBy(open, (island) => islands[island].part)].map(([key, own]) => ({
    key,
    islands: own,
    chains: tiedTo(
      scope,
      own.flatMap((island) => islands[island].chains),
    ),
  }));
}

/** The parts that a setup changes, or whose colliders it does, the largest first. */
export function changedParts({ rig, islands }: Scope, parts: FitGroup[], setup: Setup): FitGroup[] {
  const edited = new Set(Object.keys(setup.edits).map((key) => rig.colliders[Number(key)]));
  const isChanged = (chain: number) =>
    !sameJson(setup.chains[chain], setupOf(rig).chains[chain]) ||
    setup.chains[chain].groups.some((group) => rig.groups[group].colliders.some((collider) => edited.has(collider)));
  const weightOf = (part: FitGroup) => sumBy(part.islands, (island) => islands[island].weight);
  return parts.filter(({ chains }) => chains.some(isChanged)).sort((a, b) => weightOf(b) - weightOf(a));
}
