// Simulates a rig on a motion, in fixed steps. The viewport, the Worker and the commands all get their frames from
// here.

import { add, invert, multiplyQuats, type Quat, smoothstep, sub, transformVector, type Vec3 } from '../util/math.ts';
import { pulse } from '../util/pulse.ts';
import { type Rig, structureOf } from '../vrm/rig.ts';
import { bodyOf } from './body.ts';
import { Constraints } from './constraints.ts';
import { NO_DRAG, pullToward } from './drag-input.ts';
import type { Motion } from './motions/motion.ts';
import { buildPlan } from './plan.ts';
import {
  POSE,
  type Pose,
  ROTATION,
  restPose,
  rotationOf,
  travelMatrix,
  travelSlot,
  vectorAt,
  worldOf,
} from './pose.ts';
import type { RuntimeName } from './runtimes.ts';
import { Solver } from './solver/solver.ts';
import { type Wind, windAt } from './wind.ts';

export interface Conditions {
  runtime: RuntimeName;
  /** Steps a second. */
  rate: number;
  motion: Motion;
  /** Seconds simulated before frame 0, in place of `WARM_UP`. */
  warmUp?: number;
  wind?: Wind;
  /** A test pose: a local rotation for each of these humanoid nodes, applied on top of the motion. */
  turns?: [node: number, turn: Quat][];
}

/** Seconds simulated before frame 0: the body eases out of its rest pose, and the springs settle into the motion. */
const WARM_UP = 2;
/** Seconds of the warm-up over which the body eases in. */
const EASE_IN = 0.8;
/** Frames between the saved states that seeking resumes from. A long motion has no more than the most, further apart. */
const CHECKPOINT = 32;
const MOST_CHECKPOINTS = 512;
/** Seconds that a rough seek plays before its target. Most springs have settled from an edit by then. */
const ROUGH_RUN_UP = 1;

export class Simulation {
  frame = 0;
  /** The pose one step earlier. */
  previous: Pose;
  solver: Solver;
  dragInput = NO_DRAG;
  /** Milliseconds that the solver has taken, and over how many steps. The reader clears them. */
  readonly spent = { milliseconds: 0, steps: 0 };
  private rest: Pose;
  private constraints: Constraints;
  private checkpoints = new Map<number, Float64Array[]>();
  /** The checkpoints from before the latest edits. */
  private outdated = this.checkpoints;
  /** Whether the present state is what playing from the warm-up gives. An edit in mid-play ends that. */
  private isExact = false;

  constructor(
    public rig: Rig,
    public conditions: Conditions,
  ) {
    this.rest = restPose(rig.skeleton);
    this.previous = this.rest.slice();
    this.constraints = new Constraints(rig, this.conditions.runtime);
    this.solver = new Solver(rig, buildPlan(rig, conditions.runtime), this.rest);
    this.seek(0);
    // The warm-up ran before the engine had optimised the loop, and would skew the mean.
    Object.assign(this.spent, { milliseconds: 0, steps: 0 });
  }

  get pose(): Pose {
    return this.solver.pose;
  }

  /**
   * Switches to an edited rig, and continues from the current state. The plan is rebuilt only if the structure changed.
   */
  setRig(rig: Rig): void {
    const old = this.rig;
    this.rig = rig;
    this.outdateCheckpoints();
    const keepsPlan = structureOf(rig) === structureOf(old);
    if (keepsPlan && rig.skeleton === old.skeleton) {
      this.solver.setValues(rig);
      return;
    }
    const before = { pose: this.pose, solver: this.solver };
    const plan = keepsPlan ? this.solver.plan : buildPlan(rig, this.conditions.runtime);
    this.rest = restPose(rig.skeleton);
    this.solver = new Solver(rig, plan, this.rest);
    this.outdated = new Map();
    for (const node of this.solver.turned) {
      if (node < old.skeleton.nodes.length) this.pose.set(rotationOf(before.pose, node), node * POSE + ROTATION);
    }
    this.constraints = new Constraints(rig, this.conditions.runtime);
    this.poseBody();
    this.solver.hold();
    this.solver.continueFrom(before.solver);
    this.previous = this.pose.slice();
  }

  /** Changes the wind or the test pose, and continues from the current state. */
  setInfluences(changes: Pick<Conditions, 'wind' | 'turns'>): void {
    this.conditions = { ...this.conditions, ...changes };
    this.outdateCheckpoints();
  }

  step(): void {
    pulse();
    this.previous.set(this.pose);
    this.frame++;
    this.poseBody();
    const { pull } = this.dragInput;
    if (this.dragInput !== NO_DRAG) this.isExact = false;
    if (pull) pullToward(this.solver, pull.node, add(pull.point, this.travel));
    this.solver.memory.contacts.fill(0);
    const start = performance.now();
    this.solver.step(1 / this.conditions.rate);
    this.spent.milliseconds += performance.now() - start;
    this.spent.steps++;
    const isCheckpoint = this.frame === -CHECKPOINT || (this.frame >= 0 && this.frame % this.spacing === 0);
    if (isCheckpoint && this.isExact && !this.conditions.motion.isLive) this.saveCheckpoint();
  }

