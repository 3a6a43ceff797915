// What the subjects of one conversion share.

import type { GLTF } from '@gltf-transform/core';
import type { VRM } from '@pixiv/types-vrm-0.0';
import type { VRMCVRM } from '@pixiv/types-vrmc-vrm-1.0';
import type { Mat4, Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Loss } from './words.ts';

export interface Job {
  /** The avatar as it came, with no edits pending. */
  doc: VrmDocument;
  /** A copy of its JSON, which the subjects change in place. */
  gltf: GLTF.IGLTF & { nodes: GLTF.INode[]; extensions: Record<string, unknown> };
  /** One of these is read, and the other is filled in. */
  v0: VRM;
  v1: VRMCVRM;
  /** Notes what the other version cannot hold, with the name of what has it. */
  lose(loss: Loss, name?: string): void;
}

/** The half turn between the way that 0.x faces and the way that 1.0 does. */
export const HALF_TURN: Mat4 = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1];
export const turned = ([x, y, z]: number[]): Vec3 => [0 - x, y, 0 - z];

/** From 1.0's axes to the Unity vector that 0.x stores. */
export const unityVector = ([x, y, z]: number[]) => ({ x: 0 - x, y, z });

/** In a table of what 0.x and 1.0 call each thing: the name in 1.0, and the name in 0.x. */
export const lookUp = <Key, Value>(pairs: readonly (readonly [Key, Value])[], key: unknown) =>
  pairs.find(([first]) => first === key)?.[1];
export const lookBack = <Key, Value>(pairs: readonly (readonly [Key, Value])[], value: unknown) =>
  pairs.find(([, second]) => second === value)?.[0];

/** An object's `extras`, which ride along to what it becomes. */
export const extrasOf = (owner: unknown) => ({ extras: (owner as { extras?: unknown } | undefined)?.extras });

/** VRM 1.0 allows no empty list. */
export const unlessEmpty = <Item>(list: Item[]) => (list.length > 0 ? list : undefined);

/** Leaves no empty `extensions` behind. */
export function dropExtension(owner: { extensions?: Record<string, unknown> }, name: string): void {
  const { [name]: _, ...others } = owner.extensions ?? {};
  owner.extensions = Object.keys(others).length > 0 ? others : undefined;
}

/** The nodes that show a mesh. */
export const nodesWith = ({ gltf }: Job, mesh: number | undefined) =>
  [...gltf.nodes.keys()].filter((node) => mesh !== undefined && gltf.nodes[node].mesh === mesh);

/** Between Unity's offset of a texture, which counts from the bottom, and glTF's. It is its own inverse. */
export const flipped = ([x, y]: number[], [, height]: number[]): [number, number] => [x, 1 - y - height];
