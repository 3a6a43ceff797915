// The body's part in a motion, worked out once, so that any number of rigs can be tried against it.

import { POSE, travelMatrix, vectorAt } from '../../sim/pose.ts';
import { lastFrame } from '../../sim/scenario.ts';
import type { Conditions } from '../../sim/simulation.ts';
import { Simulation } from '../../sim/simulation.ts';
import type { Mat4, Vec3 } from '../../util/math.ts';
import type { Rig } from '../../vrm/rig.ts';
import type { Anatomy } from './anatomy.ts';
import { placeParts } from './posed-body.ts';

export interface Recording {
  rate: number;
  /** The nodes that move. */
  nodes: number[];
  /** For each step, from the start of the warm-up: seven numbers for each of `nodes`, what lies above the roots, and the wind. */
  steps: {
    pose: Float64Array;
    above: Mat4;
    wind: Vec3;
    frame: number /** Only where it is measured. */;
    placements?: Float64Array;
  }[];
}

export const RECORDED = 7;

/** Measures each `every`th frame from 0 on. */
export function record(
  anatomy: Anatomy,
  rig: Rig,
  conditions: Conditions,
  every: number,
  last = lastFrame(conditions),
): Recording {
  const { skeleton } = rig;
  const simulation = new Simulation({ ...rig, chains: [] }, conditions);
  const nodes = [...new Set([...skeleton.humanBones.values(), ...rig.constraints.map(({ node }) => node)])];
  const steps: Recording['steps'] = [];
  for (simulation.rewind(); simulation.frame <= last; simulation.step()) {
    const { frame } = simulation;
    const pose = new Float64Array(nodes.length * RECORDED);
    for (let i = 0; i < pose.length; i++)
      pose[i] = simulation.pose[nodes[Math.floor(i / RECORDED)] * POSE + (i % RECORDED)];
    const isMeasured = frame >= 0 && (last - frame) % every === 0;
    steps.push({
      pose,
      frame,
      above: travelMatrix(simulation.pose),
      wind: vectorAt(simulation.solver.memory.wind, 0),
      placements: isMeasured ? placeParts(anatomy, skeleton, simulation.pose) : undefined,
    });
  }
  return { rate: conditions.rate, nodes, steps };
}
