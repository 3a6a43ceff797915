import { memo } from '../vrm/memo.ts';
import { allJoints, type Chain, type Joint, type Rig } from '../vrm/rig.ts';

export interface Mover {
  chain: Chain;
  joint: Joint;
}

/** For each node, the nearest swinging joint at or above it, which is what moves the mesh weighted to that node. */
export const moversOf = memo(({ skeleton, chains }: Rig): (Mover | undefined)[] => {
  const movers = new Array<Mover | undefined>(skeleton.nodes.length);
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
