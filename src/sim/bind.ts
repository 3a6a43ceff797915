// Runs the solver on the caller's three.js scene. It needs only a few public members, so three.js is not imported.

import { IDENTITY } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { buildPlan } from './plan.ts';
import { POSE, type Pose, ROTATION, restPose, SCALE } from './pose.ts';
import { DEFAULT_RUNTIME, type RuntimeName } from './runtimes.ts';
import { offset } from './solver/memory.ts';
import { Solver } from './solver/solver.ts';

interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The members of three.js's `Object3D` that are used. */
export interface SceneNode {
  readonly position: Vector;
  readonly quaternion: Vector & { readonly w: number };
  readonly scale: Vector;
  readonly parent: SceneNode | null;
  readonly matrix: { readonly elements: number[] };
  readonly matrixWorld: { readonly elements: number[] };
  matrixAutoUpdate: boolean;
  matrixWorldNeedsUpdate: boolean;
  updateWorldMatrix(updateParents: boolean, updateChildren: boolean): void;
}

export interface Springs {
  /** One step of `dt` seconds. Reads the nodes' pose, and sets each joint's local `matrix`. */
  update(dt: number): void;
  /** Puts the joints at rest under the current pose, with zero velocity. Call it after a teleport. */
  reset(): void;
}

/**
 * Plays a rig's springs on three.js nodes. `nodes[i]` is the object of glTF node `i`, in its rest pose.
 * The joints' `matrixAutoUpdate` is turned off, and their `quaternion` is left at rest.
 */
export function bindSprings(rig: Rig, nodes: ArrayLike<SceneNode>, options: { runtime?: RuntimeName } = {}): Springs {
  const plan = buildPlan(rig, options.runtime ?? DEFAULT_RUNTIME);
  const heads = new Set(plan.bones.map((bone) => bone.node));
  const others = [...plan.above, ...plan.ancestors, ...plan.riders];
  const missing = [...others, ...heads].find((index) => !nodes[index]);
  if (missing !== undefined) {
    throw new TypeError(`nodes[${missing}] is missing. Pass the Object3D of every glTF node, in the file's order.`);
  }

  const pose = restPose(rig.skeleton);
  const pick = (indices: number[]): Selection => ({
    indices: Int32Array.from(indices),
    objects: indices.map((index) => nodes[index]),
    positions: indices.map((index) => nodes[index].position),
    quaternions: indices.map((index) => nodes[index].quaternion),
    scales: indices.map((index) => nodes[index].scale),
    matrices: indices.map((index) => nodes[index].matrix.elements),
  });
  const joints = pick([...heads]);
  const body = pick(others);
  const all = pick(rig.skeleton.order.filter((index) => nodes[index]));
  const roots = [...others, ...heads]
    .filter((index) => rig.skeleton.nodes[index].parent < 0)
    .map((index) => nodes[index]);

  function above(): number[] {
    const parent = roots.length > 0 ? roots[0].parent : null;
    if (!parent) return IDENTITY;
    parent.updateWorldMatrix(true, false);
    return parent.matrixWorld.elements;
  }

  readPose(all, pose);
  const solver = new Solver(rig, plan, pose, pose.slice(), [...above()]);
  solver.reset();
  solver.unplaceColliders();
  for (const joint of joints.objects) joint.matrixAutoUpdate = false;
  writeJoints(joints, pose);

  return {
    update(dt) {
      solver.setAbove(above());
      readPose(body, pose);
      readPlacement(joints, pose);
      solver.step(dt);
      writeJoints(joints, pose);
    },
    reset() {
      solver.setAbove(above());
      readPose(all, pose);
      solver.reset();
      writeJoints(joints, pose);
    },
  };
}

interface Selection {
  indices: Int32Array;
  objects: SceneNode[];
  // Cached members of the objects, which three.js never replaces. Reading them from objects of many classes is slow.
  positions: Vector[];
  quaternions: SceneNode['quaternion'][];
  scales: Vector[];
  matrices: number[][];
}

function readPlacement({ indices, positions, scales }: Selection, pose: Pose): void {
  for (let i = 0; i < indices.length; i++) {
    const position = positions[i];
    const scale = scales[i];
    const at = offset(indices[i], POSE);
    pose[at] = position.x;
    pose[at + 1] = position.y;
    pose[at + 2] = position.z;
    pose[at + SCALE] = scale.x;
    pose[at + SCALE + 1] = scale.y;
    pose[at + SCALE + 2] = scale.z;
  }
}

function readPose(selection: Selection, pose: Pose): void {
  readPlacement(selection, pose);
  const { indices, quaternions } = selection;
  for (let i = 0; i < indices.length; i++) {
    const quaternion = quaternions[i];
    const at = offset(indices[i], POSE) + ROTATION;
    pose[at] = quaternion.x;
    pose[at + 1] = quaternion.y;
    pose[at + 2] = quaternion.z;
    pose[at + 3] = quaternion.w;
  }
}

/** Writes `matrix`, not `quaternion`, whose setter recomputes Euler angles and would cost more than the step. */
function writeJoints({ indices, objects, matrices }: Selection, pose: Pose): void {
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
