// How far a pivot may carry a chain's root. The cloth between the waist and the root stretches with it.

import { boneLength } from '../measure/chain-length.ts';
import { loadMatrix } from '../sim/solver/memory.ts';
import { sumBy } from '../util/arrays.ts';
import { distance, positionOf } from '../util/math.ts';
import { rootOf } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import type { IslandMeter } from './island-meter.ts';
import { FIT } from './parameters/index.ts';

export interface Tether {
  /** The root's node, and that of its parent in the file. */
  root: number;
  anchor: number;
  /** Metres that they may be apart at no cost. */
  length: number;
}

export function tetherOf({ rig, anatomy }: IslandMeter, chain: number): Tether {
  const root = rootOf(rig.chains[chain]);
  const anchor = rig.skeleton.nodes[root].parent;
  const [from, to] = [root, anchor].map((node) => positionOf(restWorld(rig.skeleton)[node]));
  const slack = FIT.slackShare * sumBy(rig.chains[chain].joints, (joint) => boneLength(rig, joint));
  return { root, anchor, length: distance(from, to) + Math.max(slack, FIT.leastSlack / anatomy.scale) };
}

/** The most metres by which a root is further from its anchor than its tether allows, in this pose. */
export function stretchOf(world: Float64Array, tethers: Tether[]): number {
  const placeOf = (node: number) => positionOf(loadMatrix(world, node));
  return Math.max(0, ...tethers.map(({ root, anchor, length }) => distance(placeOf(root), placeOf(anchor)) - length));
}
