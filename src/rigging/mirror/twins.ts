// Pairs the left of a rig with its right, by humanoid bone, name and position.

import { type Body, bodyOf } from '../../sim/body.ts';
import type { Runtime } from '../../sim/runtimes.ts';
import { DEFAULT_RUNTIME, runtimeFor } from '../../sim/runtimes.ts';
import { groupBy, nearestWithin } from '../../util/arrays.ts';
import type { Mat4, Vec3 } from '../../util/math.ts';
import { distance, IDENTITY, multiply } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { Collider, ColliderGroup, Rig, RigItem, Shape } from '../../vrm/rig.ts';
import { allJoints, ownRootOf, rootOf } from '../../vrm/rig.ts';
import type { Skeleton } from '../../vrm/skeleton.ts';
import { pastPivot, pivotAbove, restWorld, worldScaleOf } from '../../vrm/skeleton.ts';
import { reparentShape, shapeCenter, shapeKey } from '../shapes.ts';

/** In body sizes: how far a twin may lie from the mirrored position. */
const NEAR = 0.025;
/** With more siblings than this, nodes are paired by name only. */
const MOST_COMPARED = 1000;

const SIDES: Record<string, string> = { left: 'right', Left: 'Right', LEFT: 'RIGHT', l: 'r', L: 'R', 左: '右' };
for (const [left, right] of Object.entries(SIDES)) SIDES[right] = left;

export const mirrorName = (name: string) =>
  name.replace(
    /left|right|Left|Right|LEFT|RIGHT|[左右]|(?<![A-Za-z])[lr](?![A-Za-z])|(?<![A-Z])[LR](?![A-Za-z])/g,
    (side) => SIDES[side],
  );

/** The reflection across the body's middle, in the file's space. */
export const reflectionOf = (rig: Rig): Mat4 => reflections(bodyOf(rig));

const reflections = memo((body: Body): Mat4 => {
  const middle = body.positionOf('hips')?.[0] ?? 0;
  return multiply(multiply(body.toFile, IDENTITY.with(0, -1).with(12, 2 * middle)), body.toBody);
});

const twinNodesOf = memo((skeleton: Skeleton) =>
  memo((body: Body): number[] => {
    const { nodes, order, humanBones } = skeleton;
    const twins = new Array<number>(nodes.length).fill(-1);
    for (const [name, node] of humanBones) twins[node] = humanBones.get(mirrorName(name)) ?? -1;
    const middle = body.positionOf('hips')?.[0] ?? 0;
    const places = nodes.map((_, node) => body.placeOf(node));
    const tips = [...nodes.keys()];
    for (const node of order.toReversed()) tips[node] = tips[nodes[node].children[0]] ?? node;
    const apart = (a: number, b: number) => distance(places[a], places[b].with(0, 2 * middle - places[b][0]) as Vec3);

    function pair(own: number[], others: number[]): void {
      const free = (node: number) => twins[node] < 0;
      const byName = groupBy(others, (node) => nodes[node].name);
      for (const node of own) {
        const name = mirrorName(nodes[node].name);
        const [named, ...more] = (name !== nodes[node].name && byName.get(name)) || [];
        if (more.length === 0 && free(node) && free(named)) [twins[node], twins[named]] = [named, node];
      }
      if (own.length * others.length > MOST_COMPARED ** 2) return;
      // Strands that start at one point are told apart by their tips.
      const near = own.flatMap((a) =>
        others.flatMap((b) =>
          apart(a, b) < NEAR * body.size ? { a, b, gap: apart(a, b) + apart(tips[a], tips[b]) } : [],
        ),
      );
      for (const { a, b } of near.sort((x, y) => x.gap - y.gap)) if (free(a) && free(b)) [twins[a], twins[b]] = [b, a];
    }

    const roots = order.filter((node) => nodes[node].parent < 0);
    pair(roots, roots);
    // Pivots are looked through, so that a chain keeps its twin where only one of them has a pivot.
    const under = (node: number) => nodes[node].children.map((child) => pastPivot(skeleton, child));
    for (const node of order) {
      const root = pastPivot(skeleton, node);
      if (root !== node && twins[node] < 0) twins[node] = pivotAbove(skeleton, twins[root]) ?? -1;
      if (twins[node] >= 0) pair(under(node), under(twins[node]));
    }
    return twins;
  }),
);

