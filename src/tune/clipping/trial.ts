// Plays a rig against a recorded motion, and measures how deep some of its swinging vertices go into the body.

import { nearestHeads } from '../../sim/order.ts';
import { buildPlan } from '../../sim/plan.ts';
import type { Pose } from '../../sim/pose.ts';
import { POSE, ROTATION, restPose } from '../../sim/pose.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { MATRIX } from '../../sim/solver/memory.ts';
import { Solver } from '../../sim/solver/solver.ts';
import type { Vec3 } from '../../util/math.ts';
import { IDENTITY, invert, multiplyScalar, transformPoint } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { Chain, Rig } from '../../vrm/rig.ts';
import { structureOf } from '../../vrm/rig.ts';
import type { Skeleton } from '../../vrm/skeleton.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import type { Anatomy } from './anatomy.ts';
import { depthOf, PLACEMENT, placeParts } from './posed-body.ts';
import type { Recording } from './recording.ts';
import { RECORDED } from './recording.ts';

export interface Outcome {
  /** Metres: the mean over vertices and frames. */
  depth: number;
  /** Radians: the joints' mean angle from their settled pose. */
  swing: number;
}

/** Hears of each vertex that clips, by its place in `anatomy.vertices`. `found` then holds the part and the point. */
export type Listener = (frame: number, vertex: number, depth: number) => void;

/** In body sizes: 1 mm on a usual avatar. It cannot be seen, and it is the error of the solid. */
const UNSEEN = 0.0012;
const SETTLING_STEPS = 150;
/** Vertices are tried against the body in runs of this many, which lie near each other. */
const RUN = 12;

/** Up to `most` of the vertices that these chains move, evenly spread, as places in `anatomy.vertices`. */
export function sampleOf({ heads }: Anatomy, chains: Chain[], most: number): number[] {
  const nodes = new Set(chains.flatMap(({ joints }) => joints.map(({ node }) => node)));
  const all = [...heads.keys()].filter((i) => nodes.has(heads[i])).sort((a, b) => heads[a] - heads[b]);
  const stride = Math.max(1, all.length / most);
  // The golden ratio keeps the picks from falling in step with the mesh's rings.
  return Array.from(
    { length: Math.min(most, all.length) },
    (_, i) => all[Math.floor(i * stride + ((i * 0.618034) % 1) * (stride - 1))],
  );
}

export class Trial {
  solver: Solver;
  /** The sample's vertices, where they were last measured. */
  readonly points: Float64Array;
  private readonly rest: Pose;
  private readonly settled: Pose;
  /** The solver's world matrices, and then those of the body's parts. */
  private readonly palette: Float64Array;
  /** Four for each vertex: an offset into the palette, and the point in that space times its weight, with the weight. */
  private readonly carriers: Int32Array;
  private readonly locals: Float64Array;
  private readonly near: Int32Array;

  constructor(
    private readonly anatomy: Anatomy,
    private rig: Rig,
    private readonly runtime: RuntimeName,
    readonly sample: number[],
  ) {
    const { skeleton } = rig;
    this.rest = restPose(skeleton);
    this.settled = this.rest.slice();
    this.solver = new Solver(rig, buildPlan(rig, runtime), this.rest.slice(), this.rest);
    this.points = new Float64Array(3 * sample.length);
    this.near = new Int32Array(anatomy.parts.length);
    const partsAt = this.solver.memory.world.length;
    this.palette = new Float64Array(partsAt + anatomy.parts.length * PLACEMENT);
    this.carriers = new Int32Array(4 * sample.length);
    this.locals = new Float64Array(16 * sample.length);

    const heads = nearestHeads(rig, this.solver.plan.bones);
    const toHead = memo(invert);
    const { slots, weights, bones } = anatomy.surface;
    sample.forEach((place, i) => {
      const vertex = anatomy.vertices[place];
      const point = [...anatomy.rest.subarray(3 * vertex, 3 * vertex + 3)] as Vec3;
      for (let k = 0; k < 4; k++) {
        const [{ node }, weight] = [bones[slots[4 * vertex + k]], weights[4 * vertex + k]];
        const head = heads[node];
        this.carriers[4 * i + k] = head >= 0 ? head * MATRIX : partsAt + anatomy.partOf[node] * PLACEMENT;
        const local = head >= 0 ? transformPoint(toHead(restWorld(skeleton)[head]), point) : point;
        this.locals.set([...multiplyScalar(local, weight), weight], 16 * i + 4 * k);
      }
    });
  }

  /** Takes a rig with the same joints. */
  setRig(rig: Rig): void {
    if (structureOf(rig) === structureOf(this.rig)) this.solver.setValues(rig);
    else this.solver = new Solver(rig, buildPlan(rig, this.runtime), this.solver.pose, this.rest);
    this.rig = rig;
  }

