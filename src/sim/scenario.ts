// A scenario is every input of a simulation apart from the rig. It is plain data, so it can be sent to a Worker.
import type { Rig } from '../vrm/rig.ts';
import { type MotionSource, motionOf } from './motions/index.ts';
import { type Conditions, Simulation } from './simulation.ts';

export interface Scenario extends Omit<Conditions, 'motion'> {
  motion: MotionSource;
}

export const conditionsOf = ({ motion, ...rest }: Scenario | Conditions): Conditions => ({
  ...rest,
  motion: typeof motion === 'object' && 'pose' in motion ? motion : motionOf(motion),
});

export const simulate = (rig: Rig, scenario: Scenario | Conditions) => new Simulation(rig, conditionsOf(scenario));

/** The number of the motion's last frame. */
export const lastFrame = ({ motion, rate }: Conditions) => Math.max(1, Math.round(motion.duration * rate));
