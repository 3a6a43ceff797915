// The release test: with the body still and no colliders, a settled chain is rotated about its first joint and
// released. It measures the line from that joint to the tip, whose settled direction is called the hang.

import { bodyOf } from '../sim/body.ts';
import { buildPlan } from '../sim/plan.ts';
import { POSE, ROTATION, restPose, rotationOf } from '../sim/pose.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { effectiveValues } from '../sim/runtimes.ts';
import { MATRIX, TAILS } from '../sim/solver/memory.ts';
import { Solver } from '../sim/solver/solver.ts';
import { spreadOf } from '../util/arrays.ts';
import type { Vec3 } from '../util/math.ts';
import {
  add,
  angleBetween,
  axisAngle,
  clamp,
  columnOf,
  cross,
  DEGREE,
  dot,
  IDENTITY,
  invert,
  length,
  multiplyQuats,
  normalize,
  positionOf,
  rotate,
  rotationBetween,
  sub,
  transformVector,
} from '../util/math.ts';
import { pulse } from '../util/pulse.ts';
import type { Chain, Joint, Rig, Values } from '../vrm/rig.ts';
import { rootOf } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { boneLength, chainLength } from './chain-length.ts';
import { tailOnBone, tipJoint } from './driving-joints.ts';
import { isolateChain } from './isolate.ts';

export interface Response {
  /** After this the line stays within 1° of its hang. Null if it has not in 10 s. */
  settleSeconds: number | null;
  /** The largest swing past the hang, as a share of the release angle. */
  overshoot: number;
  /** From the modelled line to the hang. */
  droopDegrees: number;
  /** Degrees from the hang at each step, starting with the release. Negative is past it. */
  angles: number[];
}

export const RELEASE_DEGREES = 30;
const SETTLED_DEGREES = 1;
/** Seconds that a swing is watched for. */
const LONGEST = 10;
/** The hang does not depend on drag, and this drag reaches it fastest. */
const SETTLING_DRAG = 0.35;
const MOST_SETTLING_STEPS = 4000;
/** Degrees. A chain that stays this near to its hang has too little energy left to swing out again. */
const QUIET_DEGREES = 0.03;
/** Share of the time. A chain that is outside the band later may only be passing through it at the end. */
const LATEST_SETTLING = 0.97;

export type ValuesOf = (values: Required<Values>, joint: number) => Required<Values>;

export class ReleaseTest {
  /** The force that moves a tail by one mean bone length in a step. */
  readonly unitPull: number;
  private readonly rig: Rig;
  private readonly solver: Solver;
  private readonly tipNode: number;
  private readonly tip: Vec3;
  private readonly head: Vec3;
  private readonly modelled: Vec3;
  private readonly side: Vec3;
  private start: { hang: Vec3; toward: Vec3; resting: Vec3[]; state: Float64Array[] } | undefined;

  /** The chain must have a joint that swings. */
  constructor(
    whole: Rig,
    chain: Chain,
    runtime: RuntimeName,
    private readonly rate: number,
  ) {
    this.rig = isolateChain(whole, chain);
    const {
      skeleton,
      chains: [own],
    } = this.rig;
    const rest = restPose(skeleton);
    this.solver = new Solver(this.rig, buildPlan(this.rig, runtime), rest);
    const joint = tipJoint(own) as Joint;
    [this.tipNode, this.tip] = [joint.node, tailOnBone(this.rig, joint)];
    this.head = positionOf(restWorld(skeleton)[rootOf(own)]);
    this.side = columnOf(bodyOf(whole).toFile, 0);
    this.unitPull = rate * spreadOf(chain.joints.map((each) => boneLength(whole, each))).mean;
    this.solver.reset();
    this.modelled = this.line();
  }

