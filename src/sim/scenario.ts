// A scenario is every input of a simulation apart from the rig. It is plain data, so it can be sent to a Worker.
import type { Rig } from '../vrm/rig.ts';
import type { MotionSource } from './motions/index.ts';
import { motionOf } from './motions/index.ts';
import type { Conditions } from './simulation.ts';
import { Simulation } from './simulation.ts';

export interface Scenario extends Omit<Conditions, 'motion'> {
  motion: MotionSource;
}

export const simulate = (rig: Rig, scenario: Scenario) =>
  new Simulation(rig, { ...scenario, motion: motionOf(scenario.motion) });

/** The number of the motion's last frame. */
export const lastFrame = ({ motion, rate }: Conditions) => Math.max(1, Math.round(motion.duration * rate));
