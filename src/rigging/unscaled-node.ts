// The node that a new collider goes on. `colliderNodes` says why that is not always its bone.

import { IDENTITY, type Mat4, multiply, roundToFloat } from '../util/math.ts';
import { colliderNodes } from '../vrm/edits/collider-nodes.ts';
import type { Draft } from '../vrm/edits/draft.ts';
import { restWorld, type Skeleton, worldScaleOf } from '../vrm/skeleton.ts';

/** Share by which a node's scale may differ from the wanted one. Apps then disagree on a radius by too little to see. */
const SAME_SCALE = 0.03;

export const isNearScale = (scale: number, wanted: number) => Math.abs(scale - wanted) <= SAME_SCALE * wanted;

/** The matrix of a child that only scales, evenly. */
export const scaledBy = (matrix: Mat4, scale: number) =>
  multiply(matrix, IDENTITY.with(0, scale).with(5, scale).with(10, scale));

/** Gives a function from a bone to a node of scale 1 that follows it, with that node's matrix at rest. */
export function unscaledNodes(draft: Draft, skeleton: Skeleton): (bone: number) => { node: number; world: Mat4 } {
  const colliderNode = colliderNodes(draft, skeleton);
  return (bone) => {
    const [world, own] = [restWorld(skeleton)[bone], worldScaleOf(skeleton, bone)];
    if (isNearScale(own, 1) || !(own > 0)) return { node: bone, world };
    const scale = roundToFloat(1 / own);
    return { node: colliderNode(bone, scale), world: scaledBy(world, scale) };
  };
}
