// Moves that change which colliders a chain meets.

import { isOnArm } from '../../vrm/humanoid.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { FIT } from '../parameters/index.ts';
import { idOfAdded, keyOfAdded, type Setup } from '../setup.ts';
import { type Proposer, tiedTo, withChains } from './move.ts';

const toggled = (list: number[], item: number, on: boolean) =>
  on ? (list.includes(item) ? list : [...list, item]) : list.filter((each) => each !== item);

/** Wires or unwires an added collider. One that no chain uses any more is removed. */
export function withAddedWiring(setup: Setup, chains: number[], id: number, on: boolean): Setup {
  const next = withChains(setup, chains, (own) => ({
    ...own,
    added: toggled(own.added, id, on).toSorted((a, b) => a - b),
  }));
  const used = new Set(Object.values(next.chains).flatMap(({ added }) => added));
  return { ...next, added: next.added.filter((each) => used.has(each.id)) };
}

export const rewire: Proposer = ({ scope, random, setup, figures, island, chain, hotspot }) => {
  const { rig, chainTwins, groupTwins } = scope;
  const { nodes } = rig.skeleton;
  const own = setup.chains[chain];
  const touches = (key: number) => (figures[island].gaps.get(key) ?? Infinity) < FIT.touchingGap * scope.metre;
  const isNear = (node: number) =>
    [node, nodes[node].parent].includes(hotspot.node) || nodes[hotspot.node].parent === node;

  const added = setup.added.filter(({ id, spheres }) =>
    own.added.includes(id) ? touches(keyOfAdded(id)) : spheres.some(({ node }) => isNear(node)),
  );
  // A tracked hand goes where no drill does, so a chain keeps the arms' groups.
  const groups = [...rig.groups.keys()].filter((group) => {
    const { colliders, followsBroken } = rig.groups[group];
    if (!scope.adjust || followsBroken) return false;
    if (!own.groups.includes(group)) return colliders.some(({ node }) => isNear(node));
    const hangsOnArm = colliders.some(({ node }) => isOnArm(bodyBones(rig.skeleton)[node]));
    return !hangsOnArm && colliders.some((collider) => touches(rig.colliders.indexOf(collider)));
  });

  const key = random.pick([...groups, ...added.map(({ id }) => keyOfAdded(id))]);
  if (key === undefined) return undefined;
  if (key < 0) {
    const id = idOfAdded(key);
    return (now) =>
      now.added.some((each) => each.id === id)
        ? withAddedWiring(now, tiedTo(scope, [chain]), id, !own.added.includes(id))
        : undefined;
  }
  const wire = (now: Setup, place: number, group: number) =>
    withChains(now, place < 0 ? [] : [place], (each) => ({
      ...each,
      groups: toggled(each.groups, group, !own.groups.includes(key)),
    }));
  return (now) => wire(wire(now, chain, key), chainTwins[chain], groupTwins[key]);
};
