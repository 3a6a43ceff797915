// What a rigger does with colliders: add, reshape, copy, mirror, and move to another bone.

import type { Runtime } from '../sim/runtimes.ts';
import type { Vec3 } from '../util/math.ts';
import { distance } from '../util/math.ts';
import type { Edited, VrmDocument } from '../vrm/document.ts';
import { groupFor, newCollider, setColliderNodes, setShapes } from '../vrm/edits/colliders.ts';
import type { Draft, GroupItem } from '../vrm/edits/draft.ts';
import { itemWith } from '../vrm/edits/draft.ts';
import { groupsHolding } from '../vrm/edits/groups.ts';
import { restructureAndSelect } from '../vrm/edits/restructure.ts';
import { writtenShape } from '../vrm/handlers/index.ts';
import type { Collider, Rig, Shape, Spring } from '../vrm/rig.ts';
import { indexOf, springsOf } from '../vrm/rig.ts';
import { pathToRoot, restWorld } from '../vrm/skeleton.ts';
import { mirrorShape, twinNode, twinsOf } from './mirror/twins.ts';
import type { ShapeKind } from './shapes.ts';
import { asSpheres, reparentShape, reshape, shapeCenter } from './shapes.ts';
import { capsuleAround, ON_MIDLINE } from './sizing.ts';

const springItems = (draft: Draft, springs: Spring[]) => springs.map(({ id }) => itemWith(draft.springs, id));

/** The springs that do not move this node. One that collided with a collider that it moves would depend on itself. */
function notCarrying(rig: Rig, springs: Spring[], node: number): Spring[] {
  const above = new Set(pathToRoot(rig.skeleton, node));
  const carriers = new Set(
    rig.chains.flatMap(({ spring, joints }) => (joints.some((j) => above.has(j.node)) ? spring : [])),
  );
  return springs.filter((spring) => !carriers.has(spring));
}

/** Puts a sphere on each node, sized from the mesh around it and wired to these springs. */
export function addColliders(doc: VrmDocument, nodes: number[], springs: Spring[], runtime: Runtime): Edited {
  return restructureAndSelect(doc, (draft) =>
    nodes.map((node) => {
      const like = capsuleAround(doc, node, runtime);
      const group = groupFor(draft, doc.rig, node, springItems(draft, notCarrying(doc.rig, springs, node)));
      return newCollider(draft, node, reshape(like, 'sphere', like), [group]).id;
    }),
  );
}

/** In 0.x a capsule becomes a row of spheres, and the other shapes are not available. */
export function changeShapes(doc: VrmDocument, colliders: Collider[], kind: ShapeKind, runtime: Runtime): Edited {
  const shapes = colliders.map((each): [Collider, Shape] => [
    each,
    reshape(each.shape, kind, capsuleAround(doc, each.node, runtime)),
  ]);
  const select = colliders.map(({ id }) => id);
  if (doc.rig.version === '1.0') return { doc: setShapes(doc, shapes), select };
  if (kind !== 'capsule') return { doc, select };
  return restructureAndSelect(doc, (draft) =>
    shapes.flatMap(([{ id, node }, shape]) => {
      const [first, ...rest] = asSpheres(shape);
      const item = itemWith(draft.colliders, id);
      item.json = writtenShape('0.x', item.json, first);
      return [id, ...rest.map((sphere) => newCollider(draft, node, sphere, groupsHolding(draft, id)).id)];
    }),
  );
}

export function duplicateColliders(doc: VrmDocument, colliders: Collider[]): Edited {
  return restructureAndSelect(doc, (draft) =>
    colliders.flatMap(({ id, node, shape }) =>
      shape ? newCollider(draft, node, shape, groupsHolding(draft, id), itemWith(draft.colliders, id).json).id : [],
    ),
  );
}

/** A collider cannot be mirrored if it is on the body's midline, or if its bone has no twin. */
export function canMirror(rig: Rig, { node, shape }: Collider, runtime: Runtime): boolean {
  if (!shape || twinNode(rig, node) < 0) return false;
  if (twinNode(rig, node) !== node) return true;
  const image = mirrorShape(rig, shape, node, runtime);
  if (shape.kind === 'plane') {
    const facing = (each: Shape): Vec3 => (each.kind === 'plane' && each.normal) || [0, 0, 1];
    return distance(facing(shape), facing(image)) > 1e-3;
  }
  return distance(shapeCenter(shape), shapeCenter(image)) > ON_MIDLINE * shape.radius;
}

/** Gives each collider a mirror image. A twin that is already there takes the mirrored shape. */
export function mirrorColliders(doc: VrmDocument, colliders: Collider[], runtime: Runtime): Edited {
  const { rig } = doc;
  const twins = twinsOf(rig);
  return restructureAndSelect(doc, (draft) => {
    const done = new Set<string>();
    const made = new Map<string, GroupItem>();
    return colliders.flatMap((collider) => {
      const { id, node } = collider;
      if (!collider.shape || done.has(id) || !canMirror(rig, collider, runtime)) return [];
      const shape = mirrorShape(rig, collider.shape, node, runtime);
      const twin = twins.get(id);
      if (twin) {
        const item = itemWith(draft.colliders, twin);
        item.json = writtenShape(draft.version, item.json, shape);
        done.add(twin);
        return twin;
      }
      const across = twinNode(rig, node);
      const groups = groupsHolding(draft, id).map((group) => {
        const nodes =
          indexOf(rig)
            .groups.get(group.id)
            ?.colliders.map((each) => each.node) ?? [];
        if (across === node || nodes.some((other) => other !== node)) return group;
        // The mirrored collider is used by the springs that use the original, and by their twins.
        const users = rig.chains.filter(({ spring }) => spring.groups.some((each) => each.id === group.id));
        const chains = users.flatMap((chain) => [chain, indexOf(rig).chains.get(twins.get(chain.id) ?? '') ?? chain]);
        const springs = notCarrying(rig, springsOf(chains), across);
        made.set(group.id, made.get(group.id) ?? groupFor(draft, rig, across, springItems(draft, springs)));
        return made.get(group.id) as GroupItem;
      });
      return newCollider(draft, across, shape, groups).id;
    });
  });
}

/** Moves colliders to another bone without moving them in the world, in the pose that `worldOf` gives. */
export function moveColliders(
  doc: VrmDocument,
  colliders: Collider[],
  node: number,
  runtime: Runtime,
  worldOf = (at: number) => restWorld(doc.rig.skeleton)[at],
): VrmDocument {
  const moved = colliders.flatMap((each): [Collider, Shape][] =>
    each.shape ? [[each, reparentShape(each.shape, worldOf(each.node), worldOf(node), runtime)]] : [],
  );
  return setColliderNodes(doc, moved, node);
}
