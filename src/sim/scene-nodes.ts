// Copies poses to and from three.js objects. It needs only a few public members, so three.js is not imported.

import { POSE, type Pose, ROTATION, SCALE } from './pose.ts';
import { offset } from './solver/memory.ts';

export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The members of three.js's `Object3D` that are used. Callers may pass objects of their own, so require no more. */
export interface SceneNode {
  readonly position: Vector;
  readonly quaternion: Vector & { readonly w: number; set?(x: number, y: number, z: number, w: number): unknown };
  readonly scale: Vector;
  readonly parent: SceneNode | null;
  readonly matrix: { readonly elements: number[] };
  readonly matrixWorld: { readonly elements: number[] };
  matrixAutoUpdate: boolean;
  matrixWorldNeedsUpdate: boolean;
  updateWorldMatrix(updateParents: boolean, updateChildren: boolean): void;
}

export interface Selection {
  indices: Int32Array;
  objects: SceneNode[];
  // Cached members of the objects, which three.js never replaces. Reading them from objects of many classes is slow.
  positions: Vector[];
  quaternions: SceneNode['quaternion'][];
  scales: Vector[];
  matrices: number[][];
}

export function selectionOf(nodes: ArrayLike<SceneNode>, indices: number[]): Selection {
  return {
    indices: Int32Array.from(indices),
    objects: indices.map((index) => nodes[index]),
    positions: indices.map((index) => nodes[index].position),
    quaternions: indices.map((index) => nodes[index].quaternion),
    scales: indices.map((index) => nodes[index].scale),
    matrices: indices.map((index) => nodes[index].matrix.elements),
  };
}

/** Reads the positions and scales, and says whether a scale has changed. */
export function readPlacement({ indices, positions, scales }: Selection, pose: Pose): boolean {
  let isRescaled = false;
  for (let i = 0; i < indices.length; i++) {
    const position = positions[i];
    const { x, y, z } = scales[i];
    const at = offset(indices[i], POSE);
    pose[at] = position.x;
    pose[at + 1] = position.y;
    pose[at + 2] = position.z;
    if (pose[at + SCALE] === x && pose[at + SCALE + 1] === y && pose[at + SCALE + 2] === z) continue;
    pose[at + SCALE] = x;
    pose[at + SCALE + 1] = y;
    pose[at + SCALE + 2] = z;
    isRescaled = true;
  }
  return isRescaled;
}

/** The same, with the rotations. */
export function readPose(selection: Selection, pose: Pose): boolean {
  const { indices, quaternions } = selection;
  for (let i = 0; i < indices.length; i++) {
    const quaternion = quaternions[i];
    const at = offset(indices[i], POSE) + ROTATION;
    pose[at] = quaternion.x;
    pose[at + 1] = quaternion.y;
    pose[at + 2] = quaternion.z;
    pose[at + 3] = quaternion.w;
  }
  return readPlacement(selection, pose);
}

/** Writes `matrix`, not `quaternion`, whose setter recomputes Euler angles and would cost more than the step. */
export function writeJoints({ indices, objects, matrices }: Selection, pose: Pose): void {
  for (let i = 0; i < objects.length; i++) {
    const m = matrices[i];
    const at = offset(indices[i], POSE);
    const x = pose[at + ROTATION];
    const y = pose[at + ROTATION + 1];
    const z = pose[at + ROTATION + 2];
    const w = pose[at + ROTATION + 3];
    const sx = pose[at + SCALE];
    const sy = pose[at + SCALE + 1];
    const sz = pose[at + SCALE + 2];
    m[0] = (1 - 2 * (y * y + z * z)) * sx;
    m[1] = 2 * (x * y + w * z) * sx;
    m[2] = 2 * (x * z - w * y) * sx;
    m[4] = 2 * (x * y - w * z) * sy;
    m[5] = (1 - 2 * (x * x + z * z)) * sy;
    m[6] = 2 * (y * z + w * x) * sy;
    m[8] = 2 * (x * z + w * y) * sz;
    m[9] = 2 * (y * z - w * x) * sz;
    m[10] = (1 - 2 * (x * x + y * y)) * sz;
    m[12] = pose[at];
    m[13] = pose[at + 1];
    m[14] = pose[at + 2];
    objects[i].matrixWorldNeedsUpdate = true;
  }
}

export function writeQuaternions({ indices, quaternions }: Selection, pose: Pose): void {
  for (let i = 0; i < indices.length; i++) {
    const at = offset(indices[i], POSE) + ROTATION;
    quaternions[i].set?.(pose[at], pose[at + 1], pose[at + 2], pose[at + 3]);
  }
}