  /** Shows frame `target` of the present rig, exactly as playing to it from the warm-up would. */
  seek(target: number): void {
    this.dragInput = NO_DRAG;
    let start = Math.ceil(target / CHECKPOINT - 1) * CHECKPOINT;
    while (start >= -CHECKPOINT && !this.checkpoints.has(start)) start -= CHECKPOINT;
    const saved = this.checkpoints.get(start);
    const isOnTheWay = this.isExact && this.frame <= target && this.frame >= start;
    if (!isOnTheWay) {
      if (saved) this.restore(start, saved);
      else this.rewind();
    }
    this.isExact = true;
    while (this.frame < target) this.step();
  }

  /** Shows about what `seek` would after an edit, in a time that does not grow with `target`. */
  seekRoughly(target: number): void {
    const start = Math.floor((target - ROUGH_RUN_UP * this.conditions.rate) / this.spacing) * this.spacing;
    const saved = this.outdated.get(start);
    if (!saved || this.isExact) {
      this.seek(target);
      return;
    }
    this.dragInput = NO_DRAG;
    this.restore(start, saved);
    while (this.frame < target) this.step();
  }

  /** How far the motion has moved the avatar across the floor. */
  get travel(): Vec3 {
    const [x, , z] = sub(vectorAt(this.pose, travelSlot(this.pose) * POSE), this.dragInput.carried);
    return add([x, 0, z], this.wander());
  }

  /** How far the camera has followed the hips, so many steps ago. */
  wander(stepsAgo = 0): Vec3 {
    const { motion, rate } = this.conditions;
    return motion.wander?.(bodyOf(this.rig), (this.frame - stepsAgo) / rate) ?? [0, 0, 0];
  }

  private get warmUp(): number {
    return this.conditions.warmUp ?? WARM_UP;
  }

  /** Frames between checkpoints. */
  private get spacing(): number {
    const { motion, rate } = this.conditions;
    return CHECKPOINT * Math.max(1, Math.ceil((motion.duration * rate) / (CHECKPOINT * MOST_CHECKPOINTS)));
  }

  private get state(): Float64Array[] {
    return [this.pose, ...this.solver.state];
  }

  private saveCheckpoint(): void {
    this.checkpoints.set(
      this.frame,
      this.state.map((array) => array.slice()),
    );
  }

  private restore(frame: number, saved: Float64Array[]): void {
    for (const [i, array] of this.state.entries()) array.set(saved[i]);
    this.frame = frame;
  }

  private outdateCheckpoints(): void {
    if (this.checkpoints.size > 0) this.outdated = this.checkpoints;
    this.checkpoints = new Map();
    this.isExact = false;
  }

  /** Goes back to the start of the warm-up. Steps from there save no checkpoints until the next seek. */
  rewind(): void {
    this.isExact = false;
    this.frame = -Math.round(this.warmUp * this.conditions.rate);
    this.pose.set(this.rest);
    this.poseBody();
    this.solver.reset();
  }

  private applyDrag(): void {
    const shift = (node: number, by: Vec3) => this.pose.set(add(vectorAt(this.pose, node * POSE), by), node * POSE);
    const { skeleton } = this.rig;
    const hips = skeleton.humanBones.get('hips');
    if (hips !== undefined)
      shift(
        hips,
        transformVector(invert(worldOf(skeleton, this.pose, skeleton.nodes[hips].parent)), this.dragInput.hips),
      );
    shift(travelSlot(this.pose), this.dragInput.carried);
  }

  private poseBody(): void {
    const seconds = this.frame / this.conditions.rate;
    const body = bodyOf(this.rig);

    this.conditions.motion.pose(body, seconds, this.pose);
    // Springs start at rest on a body at rest, as in an app, so that none begins on the wrong side of a limb.
    const eased = (seconds + this.warmUp) / Math.min(EASE_IN, 0.7 * this.warmUp);
    const { wind, turns = [] } = this.conditions;
    for (const [node, turn] of turns)
      this.pose.set(multiplyQuats(rotationOf(this.pose, node), turn), node * POSE + ROTATION);
    if (eased < 1) body.ease(this.pose, smoothstep(eased));
    if (this.dragInput !== NO_DRAG) this.applyDrag();
    this.solver.setWind(wind ? transformVector(body.toFile, windAt(wind, seconds)) : [0, 0, 0]);
    this.constraints.apply(this.pose);
    this.solver.setAbove(travelMatrix(this.pose));
  }
}