  /** Lets the springs hang in the rest pose, which `play` then counts swing from. Gives the points, and which clip. */
  settle(rate: number): { points: Float64Array; clips: Set<number> } {
    const { solver } = this;
    solver.pose.set(this.rest);
    solver.setAbove(IDENTITY);
    solver.setWind([0, 0, 0]);
    solver.reset();
    for (let step = 0; step < SETTLING_STEPS; step++) solver.step(1 / rate);
    this.settled.set(solver.pose);
    const clips = new Set<number>();
    this.measure(restPlacements(this.anatomy)(this.rig.skeleton), 0, (_, vertex) => clips.add(vertex));
    return { points: this.points.slice(), clips };
  }

  play(
    { rate, nodes, steps }: Recording,
    listener?: Listener,
    afterFrame?: (placements: Float64Array) => void,
  ): Outcome {
    const { solver } = this;
    const { pose, memory } = solver;
    const read = new Set(memory.posed);
    for (const { node } of solver.plan.bones) read.delete(node);
    const used = [...nodes.keys()].filter((i) => read.has(nodes[i]));
    const outcome = { depth: 0, swing: 0 };
    let measured = 0;
    pose.set(this.rest);
    for (const step of steps) {
      for (const i of used) for (let k = 0; k < RECORDED; k++) pose[nodes[i] * POSE + k] = step.pose[i * RECORDED + k];
      solver.setAbove(step.above);
      solver.setWind(step.wind);
      if (step === steps[0]) solver.reset();
      else solver.step(1 / rate);
      if (!step.placements) continue;
      measured++;
      outcome.depth += this.measure(step.placements, step.frame, listener);
      outcome.swing += this.swing();
      afterFrame?.(step.placements);
    }
    return { depth: outcome.depth / (measured * this.sample.length || 1), swing: outcome.swing / (measured || 1) };
  }

  private swing(): number {
    const { pose, plan } = this.solver;
    let sum = 0;
    for (const { node } of plan.bones) {
      let cosine = 0;
      for (let q = node * POSE + ROTATION, end = q + 4; q < end; q++) cosine += pose[q] * this.settled[q];
      sum += 2 * Math.acos(Math.min(1, Math.abs(cosine)));
    }
    return sum / (plan.bones.length || 1);
  }

  /** The sum of the sample's depths. */
  private measure(placements: Float64Array, frame: number, listener?: Listener): number {
    const { anatomy, palette, carriers, locals, points, near, sample } = this;
    const { world } = this.solver.memory;
    palette.set(world);
    palette.set(placements, world.length);
    for (let i = 0; i < sample.length; i++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let k = 4 * i, l = 16 * i; k < 4 * i + 4 && locals[l + 3] > 0; k++, l += 4) {
        const m = carriers[k];
        x +=
          palette[m] * locals[l] +
          palette[m + 3] * locals[l + 1] +
          palette[m + 6] * locals[l + 2] +
          palette[m + 9] * locals[l + 3];
        y +=
          palette[m + 1] * locals[l] +
          palette[m + 4] * locals[l + 1] +
          palette[m + 7] * locals[l + 2] +
          palette[m + 10] * locals[l + 3];
        z +=
          palette[m + 2] * locals[l] +
          palette[m + 5] * locals[l + 1] +
          palette[m + 8] * locals[l + 2] +
          palette[m + 11] * locals[l + 3];
      }
      points[3 * i] = x;
      points[3 * i + 1] = y;
      points[3 * i + 2] = z;
    }

    const unseen = UNSEEN * anatomy.size;
    let sum = 0;
    for (let first = 0; first < sample.length; first += RUN) {
      const end = Math.min(first + RUN, sample.length);
      const count = this.findNear(placements, first, end);
      for (let i = first; count > 0 && i < end; i++) {
        const depth = depthOf(anatomy, placements, near, count, points, 3 * i);
        if (depth <= unseen) continue;
        sum += depth;
        listener?.(frame, sample[i], depth);
      }
    }
    return sum;
  }

  /** Lists in `near` the parts whose balls meet the box around a run of points. */
  private findNear(placements: Float64Array, first: number, end: number): number {
    const {
      points,
      near,
      anatomy: { parts },
    } = this;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = 3 * first + axis; at < 3 * end; at += 3) {
        if (points[at] < low) low = points[at];
        if (points[at] > high) high = points[at];
      }
      box[axis] = (low + high) / 2;
      box[axis + 3] = (high - low) / 2;
    }
    let count = 0;
    for (let part = 0; part < parts.length; part++) {
      const { reach } = parts[part];
      let squared = 0;
      for (let axis = 0; reach > 0 && axis < 3; axis++) {
        const gap = Math.abs(placements[part * PLACEMENT + 2 * MATRIX + axis] - box[axis]) - box[axis + 3];
        if (gap > 0) squared += gap * gap;
      }
      if (reach > 0 && squared < reach * reach) near[count++] = part;
    }
    return count;
  }
}

/** A middle and three half-widths. */
const box = new Float64Array(6);

const restPlacements = memo((anatomy: Anatomy) =>
  memo((skeleton: Skeleton) => placeParts(anatomy, skeleton, restPose(skeleton))),
);
