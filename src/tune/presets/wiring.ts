// Gives matched springs a preset's colliders. Those that already match are kept, and those that it replaces are removed.

import { groupBy } from '../../util/group-by.ts';
import { add, IDENTITY, roundToFloat, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { minBy } from '../../util/min-by.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { colliderNodes } from '../../vrm/edits/collider-nodes.ts';
import { newCollider } from '../../vrm/edits/colliders.ts';
import { linksTo, removeItems } from '../../vrm/edits/draft.ts';
import { roleOf } from '../../vrm/edits/draft-nodes.ts';
import { newGroup } from '../../vrm/edits/groups.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import type { Collider, ColliderGroup, Rig, Shape, Spring } from '../../vrm/rig.ts';
import { collidersOf } from '../../vrm/rig.ts';
import { bodyBones, worldScaleOf } from '../../vrm/skeleton.ts';
import { isNearScale, scaledBy } from '../rigging/unscaled-node.ts';
import { asSpheres, reparentShape } from '../shapes.ts';
import { carriersIn } from './carriers.ts';
import type { Preset, PresetCollider } from './format.ts';
import type { BoneMatch } from './match-bones.ts';
import { boneFrame, runtimeOf, sameShape, shapeInBody } from './space.ts';
import type { Noter } from './words.ts';

/** Where a collider goes: on `node`, or with a `scale` on a node that is yet to be appended under it. */
interface Home {
  node: number;
  scale?: number;
}

/** The shape is in body space. */
type Wanted = Home & { shape: Shape };

export interface WantedGroup {
  name: string;
  colliders: Wanted[];
}

/** UniVRM scales a radius with its node and three-vrm does not, so a collider needs a node with its original scale. */
function homeOf(rig: Rig, node: number, scale = 1): Home {
  const { nodes } = rig.skeleton;
  const own = worldScaleOf(rig.skeleton, node);
  if (isNearScale(own, scale) || isNearScale(own, 1) || !(own > 0 && scale > 0)) return { node };
  const carrier = nodes[node].children.find(
    (child) =>
      roleOf(nodes[child].name, nodes[node].name) === 'colliders' &&
      isNearScale(worldScaleOf(rig.skeleton, child), scale),
  );
  return carrier === undefined ? { node, scale: roundToFloat(scale / own) } : { node: carrier };
}

function shapeOf(collider: PresetCollider, shift: Vec3): Shape {
  const offset = add(collider.offset, shift);
  if (collider.shape === 'plane') return { kind: 'plane', offset, normal: collider.normal };
  const round = { offset, radius: collider.radius, inside: !!collider.inside };
  return collider.shape === 'sphere'
    ? { kind: 'sphere', ...round }
    : { kind: 'capsule', ...round, tail: add(collider.tail, shift) };
}

/** The part of the body that a node is on, or else the node itself. */
const regionOf = ({ skeleton }: Rig, node: number) => bodyBones(skeleton)[node] ?? node;

const regionsOf = (rig: Rig, groups: WantedGroup[]) =>
  new Set(groups.flatMap(({ colliders }) => colliders.map(({ node }) => regionOf(rig, node))));

/**
 * Gives a function from a spring and the names of the preset's groups to the groups that it should have. In 0.x there
 * is one for each bone. Where some colliders cannot be carried, the spring keeps its own on the other parts of the body.
 */
export function wantedGroups(rig: Rig, preset: Preset, bones: BoneMatch, note: Noter) {
  const isOld = rig.version === '0.x';
  const carrierOf = carriersIn(rig, preset, bones);
  const byName = new Map(preset.colliderGroups.map((group) => [group.name, group]));

  function placed(collider: PresetCollider, group: string): Wanted[] {
    const carrier = carrierOf(collider.bone);
    if (!carrier) {
      note('preset.noColliderBone', collider.bone);
      return [];
    }
    const shape = shapeOf(collider, carrier.shift);
    if (isOld && (shape.kind === 'plane' || shape.inside)) {
      note('preset.shapes', group);
      return [];
    }
    if (carrier.skipsJoint) note('preset.movedColliders', collider.bone);
    if (isOld && shape.kind === 'capsule') note('preset.capsules', group);
    const shapes =
      isOld && shape.kind === 'capsule' ? asSpheres({ ...shape, radius: Math.max(shape.radius, 0) }) : [shape];
    const home = homeOf(rig, carrier.node, bones.boneOf(collider.bone).scale);
    return shapes.map((each) => ({ ...home, shape: each }));
  }

  const carried = memo(({ name, colliders }: Preset['colliderGroups'][number]) => {
    const each = colliders.map((collider) => placed(collider, name));
    const parts = groupBy(each.flat(), ({ node, scale }) => isOld && `${node} ${scale}`);
    const groups = [...parts.values()].map((members): WantedGroup => ({ name, colliders: members }));
    return { groups, isWhole: each.every(({ length }) => length > 0) };
  });
  const asItIs = memo(
    ({ name, colliders }: ColliderGroup): WantedGroup => ({
      name,
      colliders: colliders.flatMap((each) => inBody(rig, each)),
    }),
  );

  return (spring: Spring, names: string[]): WantedGroup[] => {
    const all = names.flatMap((name) => byName.get(name) ?? []).map(carried);
    const groups = all.flatMap((each) => each.groups);
    if (all.every(({ isWhole }) => isWhole)) return groups;
    const covered = regionsOf(rig, groups);
    const own = spring.groups.map(asItIs).filter(({ colliders }) => colliders.length > 0);
    return [
      ...groups,
      ...own.filter(({ colliders }) => colliders.every(({ node }) => !covered.has(regionOf(rig, node)))),
    ];
  };
}

function inBody(rig: Rig, collider: Collider): Wanted[] {
  const shape = shapesOf(rig)(collider);
  return shape ? [{ node: collider.node, shape }] : [];
}

const shapesOf = memo((rig: Rig) => memo(({ node, shape }: Collider) => shape && shapeInBody(rig, node, shape)));

const isSame = (a: Wanted, b: Wanted) => a.node === b.node && a.scale === b.scale && sameShape(a.shape, b.shape);

function holds(rig: Rig, colliders: Collider[], wanted: Wanted[]): boolean {
  const own = colliders.filter(({ shape }) => shape);
  return (
    own.length === wanted.length &&
    own.every((each, i) => isSame({ node: each.node, shape: shapesOf(rig)(each) as Shape }, wanted[i]))
  );
}

export const isWired = (rig: Rig, spring: Spring, groups: WantedGroup[]) =>
  holds(
    rig,
    collidersOf(spring),
    groups.flatMap(({ colliders }) => colliders),
  );

/** `wiring` has the groups for each spring that is to change, by its id. */
export function rewire(doc: VrmDocument, wiring: Map<string, WantedGroup[]>, note: Noter): VrmDocument {
  if (wiring.size === 0) return doc;
  const { rig } = doc;
  return restructure(doc, (draft) => {
    const kept = new Map<WantedGroup, string>();
    const reused = new Set<string>();
    const wanted = new Set([...wiring.values()].flat());
    for (const group of wanted) {
      const same = rig.groups.filter(({ colliders }) => holds(rig, colliders, group.colliders));
      const best = minBy(same, ({ id, name }) => 2 * Number(reused.has(id)) + Number(name !== group.name));
      if (!best) continue;
      kept.set(group, best.id);
      reused.add(best.id);
    }

    // The old groups are removed first, which frees their names.
    const stillUsed = new Set(rig.springs.flatMap(({ id, groups }) => (wiring.has(id) ? [] : groups)));
    const dropped = rig.springs
      .flatMap(({ id, groups }) => (wiring.has(id) ? groups : []))
      .filter((group) => !stillUsed.has(group) && !reused.has(group.id));
    const covered = regionsOf(rig, [...wanted]);
    const stale = new Set(
      dropped.filter(({ colliders }) => colliders.every(({ node }) => covered.has(regionOf(rig, node)))),
    );
    for (const group of dropped) if (!stale.has(group)) note('preset.unwired', group.name);
    const held = new Set(rig.groups.flatMap((group) => (stale.has(group) ? [] : group.colliders)));
    const orphans = [...stale].flatMap(({ colliders }) => colliders).filter((collider) => !held.has(collider));
    removeItems(
      draft,
      [...stale, ...orphans].map(({ id }) => id),
    );

    const colliderNode = colliderNodes(draft, rig.skeleton);
    const nodeFor = ({ node, scale }: Home) => (scale === undefined ? node : colliderNode(node, scale));
    // In 1.0 groups can share a collider.
    const pool = [...held].flatMap((each) => inBody(rig, each).map((own) => ({ ...own, id: each.id })));
    for (const group of [...wanted].filter((each) => !kept.has(each))) {
      const item = newGroup(draft, group.name, nodeFor(group.colliders[0]), []);
      kept.set(group, item.id);
      for (const collider of group.colliders) {
        const shared =
          draft.version === '1.0' && pool.find((each) => isSame(each, collider) && !linksTo(item.colliders, each.id));
        if (shared) {
          item.colliders = [...item.colliders, { id: shared.id }];
          continue;
        }
        const frame = scaledBy(boneFrame(rig, collider.node), collider.scale ?? 1);
        const shape = reparentShape(collider.shape, IDENTITY, frame, runtimeOf(rig));
        pool.push({ ...collider, id: newCollider(draft, nodeFor(collider), shape, [item]).id });
      }
    }
    for (const spring of draft.springs)
      spring.groups = wiring.get(spring.id)?.map((group) => ({ id: kept.get(group) })) ?? spring.groups;
  });
}
