// Plays any amount of time in fixed steps, so that the motion does not depend on the display's rate.

import type { Mat4 } from '../util/math.ts';
import { blendNode, POSE, type Pose, ROTATION } from './pose.ts';
import type { Solver } from './solver/solver.ts';

/** Seconds. A longer time between calls is a pause, such as a hidden tab, and only `AFTER_PAUSE` of it is played. */
const PAUSE = 0.25;
const AFTER_PAUSE = 0.05;
/** Steps. A step that is due within this is taken now, so that rounding never leaves one for the next call. */
const ROUNDING = 1e-6;

/** A call allocates nothing. */
export class FixedSteps {
  /** The caller writes the body's present pose here before each `advance`. */
  readonly input: Pose;
  /** The body's pose at the last call, and the matrix above it then and at a step. */
  private readonly lastInput: Pose;
  private readonly lastAbove = new Float64Array(16);
  private readonly above = new Float64Array(16);
  /** The pose one step before the solver's, and the one that is shown. */
  private readonly previous: Pose;
  private readonly shown: Pose;
  private readonly turned: Int32Array;
  /** The share of a step that has passed since the last one. */
  private phase = 0;

  constructor(
    private readonly solver: Solver,
    private readonly rate: number,
  ) {
    [this.input, this.lastInput, this.previous, this.shown] = [0, 1, 2, 3].map(() => solver.pose.slice());
    this.turned = Int32Array.from(solver.turned);
  }

  /** Starts again from the solver's pose, at the beginning of a step. */
  restart(above: Mat4): void {
    for (const pose of [this.input, this.lastInput, this.previous]) pose.set(this.solver.pose);
    this.lastAbove.set(above);
    this.phase = 0;
  }

  /** Gives the pose to show. Its springs lie between the last two steps, and so are one step behind the body. */
  advance(dt: number, above: Mat4): Pose {
    const { solver, input, previous, shown, turned, rate } = this;
    if (dt > PAUSE) {
      // The body may have moved far, so the springs are carried along with it and lose their speed.
      this.poseBody(1, above);
      solver.hold();
      this.lastInput.set(input);
      this.lastAbove.set(above);
    }
    const span = rate * (dt > PAUSE ? AFTER_PAUSE : Math.max(dt, 0) || 0);
    const count = Math.floor(this.phase + span + ROUNDING);
    for (let step = 1; step <= count; step++) {
      this.poseBody(Math.min((step - this.phase) / span, 1), above);
      previous.set(solver.pose);
      solver.step(1 / rate);
    }
    this.phase = Math.max(0, this.phase + span - count);
    this.lastInput.set(input);
    for (let i = 0; i < 16; i++) this.lastAbove[i] = above[i];

    shown.set(input);
    for (let i = 0; i < turned.length; i++) {
      blendNode(shown, previous, solver.pose, this.phase, turned[i]);
      // Only the rotation is the springs' to set.
      const at = turned[i] * POSE;
      for (let k = 0; k < POSE; k++) if (k < ROTATION || k >= ROTATION + 4) shown[at + k] = input[at + k];
    }
    return shown;
  }

  /** Gives the solver the body as it was this share of the way from the last call to this one. */
  private poseBody(share: number, above: Mat4): void {
    const { solver, turned, lastAbove } = this;
    const { pose, posed } = solver.memory;
    // `shown` serves as scratch space for the springs' rotations. It is overwritten after the steps.
    this.shown.set(pose);
    for (let i = 0; i < posed.length; i++) blendNode(pose, this.lastInput, this.input, share, posed[i]);
    for (let i = 0; i < turned.length; i++) {
      const at = turned[i] * POSE + ROTATION;
      for (let k = at; k < at + 4; k++) pose[k] = this.shown[k];
    }
    for (let column = 0; column < 16; column += 4) {
      let before = 0;
      let after = 0;
      let blended = 0;
      for (let i = column; i < column + 3; i++) {
        this.above[i] = lastAbove[i] + (above[i] - lastAbove[i]) * share;
        before += lastAbove[i] ** 2;
        after += above[i] ** 2;
        blended += this.above[i] ** 2;
      }
      // A blend of two directions is shorter than either, so each axis gets its length back.
      const length = Math.sqrt(before) + (Math.sqrt(after) - Math.sqrt(before)) * share;
      if (column < 12 && blended > 0)
        for (let i = column; i < column + 3; i++) this.above[i] *= length / Math.sqrt(blended);
    }
    solver.setAbove(this.above);
  }
}
