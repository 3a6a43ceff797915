// How long a chain and its bones are, and how far along it each joint lies.

import { distance, positionOf } from '../util/math.ts';
import { type Chain, type Joint, LEAF_TAIL, type Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';

/** Metres in the file's space, at rest. */
export function boneLength({ skeleton }: Rig, { node, tail }: Joint): number {
  const worlds = restWorld(skeleton);
  return tail < 0 ? LEAF_TAIL : distance(positionOf(worlds[node]), positionOf(worlds[tail]));
}

/** The length of the line that follows first children. */
export function chainLength(rig: Rig, { joints }: Chain): number {
  const end = joints.findIndex(({ tail }) => tail < 0);
  return joints.slice(0, end < 0 ? undefined : end + 1).reduce((sum, joint) => sum + boneLength(rig, joint), 0);
}

/** Each joint's place along its chain, from 0 at the root to 1 at the last that swings. */
export function sharesAlong({ joints }: Chain): number[] {
  const depths = new Map<number, number>();
  for (const { node, tail } of joints) depths.set(tail, (depths.get(node) ?? 0) + 1);
  const own = joints.map(({ node }) => depths.get(node) ?? 0);
  const deepest = own.reduce((most, depth) => Math.max(most, depth), 1);
  return own.map((depth) => depth / deepest);
}
