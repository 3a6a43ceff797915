// The rig: a view of a document's spring data, the same for VRM 0.x and 1.0. Vectors are in glTF space, lengths in
// metres and angles in radians. What the file lacks is missing here too, and a broken reference is left out.
import { multiplyScalar, normalize, type Quat, type Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { pastPivot, type Skeleton } from './skeleton.ts';

export type Version = '0.x' | '1.0';

export interface RigItem {
  /** Survives edits, and is never exported. */
  id: string;
  /** The item's JSON pointer in the current document. */
  pointer: string;
}

export const NUMBER_KEYS = ['stiffness', 'gravityPower', 'dragForce', 'hitRadius'] as const;
export type NumberKey = (typeof NUMBER_KEYS)[number];
export type Values = { [Key in NumberKey]?: number } & { gravityDir?: Vec3 };
export type ValueKey = keyof Values;
export const VALUE_KEYS: readonly ValueKey[] = [...NUMBER_KEYS, 'gravityDir'];

/** The object that stores a set of values: a joint in 1.0, a bone group in 0.x. */
export interface Settings extends RigItem {
  values: Values;
}

export interface Limit {
  kind: 'cone' | 'hinge' | 'spherical';
  /** Half-widths. A cone or hinge has `angle`; a spherical limit has `pitch` and `yaw`. */
  angle?: number;
  pitch?: number;
  yaw?: number;
  rotation: Quat;
  /** Pitch and yaw were stored under their draft names. */
  draft?: boolean;
}

/** Metres. A 0.x leaf has no child to point at, so every runtime gives it a tail of this length. */
export const LEAF_TAIL = 0.07;

/** That tail in the leaf's own space, where it goes on along the leaf's translation. */
export const leafTailOf = (translation: Vec3) => multiplyScalar(normalize(translation), LEAF_TAIL);

export interface Joint extends RigItem {
  node: number;
  /** The node that it points at, or −1 for a 0.x leaf and for the last joint of a 1.0 chain. */
  tail: number;
  settings: Settings;
  limit?: Limit;
}

/** A 1.0 spring or a 0.x bone group. */
export interface Spring extends RigItem {
  name: string;
  /** A node, or −1 for none. */
  center?: number;
  groups: ColliderGroup[];
}

/** One strand: a whole 1.0 spring, whose id it shares, or one root of a 0.x bone group with its descendants. */
export interface Chain extends RigItem {
  name: string;
  spring: Spring;
  /** The joints that swing, parents first. */
  joints: Joint[];
  /** The last joint of a 1.0 spring: only a tail, whose values are never used. */
  end?: Joint;
}

export type Shape =
  | { kind: 'sphere'; offset: Vec3; radius: number; inside: boolean }
  | { kind: 'capsule'; offset: Vec3; radius: number; inside: boolean; tail: Vec3 }
  | { kind: 'plane'; offset: Vec3; normal?: Vec3 };

export interface Collider extends RigItem {
  node: number;
  /** In the node's space. Missing where the file gives none that can be read. */
  shape?: Shape;
  /** Present where `shape` comes from the extended-collider extension: what other readers use in its place. */
  extended?: { specVersion?: string; fallback?: Shape };
  /** 0.x: it has no offset or no radius, and `shape` has 0 there. */
  isIncomplete?: boolean;
}

export interface ColliderGroup extends RigItem {
  name: string;
  colliders: Collider[];
  /** 0.x: the node that carries all of the group's colliders. */
  node?: number;
  /** 0.x: an earlier group has no valid node. */
  followsBroken?: boolean;
  /** 0.x: it names no node. UniVRM reads that as node 0, and so does `node`. */
  lacksNode?: boolean;
}

export interface Constraint {
  kind: 'roll' | 'aim' | 'rotation';
  node: number;
  source: number;
  /** Unit, in the node's space. A rotation constraint does not use it. */
  axis: Vec3;
  weight: number;
  /** Whether it has a released `specVersion`, and `extensionsUsed` does not leave the extension out. */
  isDeclared: boolean;
}

export interface Rig {
  version: Version;
  skeleton: Skeleton;
  springs: Spring[];
  chains: Chain[];
  colliders: Collider[];
  groups: ColliderGroup[];
  constraints: Constraint[];
  /** The rig as the file was opened. Only an edited rig has it. */
  original?: Rig;
}

/** A chain's joints as the file lists them, the unused last one included. */
export const allJoints = (chain: Chain): Joint[] => (chain.end ? [...chain.joints, chain.end] : chain.joints);

/** The chain's first node, or −1 where it has none. */
export const rootOf = (chain: Chain): number => (chain.joints[0] ?? chain.end)?.node ?? -1;

/** The chain's first node that is not a pivot. It identifies the chain, whether or not a pivot is added. */
export const ownRootOf = ({ skeleton }: Rig, chain: Chain): number => pastPivot(skeleton, rootOf(chain));

/** The colliders that a spring tests, in order, repeats included. */
export const collidersOf = (spring: Spring): Collider[] => spring.groups.flatMap((group) => group.colliders);

/** The springs that these chains belong to, each once. */
export const springsOf = (chains: Chain[]): Spring[] => [...new Set(chains.map((chain) => chain.spring))];

/** Each object that stores values for these chains, once. */
export function settingsOf(chains: Chain[]): Settings[] {
  return [...new Set(chains.flatMap((chain) => chain.joints.map((joint) => joint.settings)))];
}

/** The rig's items by id. */
export const indexOf = memo((rig: Rig) => {
  const byId = <T extends RigItem>(items: T[]) => new Map(items.map((item) => [item.id, item]));
  const joints = new Map<string, { joint: Joint; chain: Chain }>();
  for (const chain of rig.chains) for (const joint of allJoints(chain)) joints.set(joint.id, { joint, chain });
  return {
    springs: byId(rig.springs),
    chains: byId(rig.chains),
    colliders: byId(rig.colliders),
    groups: byId(rig.groups),
    joints,
  };
});

/** Equal for two rigs that differ only in numbers: values, and the sizes and places of shapes and limits. */
export const structureOf = memo((rig: Rig): string => {
  const ids = (items: RigItem[]) => items.map((item) => item.id);
  return JSON.stringify([
    rig.skeleton.nodes.length,
    rig.springs.map((spring) => [spring.id, spring.name, spring.center, ids(spring.groups)]),
    rig.chains.map((chain) => [chain.id, ...allJoints(chain).map((joint) => `${joint.id}@${joint.node}`)]),
    rig.groups.map((group) => [group.id, group.name, group.followsBroken, group.lacksNode, ids(group.colliders)]),
    rig.colliders.map(({ id, node, shape, extended, isIncomplete }) => [
      id,
      node,
      isIncomplete,
      shape?.kind,
      shape?.kind !== 'plane' && shape?.inside,
      extended?.specVersion,
      extended?.fallback?.kind,
    ]),
  ]);
});

/** The chains of `after` that `before` lacks. */
export const addedChains = (before: Rig, after: Rig) =>
  after.chains.filter(({ id }) => !indexOf(before).chains.has(id));

export const addedChainIds = (before: Rig, after: Rig) => addedChains(before, after).map(({ id }) => id);