  /** Lets the chain settle with these values, ready for `release`. Returns the droop in degrees. */
  settle(valuesOf: ValuesOf = (values) => values): number {
    const { solver } = this;
    pulse();
    this.load((values, joint) => ({ ...valuesOf(values, joint), dragForce: SETTLING_DRAG }));
    solver.reset();
    for (let steps = 0; steps < MOST_SETTLING_STEPS && (steps < 3 || this.speed() > 1e-9); steps++)
      solver.step(1 / this.rate);
    const hang = this.line();
    const across = [this.side, [0, 0, 1] as Vec3, [1, 0, 0] as Vec3]
      .map((axis) => cross(axis, hang))
      .find((each) => length(each) > 0.3);
    const toward = normalize(across ?? [0, 0, 0]);
    const turn = axisAngle(cross(hang, toward), RELEASE_DEGREES * DEGREE);
    const resting = solver.plan.bones.map((_, bone) => solver.tail(bone));
    const tails = resting.map((tail) => add(this.head, rotate(turn, sub(tail, this.head))));

    const root = rootOf(this.rig.chains[0]);
    const toParent = invert(restWorld(this.rig.skeleton)[this.rig.skeleton.nodes[root].parent] ?? IDENTITY);
    const [from, to] = [hang, rotate(turn, hang)].map((line) => normalize(transformVector(toParent, line)));
    solver.pose.set(multiplyQuats(rotationBetween(from, to), rotationOf(solver.pose, root)), root * POSE + ROTATION);
    solver.hold();
    for (const [bone, tail] of tails.entries()) solver.placeTail(bone, tail);
    this.start = { hang, toward, resting, state: [solver.pose, ...solver.state].map((array) => array.slice()) };
    return angleBetween(this.modelled, hang) / DEGREE;
  }

  /** Where `settle` left each bone's tail. */
  tails(): Vec3[] {
    return this.start?.resting ?? [];
  }

  /** The values must give the hang that `settle` last found. A swing that outlasts `seconds` counts as unsettled. */
  release(valuesOf: ValuesOf = (values) => values, seconds = LONGEST): Omit<Response, 'droopDegrees'> {
    const { solver, rate } = this;
    const { hang, toward, state } = this.start as NonNullable<typeof this.start>;
    this.load(valuesOf);
    for (const [i, array] of [solver.pose, ...solver.state].entries()) array.set(state[i]);
    const angles = [RELEASE_DEGREES];
    const steps = Math.round(Math.min(seconds, LONGEST) * rate);
    let settled = 0;
    let lowest = 0;
    // It stops early once the chain has been quiet for a third of the time that it swung.
    for (let step = 1, quiet = 0; step <= steps && quiet < Math.max(8, settled / 3); step++) {
      solver.step(1 / rate);
      const line = this.line();
      const angle = Math.acos(clamp(dot(line, hang), -1, 1)) / DEGREE;
      angles.push(dot(line, toward) < 0 ? -angle : angle);
      lowest = Math.min(lowest, angles[step]);
      if (angle > SETTLED_DEGREES) settled = step;
      quiet = angle < QUIET_DEGREES ? quiet + 1 : 0;
    }
    return {
      settleSeconds: settled > LATEST_SETTLING * steps ? null : settled / rate,
      overshoot: 0 - lowest / RELEASE_DEGREES,
      angles,
    };
  }

  private load(valuesOf: ValuesOf): void {
    const [chain] = this.rig.chains;
    const joints = chain.joints.map(({ settings, ...joint }, i) => ({
      ...joint,
      settings: { ...settings, values: valuesOf(effectiveValues(settings.values, this.solver.plan.runtime), i) },
    }));
    this.solver.setValues({ ...this.rig, chains: [{ ...chain, joints }] });
  }

  private speed(): number {
    const { tails } = this.solver.memory;
    let most = 0;
    for (let at = 0; at < tails.length; at += TAILS) {
      for (let i = at; i < at + 3; i++) most = Math.max(most, Math.abs(tails[i] - tails[i + 3]));
    }
    return most;
  }

  private line(): Vec3 {
    const { world } = this.solver.memory;
    const m = this.tipNode * MATRIX;
    const [x, y, z] = this.tip;
    const part = (i: number) =>
      world[m + i] * x + world[m + i + 3] * y + world[m + i + 6] * z + world[m + i + 9] - this.head[i];
    return normalize([part(0), part(1), part(2)]);
  }
}

/** Returns undefined for a chain with no swinging joint, or of zero length. */
export function responseOf(rig: Rig, chain: Chain, runtime: RuntimeName, rate: number): Response | undefined {
  if (!(chainLength(rig, chain) > 0)) return undefined;
  const test = new ReleaseTest(rig, chain, runtime, rate);
  const droopDegrees = test.settle();
  return { ...test.release(), droopDegrees };
}

/** The chain that stands for several: the one of middle length. */
export function typicalChain(rig: Rig, chains: Chain[]): Chain | undefined {
  const sized = chains.map((chain) => ({ chain, size: chainLength(rig, chain) })).filter(({ size }) => size > 0);
  return sized.sort((a, b) => a.size - b.size)[sized.length >> 1]?.chain;
}
