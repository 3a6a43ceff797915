// Finds a preset's bones in a rig, by humanoid bone, name and position in the tree.

import { swings } from '../measure/driving-joints.ts';
import { bodyOf } from '../sim/body.ts';
import { groupBy } from '../util/arrays.ts';
import { distance, multiplyScalar, sub } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { helperName, roleOf } from '../vrm/edits/draft-nodes.ts';
import type { Rig } from '../vrm/rig.ts';
import { bodyBones, isPivot, pastPivot, pathToRoot, pivotAbove } from '../vrm/skeleton.ts';
import { nodesUsed } from './capture.ts';
import type { Preset, PresetBone } from './format.ts';
import { restingPlace } from './space.ts';

/**
 * For each kind of name match, in body sizes: how far the bone may be from its expected position, and the penalty added
 * to that distance.
 */
const LIKENESS = {
  same: { reach: Infinity, cost: 0 },
  renumbered: { reach: 0.08, cost: 0.002 },
  other: { reach: 0.02, cost: 0.03 },
};
/** Among more pairs than this, only bones of the same name are compared. */
const MOST_COMPARED = 250_000;

const stemOf = (name: string) => name.toLowerCase().replace(/[\d\s_.-]+/g, '');

export interface BoneMatch {
  boneOf(id: string): PresetBone;
  nodeOf(id: string | undefined): number | undefined;
  roleOf(id: string): ReturnType<typeof roleOf>;
  childrenOf(id: string): PresetBone[];
  /** For a pivot the root under it, and for any other bone the bone itself. */
  pastPivot(id: string): string;
}

