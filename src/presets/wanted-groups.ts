// The collider groups that a preset asks for, on this file's nodes and in the shapes that its version can store.

import { asSpheres } from '../rigging/shapes.ts';
import { isNearScale } from '../rigging/unscaled-node.ts';
import { groupBy } from '../util/arrays.ts';
import { add, roundToFloat, type Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { roleOf } from '../vrm/edits/draft-nodes.ts';
import { GUARD_NODE, isGuard } from '../vrm/own-nodes.ts';
import type { Collider, ColliderGroup, Rig, Shape, Spring } from '../vrm/rig.ts';
import { bodyBones, worldScaleOf } from '../vrm/skeleton.ts';
import { carriersIn } from './carriers.ts';
import type { Preset, PresetCollider } from './format.ts';
import type { BoneMatch } from './match-bones.ts';
import { shapeInBody } from './space.ts';
import type { Noter } from './words.ts';

/** Where a collider goes: on `node`, or with a `scale` on a node that is yet to be appended under it. */
export interface Home {
  node: number;
  scale?: number;
  /** A guard goes on a node of its own under `node`. */
  isGuard?: boolean;
}

/** The shape is in body space. */
export type Wanted = Home & { shape: Shape };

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
export const regionOf = ({ skeleton }: Rig, node: number) => bodyBones(skeleton)[node] ?? node;

export const regionsOf = (rig: Rig, groups: WantedGroup[]) =>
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
    const own = bones.boneOf(collider.bone);
    const guarded = (own.name ?? own.id).startsWith(GUARD_NODE) ? own.parent : undefined;
    const carrier = carrierOf(guarded ?? collider.bone);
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
    const home = guarded ? { node: carrier.node, isGuard: true } : homeOf(rig, carrier.node, own.scale);
    return shapes.map((each) => ({ ...home, shape: each }));
  }

  const carried = memo(({ name, colliders }: Preset['colliderGroups'][number]) => {
    const each = colliders.map((collider) => placed(collider, name));
    const parts = groupBy(each.flat(), ({ node, scale, isGuard }) => isOld && `${node} ${scale} ${isGuard}`);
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

/** One of the file's own colliders in body space, or none if it has no shape. */
export function inBody(rig: Rig, collider: Collider): Wanted[] {
  const shape = shapesOf(rig)(collider);
  const home = isGuard(rig, collider)
    ? { node: rig.skeleton.nodes[collider.node].parent, isGuard: true }
    : { node: collider.node };
  return shape ? [{ ...home, shape }] : [];
}

const shapesOf = memo((rig: Rig) => memo(({ node, shape }: Collider) => shape && shapeInBody(rig, node, shape)));
