import { Quaternion, Vector3 } from 'three';
import { POSE, type Pose, ROTATION, SCALE, travelSlot } from '../sim/pose.ts';
import type { Skeleton } from '../vrm/skeleton.ts';
import type { Model } from './model.ts';

const [pivotTurn, pivotPlace] = [new Quaternion(), new Vector3()];

/** Copies a pose of this skeleton onto the model's nodes. Nothing else ever moves them. */
export function poseModel({ scene, nodes }: Pick<Model, 'scene' | 'nodes'>, pose: Pose, skeleton: Skeleton): void {
  const slot = travelSlot(pose);
  for (let index = 0; index <= slot; index++) {
    const node = index === slot ? scene : nodes[index];
    if (!node) continue;
    node.position.fromArray(pose, index * POSE);
    node.quaternion.fromArray(pose, index * POSE + ROTATION);
    node.scale.fromArray(pose, index * POSE + SCALE);
    // The model has only the file's own nodes. An appended parent is a pivot, which is never scaled.
    const parent = skeleton.nodes[index]?.parent ?? -1;
    if (parent < nodes.length) continue;
    pivotTurn.fromArray(pose, parent * POSE + ROTATION);
    node.position.applyQuaternion(pivotTurn).add(pivotPlace.fromArray(pose, parent * POSE));
    node.quaternion.premultiply(pivotTurn);
  }
}
