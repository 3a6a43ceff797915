// A setup is all that the fit may change about a rig, as plain data that a Worker can be sent.

import { bodyOf } from '../sim/body.ts';
import { DEFAULT_RUNTIME, effectiveValues, runtimeFor } from '../sim/runtimes.ts';
import {
  add,
  clamp,
  invert,
  type Mat4,
  maxScaleOf,
  multiply,
  transformPoint,
  transformVector,
  type Vec3,
} from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { type Collider, type Rig, type Shape, settingsOf, type Values } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';

export interface ChainSetup {
  /** One for each joint in 1.0, and one for the whole chain in 0.x. */
  values: Required<Values>[];
  /** The author's groups that it uses, as places in `rig.groups`. */
  groups: number[];
  /** The ids of the added colliders that it uses. */
  added: number[];
  /** For the node of a last joint, the translation of a new end node that it points at. */
  ends: Record<number, Vec3>;
  /**
   * A pivot is a new first bone, which ends at the chain's root. No collider can move a chain without one at its root.
   * This is the way from the root to the pivot: metres, in body space at rest.
   */
  pivot?: Vec3;
}

/** A change to one of the author's colliders. */
export interface ColliderEdit {
  /** Metres, in body space at rest. */
  shift: Vec3;
  /** Multiplies the radius. */
  growth: number;
}

/** A new sphere, or a mirrored pair of them. Metres, in body space at rest. */
export interface AddedCollider {
  id: number;
  radius: number;
  spheres: { node: number; center: Vec3 }[];
  /** Only a lap guard has it: the degrees by which its face leans forward where it meets the skirt's roots. */
  tilt?: number;
  /** Only a leg guard has it: the bone and the side of it, such as `UpperLeg 1` for the front of the thighs. */
  guards?: string;
}

export interface Setup {
  /** By place in `rig.chains`. */
  chains: Record<number, ChainSetup>;
  /** By place in `rig.colliders`. */
  edits: Record<number, ColliderEdit>;
  added: AddedCollider[];
}

/** The setup that changes nothing. */
export const setupOf = memo((rig: Rig): Setup => {
  const runtime = runtimeFor(DEFAULT_RUNTIME, rig.version);
  const chains = rig.chains.map((chain) => ({
    values: settingsOf([chain]).map(({ values }) => effectiveValues(values, runtime)),
    groups: chain.spring.groups.map((group) => rig.groups.indexOf(group)),
    added: [],
    ends: {},
  }));
  return { chains: { ...chains }, edits: {}, added: [] };
});

export const countSpheres = ({ added }: Setup) => added.reduce((sum, { spheres }) => sum + spheres.length, 0);

/** Each added sphere, in the order in which they push: bone by bone, so that those of one bone can share a group. */
export const addedSpheres = ({ added }: Setup) =>
  added
    .flatMap((collider) => collider.spheres.map((sphere) => ({ ...sphere, collider })))
    .sort((a, b) => a.node - b.node);

export const nextAddedId = ({ added }: Setup) => Math.max(-1, ...added.map(({ id }) => id)) + 1;

/** Names a collider of either kind: one of the author's by its place in the rig, an added one by a negative number. */
export const keyOfAdded = (id: number) => -1 - id;
export const idOfAdded = (key: number) => -1 - key;

/** Rounds a point in a node's space to a tenth of a millimetre in the world, which keeps the file readable. */
export function roundLocal(point: Vec3, world: Mat4, size: number): Vec3 {
  const digits = clamp(Math.round(4 + Math.log10(maxScaleOf(world) / size || 1)), 0, 12);
  return point.map((value) => Number(value.toFixed(digits)) + 0) as Vec3;
}

export function editedShape(rig: Rig, { node, shape }: Collider, edit: ColliderEdit | undefined): Shape | undefined {
  if (!edit || !shape || shape.kind === 'plane') return shape;
  const { toFile, size } = bodyOf(rig);
  const world = restWorld(rig.skeleton)[node];
  const shift = transformVector(multiply(invert(world), toFile), edit.shift);
  const moved = (point: Vec3) => (edit.shift.some(Boolean) ? roundLocal(add(point, shift), world, size) : point);
  const radius = edit.growth === 1 ? shape.radius : Number((shape.radius * edit.growth).toPrecision(2));
  return {
    ...shape,
    radius,
    offset: moved(shape.offset),
    ...(shape.kind === 'capsule' && { tail: moved(shape.tail) }),
  };
}

/** An added sphere in the space of a node with this matrix. */
export function addedShape(rig: Rig, center: Vec3, radius: number, world: Mat4): Shape {
  const { toFile, size } = bodyOf(rig);
  const offset = roundLocal(transformPoint(multiply(invert(world), toFile), center), world, size);
  return { kind: 'sphere', offset, radius: Number((radius / maxScaleOf(world)).toPrecision(3)), inside: false };
}

/** A pivot's translation in the space of its parent, and the values of its joint. */
export function pivotNode(rig: Rig, root: number, pivot: Vec3, first: Required<Values>) {
  const { toFile, size } = bodyOf(rig);
  const { parent, translation } = rig.skeleton.nodes[root];
  const world = restWorld(rig.skeleton)[parent];
  return {
    translation: roundLocal(add(translation, transformVector(multiply(invert(world), toFile), pivot)), world, size),
    // Gravity would make the root sag. A 0.x joint cannot differ from its group.
    values: rig.version === '0.x' ? first : { ...first, gravityPower: 0 },
  };
}
