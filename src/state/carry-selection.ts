import { allJoints, indexOf, ownRootOf, type Rig } from '../vrm/rig.ts';

/** A 0.x chain gets new ids when it moves to another bone group. This gives the selection by the same bones' new ids. */
export function carrySelection(from: Rig, to: Rig, ids: string[]): string[] {
  if (to.version !== '0.x') return ids;
  const [old, now] = [indexOf(from), indexOf(to)];
  const isLost = (id: string) =>
    (old.chains.has(id) && !now.chains.has(id)) || (old.joints.has(id) && !now.joints.has(id));
  if (!ids.some(isLost)) return ids;
  const byRoot = new Map(to.chains.map((chain) => [ownRootOf(to, chain), chain.id]));
  const byNode = new Map(to.chains.flatMap(allJoints).map(({ node, id }) => [node, id]));
  const heirOf = (id: string) => {
    const chain = old.chains.get(id);
    return chain ? byRoot.get(ownRootOf(from, chain)) : byNode.get(old.joints.get(id)?.joint.node ?? -1);
  };
  return [...new Set(ids.flatMap((id) => (isLost(id) ? (heirOf(id) ?? []) : id)))];
}
