// The body's poses in a motion, worked out once, so that any number of rigs can be played against it.

import { POSE, restPose, SCALE, travelMatrix, vectorAt } from '../../sim/pose.ts';
import { lastFrame } from '../../sim/scenario.ts';
import { type Conditions, Simulation } from '../../sim/simulation.ts';
import type { Mat4, Vec3 } from '../../util/math.ts';
import type { Rig } from '../../vrm/rig.ts';

export interface Recording {
  rate: number;
  /** The places in a pose of the numbers that the motion changes. */
  channels: Int32Array;
  /** Those numbers, for one step after another. */
  values: Float64Array;
  /** Every step, from the start of the warm-up. `above` is the matrix of what lies above the roots. */
  steps: { frame: number; above: Mat4; wind?: Vec3; isMeasured: boolean }[];
  /** How many of the steps are measured. */
  samples: number;
}

/** About `perSecond` frames a second are measured, and the last is one of them. */
export function record(rig: Rig, conditions: Conditions, perSecond: number): Recording {
  const last = lastFrame(conditions);
  const every = Math.max(1, Math.round(conditions.rate / perSecond));
  // A simulation plays its warm-up as it is made, and this one is played from the start below.
  const simulation = new Simulation({ ...rig, chains: [] }, { ...conditions, warmUp: 0 });
  simulation.conditions = conditions;
  const nodes = new Set([...rig.skeleton.humanBones.values(), ...rig.constraints.map(({ node }) => node)]);
  const places = Int32Array.from(
    [...nodes].flatMap((node) => Array.from({ length: SCALE }, (_, k) => node * POSE + k)),
  );
  const [steps, poses]: [Recording['steps'], Float64Array[]] = [[], []];
  for (simulation.rewind(); simulation.frame <= last; simulation.step()) {
    const { frame, pose } = simulation;
    const values = new Float64Array(places.length);
    for (let i = 0; i < places.length; i++) values[i] = pose[places[i]];
    poses.push(values);
    steps.push({
      frame,
      above: travelMatrix(pose),
      wind: conditions.wind && vectorAt(simulation.solver.memory.forces, 0),
      isMeasured: frame >= 0 && (frame === last || (last - frame) % every === 0),
    });
  }

  const rest = restPose(rig.skeleton);
  const moving = [...places.keys()].filter((i) => poses.some((values) => values[i] !== rest[places[i]]));
  const values = new Float64Array(poses.length * moving.length);
  for (const [step, pose] of poses.entries()) {
    for (let i = 0; i < moving.length; i++) values[step * moving.length + i] = pose[moving[i]];
  }
  const samples = steps.filter(({ isMeasured }) => isMeasured).length;
  return { rate: conditions.rate, channels: Int32Array.from(moving, (i) => places[i]), values, steps, samples };
}
