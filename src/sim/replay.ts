// Plays a rig's springs against recorded motions.

import { IDENTITY, type Mat4 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { pathToRoot } from '../vrm/skeleton.ts';
import { Constraints } from './constraints.ts';
import { buildPlan } from './plan.ts';
import { POSE, type Pose, restPose } from './pose.ts';
import type { Recording } from './recording.ts';
import type { RuntimeName } from './runtimes.ts';
import { withAncestors } from './schedule.ts';
import { storeMatrix } from './solver/memory.ts';
import { Solver } from './solver/solver.ts';
import { placeNode } from './solver/transforms.ts';

const [NEVER, WHEN_MEASURED, EVERY_STEP] = [0, 1, 2];

/** Usual springs are still by then. */
const SETTLE_SECONDS = 2;

export class Replay {
  readonly solver: Solver;
  /** The watched nodes' world matrices at the last measured step. The solver's own cover only what it needs. */
  readonly world: Float64Array;
  private readonly rest: Pose;

  private readonly watched: number[];
  /** When each node's recorded pose is needed. */
  private readonly needs: Uint8Array;
  /** A recording is made without the springs, so constraints that may follow them are played here. */
  private readonly constraints?: Constraints;

  /** `world` keeps the `watched` nodes and their ancestors. */
  constructor(rig: Rig, runtime: RuntimeName, watched: Iterable<number> = rig.skeleton.order) {
    const needed = withAncestors(rig, [...watched]);
    this.watched = rig.skeleton.order.filter((node) => needed.has(node));
    this.rest = restPose(rig.skeleton);
    this.solver = new Solver(rig, buildPlan(rig, runtime), this.rest);
    this.world = new Float64Array(this.solver.memory.world.length);
    this.needs = new Uint8Array(rig.skeleton.nodes.length);
    for (const node of needed) this.needs[node] = WHEN_MEASURED;
    for (const node of this.solver.memory.posed) this.needs[node] = EVERY_STEP;
    const joints = new Set(this.solver.plan.bones.map(({ node }) => node));
    if (rig.constraints.some(({ source }) => pathToRoot(rig.skeleton, source).some((node) => joints.has(node)))) {
      this.constraints = new Constraints(rig, runtime);
      this.needs.fill(EVERY_STEP);
      for (const { node } of rig.constraints) this.needs[node] = NEVER;
    }
    for (const node of joints) this.needs[node] = NEVER;
  }

  /** Lets the springs come to rest on the body's rest pose. */
  settle(rate: number, seconds = SETTLE_SECONDS): Float64Array {
    const { solver } = this;
    solver.pose.set(this.rest);
    solver.setAbove(IDENTITY);
    solver.setWind([0, 0, 0]);
    solver.reset();
    for (let step = 0; step < seconds * rate; step++) {
      this.constraints?.apply(solver.pose);
      solver.step(1 / rate);
    }
    return this.place(IDENTITY);
  }

  /** `measure` is called at each measured step. `sample` counts those from 0. */
  play(recording: Recording, measure: (world: Float64Array, sample: number, frame: number) => void): void {
    const { rate, channels, steps } = recording;
    const { solver, needs } = this;
    const { pose } = solver;
    const [solved, watched]: number[][] = [[], []];
    for (let i = 0; i < channels.length; i++) {
      const need = needs[(channels[i] / POSE) | 0];
      if (need !== NEVER) (need === EVERY_STEP ? solved : watched).push(i);
    }
    pose.set(this.rest);
    solver.setWind([0, 0, 0]);
    let [sample, isFirst] = [0, true];
    for (const { values, above, wind, isMeasured, frame } of steps) {
      for (let i = 0; i < solved.length; i++) pose[channels[solved[i]]] = values[solved[i]];
      this.constraints?.apply(pose);
      solver.setAbove(above);
      if (wind) solver.setWind(wind);
      if (isFirst) solver.reset();
      else solver.step(1 / rate);
      isFirst = false;
      if (!isMeasured) continue;
      for (const i of watched) pose[channels[i]] = values[i];
      measure(this.place(above), sample++, frame);
    }
  }

  private place(above: Mat4): Float64Array {
    const { pose, parents } = this.solver.memory;
    storeMatrix(this.world, parents.length, above);
    for (const node of this.watched) placeNode(this.world, pose, node, parents[node], false);
    return this.world;
  }
}
