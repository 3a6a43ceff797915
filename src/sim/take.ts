// A take is all that decides a run apart from the rig, as plain data that a Worker can be sent.
import type { Rig } from '../vrm/rig.ts';
import type { MotionSource } from './motions/index.ts';
import { motionOf } from './motions/index.ts';
import type { Conditions } from './simulation.ts';
import { Simulation } from './simulation.ts';

export interface Take extends Omit<Conditions, 'motion'> {
  motion: MotionSource;
}

export const simulate = (rig: Rig, take: Take) => new Simulation(rig, { ...take, motion: motionOf(take.motion) });

/** The number of the motion's last frame. */
export const lastFrame = ({ motion, rate }: Conditions) => Math.max(1, Math.round(motion.duration * rate));

/** Brings a simulation to the first frame at or after a time, and gives the share of its last step that has passed. */
export function catchUp(simulation: Simulation, seconds: number): number {
  const exact = seconds * simulation.conditions.rate;
  const frame = Math.ceil(exact - 1e-6);
  if (frame < simulation.frame) simulation.seek(frame);
  while (simulation.frame < frame) simulation.step();
  return Math.min(1, 1 - (frame - exact));
}
