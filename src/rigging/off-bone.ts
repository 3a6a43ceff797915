// How far a collider lies from its bone. The check warns of one that is too far, and rigging makes none.

import { bodyOf } from '../sim/body.ts';
import { add, distance, length, multiplyScalar, positionOf, sub, type Vec3 } from '../util/math.ts';
import { roleOf } from '../vrm/edits/draft-nodes.ts';
import type { Rig } from '../vrm/rig.ts';
import { bodyBones, pastPivot, restWorld } from '../vrm/skeleton.ts';
import { distanceToAxis, type Solid } from './world-colliders.ts';

/** In hip heights. No part of a body or its clothes stands this far from its bone. */
const FAR = 0.4;
/** The same for one end of a capsule, which may run on along a whole leg. */
const FAR_END = 1;
/** The most `share` of a collider that Sway places. It leaves room for rounding. */
export const SAFE_SHARE = 0.95;

/** From a point to the nearest line that leads from this bone to a child. Appended helper nodes are looked through. */
function distanceToBone({ skeleton }: Rig, node: number, point: Vec3): number {
  const { name, parent } = skeleton.nodes[node];
  const bone = roleOf(name, skeleton.nodes[parent]?.name) === 'colliders' ? parent : node;
  const placeOf = (each: number) => positionOf(restWorld(skeleton)[each]);
  const start = placeOf(bone);
  return skeleton.nodes[bone].children.reduce(
    (least, child) => {
      const span = sub(placeOf(pastPivot(skeleton, child)), start);
      return Math.min(least, distanceToAxis({ start, span }, point));
    },
    distance(start, point),
  );
}

/**
 * `gap` is the metres between the bone and the collider's further end. `share` is above 1 for a collider that is too
 * far. It is 0 for one that is not on the body, such as a floor.
 */
export function offBone(rig: Rig, node: number, { start, span, radius }: Solid): { gap: number; share: number } {
  if (!bodyBones(rig.skeleton)[node]) return { gap: 0, share: 0 };
  const nearGap = distanceToBone(rig, node, add(start, multiplyScalar(span, 0.5))) - radius - length(span) / 2;
  const gap = Math.max(distanceToBone(rig, node, start), distanceToBone(rig, node, add(start, span))) - radius;
  return { gap, share: Math.max(nearGap / FAR, gap / FAR_END) / bodyOf(rig).size };
}
