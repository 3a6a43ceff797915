// The body's poses in a motion, for rigs to be played against.

import type { Mat4, Vec3 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { POSE, SCALE, travelMatrix, vectorAt } from './pose.ts';
import { lastFrame } from './scenario.ts';
import { type Conditions, Simulation } from './simulation.ts';

interface Step {
  frame: number;
  /** One number for each of the channels. */
  values: Float64Array;
  /** The matrix of what lies above the roots. */
  above: Mat4;
  wind?: Vec3;
  isMeasured: boolean;
}

export interface Recording {
  rate: number;
  /** The places in a pose of the numbers that a motion can change. */
  channels: Int32Array;
  /** Every step, from the start of the warm-up. */
  steps: Iterable<Step>;
  /** How many of the steps are measured. */
  samples: number;
}

/**
 * Each step is worked out as it is played, so a long motion takes no more memory than a short one. About `perSecond`
 * frames a second are measured, and the last is one of them.
 */
export function record(rig: Rig, conditions: Conditions, perSecond: number): Recording {
  const last = lastFrame(conditions);
  const every = Math.max(1, Math.round(conditions.rate / perSecond));
  const nodes = new Set([...rig.skeleton.humanBones.values(), ...rig.constraints.map(({ node }) => node)]);
  const channels = Int32Array.from(
    [...nodes].flatMap((node) => Array.from({ length: SCALE }, (_, k) => node * POSE + k)),
  );
  function* play(): Generator<Step> {
    // A simulation plays its warm-up as it is made, and this one is played from the start below.
    const simulation = new Simulation({ ...rig, chains: [] }, { ...conditions, warmUp: 0 });
    simulation.conditions = conditions;
    for (simulation.rewind(); simulation.frame <= last; simulation.step()) {
      const { frame, pose } = simulation;
      const values = new Float64Array(channels.length);
      for (let i = 0; i < channels.length; i++) values[i] = pose[channels[i]];
      yield {
        frame,
        values,
        above: travelMatrix(pose),
        wind: conditions.wind && vectorAt(simulation.solver.memory.forces, 0),
        isMeasured: frame >= 0 && (last - frame) % every === 0,
      };
    }
  }
  return { rate: conditions.rate, channels, steps: { [Symbol.iterator]: play }, samples: Math.floor(last / every) + 1 };
}
