// A pose is every node's local transform in one flat array, followed by the transform of the root nodes' parent.
import {
  compose,
  IDENTITY,
  IDENTITY_QUAT,
  type Mat4,
  multiply,
  type Quat,
  type Transform,
  type Vec3,
} from '../util/math.ts';
import { type Skeleton, worldMatrices } from '../vrm/skeleton.ts';

/** Numbers for each node: translation at 0, rotation at 3, scale at 7. */
export const POSE = 10;
export const ROTATION = 3;
export const SCALE = 7;

export type Pose = Float64Array;

export function restPose({ nodes }: Skeleton): Pose {
  const pose = new Float64Array((nodes.length + 1) * POSE);
  const travel: Transform = { translation: [0, 0, 0], rotation: IDENTITY_QUAT, scale: [1, 1, 1] };
  [...nodes, travel].forEach(({ translation, rotation, scale }, node) => {
    pose.set([...translation, ...rotation, ...scale], node * POSE);
  });
  return pose;
}

/** The slot after the last node. It holds the root nodes' parent, which moves the whole avatar. */
export const travelSlot = (pose: Pose) => pose.length / POSE - 1;

export const vectorAt = (array: ArrayLike<number>, at: number): Vec3 => [array[at], array[at + 1], array[at + 2]];

export function rotationOf(pose: Pose, node: number): Quat {
  const at = node * POSE + ROTATION;
  return [pose[at], pose[at + 1], pose[at + 2], pose[at + 3]];
}

export function transformOf(pose: Pose, node: number): Transform {
  const at = node * POSE;
  return { translation: vectorAt(pose, at), rotation: rotationOf(pose, node), scale: vectorAt(pose, at + SCALE) };
}

export const travelMatrix = (pose: Pose): Mat4 => compose(transformOf(pose, travelSlot(pose)));

/** One node's world matrix. Node −1 is the parent of the root nodes. */
export function worldOf({ nodes }: Skeleton, pose: Pose, node: number): Mat4 {
  let world = IDENTITY;
  for (let at = node; at >= 0; at = nodes[at].parent) world = multiply(compose(transformOf(pose, at)), world);
  return multiply(travelMatrix(pose), world);
}

/** Every node's world matrix. */
export function worldsOf(skeleton: Skeleton, pose: Pose, above = travelMatrix(pose)): Mat4[] {
  const locals = skeleton.nodes.map((_, node) => transformOf(pose, node));
  return worldMatrices(skeleton, locals, above);
}

/** Writes the pose that lies the fraction `t` of the way from one step to the next. */
export function blendPoses(out: Pose, from: Pose, to: Pose, t: number): void {
  for (let node = 0; node * POSE < out.length; node++) blendNode(out, from, to, t, node);
}

export function blendNode(out: Pose, from: Pose, to: Pose, t: number, node: number): void {
  const at = node * POSE;
  const q = at + ROTATION;
  const sign =
    from[q] * to[q] + from[q + 1] * to[q + 1] + from[q + 2] * to[q + 2] + from[q + 3] * to[q + 3] < 0 ? -1 : 1;
  for (let i = at; i < at + POSE; i++) out[i] = from[i] + ((i >= q && i < q + 4 ? sign : 1) * to[i] - from[i]) * t;
  const size = Math.sqrt(out[q] ** 2 + out[q + 1] ** 2 + out[q + 2] ** 2 + out[q + 3] ** 2);
  for (let i = q; i < q + 4; i++) out[i] /= size;
}