/** The node's mirror twin, or −1 if it has none. A node on the body's midline is its own twin. */
export const twinNode = (rig: Rig, node: number) => twinNodesOf(rig.skeleton)(bodyOf(rig))[node] ?? -1;

/** A node's shape as its twin would hold it. */
export function mirrorShape(rig: Rig, shape: Shape, node: number, runtime: Runtime): Shape {
  const worlds = restWorld(rig.skeleton);
  return reparentShape(
    shape,
    multiply(reflectionOf(rig), worlds[node]),
    worlds[twinNode(rig, node)] ?? worlds[node],
    runtime,
  );
}

const reachOf = (a: Shape, b: Shape) =>
  distance(shapeCenter(a), shapeCenter(b)) +
  Math.abs((a.kind === 'plane' ? 0 : a.radius) - (b.kind === 'plane' ? 0 : b.radius));

/** Finds the one of these that is most like a collider's mirror image. */
function nearestAmong(rig: Rig, colliders: Collider[]) {
  const carried = groupBy(colliders, ({ node }) => node);
  const runtime = runtimeFor(DEFAULT_RUNTIME, rig.version);
  return memo(({ node, shape }: Collider) => {
    if (!shape) return undefined;
    const wanted = mirrorShape(rig, shape, node, runtime);
    const slack = (2 * NEAR * bodyOf(rig).size) / worldScaleOf(rig.skeleton, node);
    const gap = (other: Collider) =>
      other.shape && shapeKey(other.shape) === shapeKey(wanted) ? reachOf(other.shape, wanted) : Infinity;
    return nearestWithin(carried.get(twinNode(rig, node)) ?? [], gap, slack);
  });
}

/** Duplicate colliders share a position, and each round of matching pairs one copy. This caps the rounds. */
const MOST_STACKED = 8;

/** Each chain, joint and collider that has a twin other than itself, by id. */
export const twinsOf = memo((rig: Rig): Map<string, string> => {
  const twins = new Map<string, string>();
  const pair = (a: RigItem, b: RigItem | undefined) => b && a !== b && twins.set(a.id, b.id);
  const chains = new Map(rig.chains.map((chain) => [ownRootOf(rig, chain), chain]));
  for (const chain of rig.chains) {
    const twin = rootOf(chain) < 0 ? undefined : chains.get(twinNode(rig, ownRootOf(rig, chain)));
    if (!twin || rootOf(twin) < 0) continue;
    pair(chain, twin);
    const joints = new Map(allJoints(twin).map((joint) => [joint.node, joint]));
    const inStep = allJoints(twin).length === allJoints(chain).length ? allJoints(twin) : [];
    for (const [i, joint] of allJoints(chain).entries())
      pair(joint, joints.get(twinNode(rig, joint.node)) ?? inStep[i]);
  }
  let single = rig.colliders;
  for (let round = 0; round < MOST_STACKED; round++) {
    const nearest = nearestAmong(rig, single);
    const matched = new Set(single.filter((each) => nearest(each) && nearest(nearest(each) as Collider) === each));
    if (matched.size === 0) break;
    for (const collider of matched) pair(collider, nearest(collider));
    single = single.filter((each) => !matched.has(each) && nearest(each));
  }
  return twins;
});

/** The group that holds the twins of this group's colliders. If there is none, the group itself serves both sides. */
export function twinGroup(rig: Rig, group: ColliderGroup): ColliderGroup {
  const wanted = new Set(group.colliders.map(({ id }) => twinsOf(rig).get(id) ?? id));
  const fits = ({ colliders }: ColliderGroup) =>
    new Set(colliders).size === wanted.size && colliders.every(({ id }) => wanted.has(id));
  return fits(group) ? group : (rig.groups.find(fits) ?? group);
}
