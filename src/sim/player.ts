// One playing simulation, with its displayed pose and the recent positions of its tips.

import { clamp, sub, type Vec3 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { Display } from './display.ts';
import { type Scenario, simulate } from './scenario.ts';
import type { Conditions, Simulation } from './simulation.ts';

/** Seconds. */
const TRAIL = 0.8;

export class Player {
  readonly display = new Display();
  simulation: Simulation;
  /** For each of the latest frames, every bone's tail as the camera sees it. Empty unless `keepsTrails`. */
  trail: Vec3[][] = [];
  keepsTrails = false;

  constructor(
    rig: Rig,
    private scenario: Scenario | Conditions,
  ) {
    this.simulation = simulate(rig, scenario);
  }

  /**
   * Switches to an edited rig or another scenario, and returns what happened. A new rig, wind or test pose continues
   * from the current state. A new motion, rate or runtime restarts at frame 0.
   */
  update(rig: Rig, scenario: Scenario | Conditions): 'same' | 'changed' | 'restarted' {
    const { simulation, scenario: old } = this;
    this.scenario = scenario;
    if (scenario.motion !== old.motion || scenario.rate !== old.rate || scenario.runtime !== old.runtime) {
      this.simulation = simulate(rig, scenario);
      this.trail = [];
      return 'restarted';
    }
    const isSteady = scenario.wind === old.wind && scenario.turns === old.turns;
    if (isSteady && rig === simulation.rig) return 'same';
    const { plan } = simulation.solver;
    if (rig !== simulation.rig) simulation.setRig(rig);
    if (!isSteady) simulation.setInfluences({ wind: scenario.wind, turns: scenario.turns });
    if (plan !== simulation.solver.plan) this.trail = [];
    return 'changed';
  }

  /** Advances from the current state to a later time, and displays it. */
  play(seconds: number, elapsed: number): void {
    const { simulation } = this;
    const exact = seconds * this.scenario.rate;
    const frame = Math.ceil(exact - 1e-6);
    while (simulation.frame < frame) {
      simulation.step();
      this.record();
    }
    this.display.show(simulation, clamp(1 - (simulation.frame - exact), 0, 1), elapsed);
  }

  /** Shows a time exactly as playing to it from the warm-up would, unless `isRough`. */
  seek(seconds: number, isRough = false): void {
    const lead = this.keepsTrails ? TRAIL : 0;
    const frame = Math.ceil((seconds - lead) * this.scenario.rate - 1e-6);
    if (isRough) this.simulation.seekRoughly(frame);
    else this.simulation.seek(frame);
    this.trail = [];
    this.play(seconds, 0);
  }

  private record(): void {
    const { solver, travel } = this.simulation;
    if (!this.keepsTrails) return;
    this.trail.push(solver.plan.bones.map((_, bone) => sub(solver.tail(bone), travel)));
    if (this.trail.length > TRAIL * this.scenario.rate) this.trail.shift();
  }
}
