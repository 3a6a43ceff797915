// How much of each vertex the springs move.

import type { Skin } from '../../mesh/skin.ts';
import type { Rig } from '../../vrm/rig.ts';
import { MEASURE } from './parameters.ts';

/** For each node, the nearest of `joints` at or above it, or −1. */
function nearestJoints({ skeleton }: Rig, joints: Set<number>): Int32Array {
  const nearest = new Int32Array(skeleton.nodes.length);
  for (const node of skeleton.order)
    nearest[node] = joints.has(node) ? node : (nearest[skeleton.nodes[node].parent] ?? -1);
  return nearest;
}

/**
 * `chains` lists each chain's nodes. Gives for each vertex the share of it that they move, and the node of the joint
 * that moves it most, or −1. A chain that is painted faintly has its shares multiplied by its `gains`, so that the
 * largest is `MEASURE.faintPeak`: its mesh is cloth all the same.
 */
export function springWeightsOf({ rig, surface }: Skin, chains: number[][]) {
  const { slots, weights, bones } = surface;
  const jointOf = nearestJoints(rig, new Set(chains.flat()));
  const springWeights = new Float32Array(weights.length / 4);
  const vertexJoints = new Int32Array(springWeights.length).fill(-1);
  for (let i = 0; i < weights.length; i++) {
    const joint = weights[i] > 0 ? jointOf[bones[slots[i]].node] : -1;
    if (joint >= 0) springWeights[i >> 2] += weights[i];
    if (vertexJoints[i >> 2] < 0) vertexJoints[i >> 2] = joint;
  }

  const [peaks, gains] = [new Float32Array(jointOf.length), new Float32Array(jointOf.length).fill(1)];
  vertexJoints.forEach((joint, vertex) => {
    if (joint >= 0) peaks[joint] = Math.max(peaks[joint], springWeights[vertex]);
  });
  // Where chains overlap, the longest decides.
  for (const nodes of chains.toSorted((a, b) => a.length - b.length)) {
    const peak = nodes.reduce((most, node) => Math.max(most, peaks[node]), 0);
    for (const node of nodes) gains[node] = peak < MEASURE.strayWeight ? 1 : Math.max(1, MEASURE.faintPeak / peak);
  }
  vertexJoints.forEach((joint, vertex) => {
    if (joint >= 0) springWeights[vertex] *= gains[joint];
  });
  return { springWeights, vertexJoints, gains };
}
