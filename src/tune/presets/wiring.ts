// Gives matched springs a preset's colliders. Those that already match are kept, and those left unused are removed.

import { groupBy } from '../../util/group-by.ts';
import { compose, IDENTITY, IDENTITY_QUAT, multiply, multiplyScalar, roundToFloat } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { minBy } from '../../util/min-by.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { colliderNodes } from '../../vrm/edits/collider-nodes.ts';
import { newCollider } from '../../vrm/edits/colliders.ts';
import { linksTo, removeItems } from '../../vrm/edits/draft.ts';
import { roleOf } from '../../vrm/edits/draft-nodes.ts';
import { newGroup } from '../../vrm/edits/groups.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import type { Collider, Rig, Shape, Spring } from '../../vrm/rig.ts';
import { collidersOf } from '../../vrm/rig.ts';
import { worldScaleOf } from '../../vrm/skeleton.ts';
import { asSpheres, reparentShape } from '../shapes.ts';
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

const isNear = (a: number, b: number) => Math.abs(a - b) <= 0.03 * b;

/** UniVRM scales a radius with its node and three-vrm does not, so a collider needs a node with its original scale. */
function homeOf(rig: Rig, bones: BoneMatch, id: string): Home | undefined {
  const { nodes } = rig.skeleton;
  const { parent, scale = 1 } = bones.boneOf(id);
  const node = bones.nodeOf(id) ?? (bones.roleOf(id) === 'colliders' ? bones.nodeOf(parent) : undefined);
  if (node === undefined) return undefined;
  const own = worldScaleOf(rig.skeleton, node);
  if (isNear(own, scale) || isNear(own, 1) || !(own > 0 && scale > 0)) return { node };
  const carrier = nodes[node].children.find(
    (child) =>
      roleOf(nodes[child].name, nodes[node].name) === 'colliders' && isNear(worldScaleOf(rig.skeleton, child), scale),
  );
  return carrier === undefined ? { node, scale: roundToFloat(scale / own) } : { node: carrier };
}

function shapeOf(collider: PresetCollider): Shape {
  const { offset } = collider;
  if (collider.shape === 'plane') return { kind: 'plane', offset, normal: collider.normal };
  const round = { offset, radius: collider.radius, inside: !!collider.inside };
  return collider.shape === 'sphere'
    ? { kind: 'sphere', ...round }
    : { kind: 'capsule', ...round, tail: collider.tail };
}

/** The groups that stand for each of the preset's in this rig. In 0.x there is one for each bone. */
export function wantedGroups(rig: Rig, preset: Preset, bones: BoneMatch, names: Set<string>, note: Noter) {
  const isOld = rig.version === '0.x';
  const entries = preset.colliderGroups
    .filter(({ name }) => names.has(name))
    .map(({ name, colliders }): [string, WantedGroup[]] => {
      const wanted = colliders.flatMap((collider) => {
        const [home, shape] = [homeOf(rig, bones, collider.bone), shapeOf(collider)];
        const isLost = isOld && (shape.kind === 'plane' || shape.inside);
        if (!home) note('preset.noColliderBone', collider.bone);
        else if (isLost) note('preset.shapes', name);
        else if (isOld && shape.kind === 'capsule') note('preset.capsules', name);
        if (!home || isLost) return [];
        const shapes = isOld
          ? asSpheres(shape.kind === 'capsule' ? { ...shape, radius: Math.max(shape.radius, 0) } : shape)
          : [shape];
        return shapes.map((each) => ({ ...home, shape: each }));
      });
      const parts = groupBy(wanted, ({ node, scale }) => isOld && `${node} ${scale}`);
      return [name, [...parts.values()].map((members) => ({ name, colliders: members }))];
    });
  return new Map(entries);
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
export function rewire(doc: VrmDocument, wiring: Map<string, WantedGroup[]>): VrmDocument {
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
    const stale = new Set(
      rig.springs
        .flatMap(({ id, groups }) => (wiring.has(id) ? groups : []))
        .filter((group) => !stillUsed.has(group) && !reused.has(group.id)),
    );
    const held = new Set(rig.groups.flatMap((group) => (stale.has(group) ? [] : group.colliders)));
    const orphans = [...stale].flatMap(({ colliders }) => colliders).filter((collider) => !held.has(collider));
    removeItems(
      draft,
      [...stale, ...orphans].map(({ id }) => id),
    );

    const colliderNode = colliderNodes(draft, rig.skeleton);
    const nodeFor = ({ node, scale }: Home) => (scale === undefined ? node : colliderNode(node, scale));
    // In 1.0 groups can share a collider.
    const pool = [...held].flatMap((each): (Wanted & { id: string })[] => {
      const shape = shapesOf(rig)(each);
      return shape ? [{ id: each.id, node: each.node, shape }] : [];
    });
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
        const scale = multiplyScalar([1, 1, 1], collider.scale ?? 1);
        const frame = multiply(
          boneFrame(rig, collider.node),
          compose({ translation: [0, 0, 0], rotation: IDENTITY_QUAT, scale }),
        );
        const shape = reparentShape(collider.shape, IDENTITY, frame, runtimeOf(rig));
        pool.push({ ...collider, id: newCollider(draft, nodeFor(collider), shape, [item]).id });
      }
    }
    for (const spring of draft.springs)
      spring.groups = wiring.get(spring.id)?.map((group) => ({ id: kept.get(group) })) ?? spring.groups;
  });
}