export function matchBones(rig: Rig, { bones }: Preset): BoneMatch {
  const { skeleton } = rig;
  const { nodes, humanBones, order } = skeleton;
  const byId = new Map<string | undefined, PresetBone>(bones.map((bone) => [bone.id, bone]));
  const children = groupBy(bones, ({ parent }) => parent);
  const nameOf = (bone: PresetBone) => bone.name ?? bone.id;
  const boneRole = (bone: PresetBone) => {
    const parent = byId.get(bone.parent);
    return roleOf(nameOf(bone), parent && nameOf(parent));
  };
  const nodeRole = (node: number) => roleOf(nodes[node].name, nodes[nodes[node].parent]?.name);
  const ownRoot = memo(
    (bone: PresetBone) =>
      children.get(bone.id)?.find((child) => helperName(nameOf(child), 'pivot') === nameOf(bone)) ?? bone,
  );

  const found = new Map<string | undefined, number>();
  const taken = new Set(humanBones.values());
  const settle = (bone: PresetBone, node: number) => {
    found.set(bone.id, node);
    taken.add(node);
    // Either side may lack a pivot, so pivots are looked through, and match only by way of their roots.
    const [above, pivot] = [byId.get(bone.parent), pivotAbove(skeleton, node)];
    if (above && ownRoot(above) === bone && pivot !== undefined && !found.has(above.id) && !taken.has(pivot))
      settle(above, pivot);
  };
  // Positions are measured from the nearest humanoid bone, so that a taller or rebuilt body still matches.
  const anchors = new Map<string | undefined, PresetBone | undefined>();
  for (const bone of bones) {
    const node = humanBones.get(bone.humanoid ?? '');
    if (node !== undefined) settle(bone, node);
    anchors.set(bone.id, node === undefined ? anchors.get(bone.parent) : bone);
  }
  const { size } = bodyOf(rig);
  const places = nodes.map((_, node) => restingPlace(rig, node));
  const hips = bones.find(({ humanoid }) => humanoid === 'hips');
  const height = places[found.get(hips?.id) ?? -1]?.[1];
  const growth = hips && hips.position[1] > 0.01 && height > 0.01 ? height / hips.position[1] : 1;
  function gap(bone: PresetBone, node: number): number {
    const anchor = anchors.get(bone.id);
    const from = places[found.get(anchor?.id) ?? -1] ?? [0, 0, 0];
    return (
      distance(multiplyScalar(sub(bone.position, anchor?.position ?? [0, 0, 0]), growth), sub(places[node], from)) /
      size
    );
  }
  const below = memo((bone: PresetBone) =>
    (children.get(bone.id) ?? []).filter((each) => !boneRole(each)).map(ownRoot),
  );
  const under = nodes.map((node) =>
    node.children.filter((child) => !nodeRole(child)).map((child) => pastPivot(skeleton, child)),
  );
  /** Strands that start at one point are told apart by their next bones. */
  function nextGap(bone: PresetBone, node: number): number {
    const [next] = below(bone);
    return next && under[node].length > 0
      ? under[node].reduce((most, child) => Math.min(most, gap(next, child)), Infinity)
      : 0;
  }

  const inUse = new Set(nodesUsed(rig, rig.chains.filter(swings)));
  const stems = nodes.map(({ name }) => stemOf(name));
  function pair(own: PresetBone[], others: number[], isSure = false): void {
    const [open, free] = [own.filter(({ id }) => !found.has(id)), others.filter((node) => !taken.has(node))];
    const named = open.length * free.length > MOST_COMPARED ? groupBy(free, (node) => nodes[node].name) : undefined;
    const pairs = open.flatMap((bone) => {
      const stem = stemOf(nameOf(bone));
      return (named ? (named.get(nameOf(bone)) ?? []) : free).flatMap((node) => {
        const { reach, cost } =
          LIKENESS[nodes[node].name === nameOf(bone) ? 'same' : stems[node] === stem ? 'renumbered' : 'other'];
        const apart = gap(bone, node);
        return isSure || apart <= reach
          ? { bone, node, cost: cost + apart + nextGap(bone, node) + (inUse.has(node) ? 0 : 1e-9) }
          : [];
      });
    });
    for (const { bone, node } of pairs.sort((a, b) => a.cost - b.cost))
      if (!found.has(bone.id) && !taken.has(node)) settle(bone, node);
  }

  // Nodes above the hips, such as "Root" or "Armature", are matched by their distance in the tree from the hips.
  const above = pathToRoot(skeleton, found.get(hips?.id) ?? -1).slice(1);
  const tops: PresetBone[] = [];
  for (let bone = byId.get(hips?.parent); bone; bone = byId.get(bone.parent)) tops.push(bone);
  pair(tops, above, true);

  const roots = order.filter((node) => nodes[node].parent < 0);
  pair(children.get(undefined) ?? [], roots, roots.length === 1 && humanBones.size === 0);
  const descended = new Set<PresetBone>();
  function descend(): void {
    for (const bone of bones) {
      const node = found.get(bone.id);
      if (node === undefined || descended.has(bone)) continue;
      descended.add(bone);
      const goesOn =
        anchors.get(bone.id) !== bone && !tops.includes(bone) && below(bone).length === 1 && under[node].length === 1;
      pair(below(bone), under[node], goesOn);
      for (const role of ['end', 'colliders']) {
        const own = (children.get(bone.id) ?? []).filter((each) => boneRole(each) === role);
        pair(
          own,
          nodes[node].children.filter((child) => nodeRole(child) === role),
          true,
        );
      }
    }
  }
  descend();

  // An exporter may add or drop an intermediate node, so unmatched bones are sought by name under their humanoid bone.
  const parts = bodyBones(skeleton);
  const sought = (part: string | undefined, stem: string) => JSON.stringify([part, stem]);
  const spare = groupBy(
    order.filter((node) => !nodeRole(node) && !isPivot(skeleton, node)),
    (node) => sought(parts[node], stems[node]),
  );
  const left = bones.filter((bone) => !found.has(bone.id) && !boneRole(bone) && ownRoot(bone) === bone);
  for (const [key, own] of groupBy(left, (bone) => sought(anchors.get(bone.id)?.humanoid, stemOf(nameOf(bone))))) {
    // The bones past the end of a shorter strand belong to no other strand.
    const starts = own.filter(
      ({ parent }) =>
        !own.includes(byId.get(parent) as PresetBone) &&
        (!found.has(parent) || under[found.get(parent) as number].length > 0),
    );
    pair(
      starts,
      (spare.get(key) ?? []).filter((node) => stems[nodes[node].parent] !== stems[node]),
    );
  }
  descend();

  const boneOf = (id: string) => byId.get(id) as PresetBone;
  return {
    boneOf,
    nodeOf: (id) => found.get(id),
    roleOf: (id) => boneRole(boneOf(id)),
    childrenOf: (id) => children.get(id) ?? [],
    pastPivot: (id) => ownRoot(boneOf(id)).id,
  };
}
