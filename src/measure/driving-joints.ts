// Which joint moves each node, and where its bone ends.

import { invert, positionOf, transformPoint, type Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { allJoints, type Chain, type Joint, leafTailOf, type Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';

export interface DrivingJoint {
  chain: Chain;
  joint: Joint;
}

/** For each node, the nearest swinging joint at or above it, which is what moves the mesh weighted to that node. */
export const drivingJoints = memo(({ skeleton, chains }: Rig): (DrivingJoint | undefined)[] => {
  const movers = new Array<DrivingJoint | undefined>(skeleton.nodes.length);
  for (const chain of chains) for (const joint of chain.joints) movers[joint.node] = { chain, joint };
  for (const node of skeleton.order) movers[node] ??= movers[skeleton.nodes[node].parent];
  return movers;
});

/** The nodes that these chains move. */
export function nodesMovedBy({ skeleton }: Rig, chains: Chain[]): Set<number> {
  const moved = new Set(
    chains.flatMap((chain) => (chain.joints.length > 0 ? allJoints(chain) : [])).map((j) => j.node),
  );
  for (const node of skeleton.order) if (moved.has(skeleton.nodes[node].parent)) moved.add(node);
  return moved;
}

/** Whether any of its joints swings. A 1.0 spring of one joint has only a tip. */
export const swings = ({ joints }: Chain) => joints.length > 0;

/** The joint at the end of the line that follows first children. */
export const tipJoint = ({ joints }: Chain): Joint | undefined => joints.find(({ tail }) => tail < 0) ?? joints.at(-1);

/** A bone's tail in the joint's own space. A 0.x leaf has none in the file, so runtimes add one. */
export function tailOnBone({ skeleton }: Rig, { node, tail }: Joint): Vec3 {
  if (tail < 0) return leafTailOf(skeleton.nodes[node].translation);
  if (skeleton.nodes[tail].parent === node) return skeleton.nodes[tail].translation;
  return transformPoint(invert(restWorld(skeleton)[node]), positionOf(restWorld(skeleton)[tail]));
}

/** A bone's tail in the file's space, at rest. `local` is the tail in the joint's space. */
export const tailAtRest = (rig: Rig, joint: Joint, local = tailOnBone(rig, joint)) =>
  transformPoint(restWorld(rig.skeleton)[joint.node], local);
