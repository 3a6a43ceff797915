// Moves that take one change back. They keep the list of changes short.

import { sameJson } from '../../vrm/json.ts';
import { collidersOf, NUMBER_KEYS, type NumberKey } from '../../vrm/rig.ts';
import type { Scope } from '../scope.ts';
import { type ChainSetup, type Setup, setupOf } from '../setup.ts';
import { type Move, withChains } from './move.ts';
import { withAddedWiring } from './wiring.ts';

type Revert = (own: ChainSetup, original: ChainSetup) => ChainSetup;

const CHAIN_REVERTS: Revert[] = [
  ...NUMBER_KEYS.map(
    (key): Revert =>
      (own, original) => ({
        ...own,
        values: own.values.map((values, joint) => {
          const { [key]: value, gravityDir } = original.values[joint];
          return { ...values, [key]: value, ...(key === 'gravityPower' && { gravityDir }) };
        }),
      }),
  ),
  (own, { groups }) => ({ ...own, groups }),
  (own) => ({ ...own, ends: {} }),
  (own) => ({ ...own, pivot: undefined }),
];

/** One move for each change in the setup. */
export function revertsOf(scope: Scope, setup: Setup): Move[] {
  const originals = setupOf(scope.rig).chains;
  const ties = [...new Set([...scope.free].map((chain) => scope.ties[chain]))];
  return [
    ...setup.added.map(
      ({ id }): Move =>
        (now) =>
          withAddedWiring(now, [...scope.free], id, false),
    ),
    ...Object.keys(setup.edits)
      .map(Number)
      .filter((key) => key >= scope.colliderTwins[key])
      .map(
        (key): Move =>
          (now) => {
            const { [key]: _own, [scope.colliderTwins[key]]: _twin, ...edits } = now.edits;
            return { ...now, edits };
          },
      ),
    ...ties.flatMap((tie) =>
      CHAIN_REVERTS.filter((revert) =>
        tie.some((chain) => !sameJson(revert(setup.chains[chain], originals[chain]), setup.chains[chain])),
      ).map(
        (revert): Move =>
          (now) =>
            withChains(now, tie, (own, chain) => revert(own, originals[chain])),
      ),
    ),
  ];
}

/** Takes these chains' stiffness, drag and gravity half of the way back to the author's. Their colliders stay. */
export function eased({ rig }: Scope, setup: Setup, chains: number[]): Setup {
  return withChains(setup, chains, (own, chain) => ({
    ...own,
    values: own.values.map((values, joint) => {
      const original = setupOf(rig).chains[chain].values[joint];
      const halfway = (key: NumberKey) =>
        values[key] === original[key] ? values[key] : Number(((values[key] + original[key]) / 2).toPrecision(2));
      return {
        ...values,
        stiffness: halfway('stiffness'),
        dragForce: halfway('dragForce'),
        gravityPower: halfway('gravityPower'),
      };
    }),
  }));
}

/** Takes back all that was done for these chains alone. */
export function cleared({ rig, free }: Scope, setup: Setup, chains: number[]): Setup {
  const groups = [...free].flatMap((chain) => (chains.includes(chain) ? [] : setup.chains[chain].groups));
  const others = new Set(groups.flatMap((group) => rig.groups[group].colliders));
  const edits = Object.entries(setup.edits).filter(([key]) => others.has(rig.colliders[Number(key)]));
  const unwired = setup.added.reduce((now, { id }) => withAddedWiring(now, chains, id, false), setup);
  return { ...withChains(unwired, chains, (_, chain) => setupOf(rig).chains[chain]), edits: Object.fromEntries(edits) };
}

/** Takes back all that was done for these chains, even the changes to colliders that other chains use too. */
export function restored(scope: Scope, setup: Setup, chains: number[]): Setup {
  const used = new Set(chains.flatMap((chain) => collidersOf(scope.rig.chains[chain].spring)));
  const { edits, ...rest } = cleared(scope, setup, chains);
  const kept = Object.entries(edits).filter(([key]) => !used.has(scope.rig.colliders[Number(key)]));
  return { ...rest, edits: Object.fromEntries(kept) };
}
