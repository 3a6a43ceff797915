import { IDENTITY, IDENTITY_QUAT, invert, length, type Mat4, transformPoint, type Vec3 } from '../../util/math.ts';
import type { Rig } from '../../vrm/rig.ts';
import type { Plan } from '../plan.ts';
import { POSE, type Pose, ROTATION, rotationOf, vectorAt } from '../pose.ts';
import { Batches } from './batches.ts';
import { sizeGrid } from './grid.ts';
import * as at from './memory.ts';
import { writeRest, writeValues } from './setup.ts';
import { runOps } from './step.ts';
import { placeCenter, placeCollider, placeNode } from './transforms.ts';
import { isUnevenAbove, markUneven, placeFrame } from './uneven.ts';

/** A plan, ready to run. It reads the body from `pose`, and writes the joints' rotations into the same array. */
export class Solver {
  readonly memory: at.Memory;
  /** It starts as a copy of the rest pose. */
  readonly pose: Pose;
  /** Built at the first step that can use them. */
  private batches: Batches | undefined;
  private isUneven = false;

  /** Bones are measured in the pose `rest`, under `above`, the world matrix of the root nodes' parent. */
  constructor(
    private rig: Rig,
    readonly plan: Plan,
    private readonly rest: Pose,
    above: Mat4 = IDENTITY,
  ) {
    this.memory = new at.Memory(rig, plan, rest);
    this.pose = this.memory.pose;
    this.measure(above);
  }

  /** Measures the bones again, after `rest` or the scale of `above` has changed. */
  measure(above: Mat4): void {
    const { plan, rest } = this;
    // The migration treats a rest rotation of under 0.16° as none.
    for (const { node } of plan.runtime.migrates ? plan.bones : [])
      if (rotationOf(rest, node)[3] > 1 - 1e-6) rest.set(IDENTITY_QUAT, node * POSE + ROTATION);
    writeRest(this.memory, this.rig, this.rest, above);
    writeValues(this.memory, this.rig, this.rest);
    this.batches = undefined;
    this.noteScales(rest);
    this.setAbove(above);
  }

  /** Call it when a scale changes, with the pose that has it. */
  noteScales(pose: Pose): void {
    if (this.plan.runtime.stiffnessThrough !== 'rotation' || !markUneven(this.memory, pose)) return;
    [this.isUneven, this.batches] = [true, undefined];
  }

  /** The nodes whose rotation a step sets. */
  get turned(): number[] {
    return [...new Set([...this.plan.bones.map(({ node }) => node), ...this.plan.held])];
  }

  /** Copies in the values of a rig with the same structure, without resetting the motion. */
  setValues(rig: Rig): void {
    this.rig = rig;
    writeValues(this.memory, rig, this.rest);
    if (!this.batches?.isCurrent) this.batches = undefined;
  }

  /** Sets the world matrix of the root nodes' parent, as a 4×4. */
  setAbove(matrix: ArrayLike<number>): void {
    at.storeMatrix(this.memory.world, this.memory.parents.length, matrix);
  }

  /** A world force on every bone, in the units of gravity power. */
  setWind(force: Vec3): void {
    for (let axis = 0; axis < 3; axis++) this.memory.forces[axis] = force[axis];
  }

  step(dt: number): void {
    const { memory } = this;
    const isAllUneven = this.plan.runtime.stiffnessThrough === 'rotation' && isUnevenAbove(memory);
    const keepsFrames = isAllUneven || this.isUneven;
    if (keepsFrames) placeFrame(memory, memory.parents.length);
    if (isAllUneven || !memory.kernel || !(dt > 0)) runOps(memory, memory.ops, dt, keepsFrames);
    else {
      this.batches ??= new Batches(memory, memory.kernel);
      this.batches.step(dt);
    }
  }

  /** Puts every joint at its rest rotation under the current pose, with zero velocity. */
  reset(): void {
    for (const node of this.turned) this.pose.set(rotationOf(this.rest, node), node * POSE + ROTATION);
    this.hold();
  }

  /** Keeps every joint's current rotation, and zeroes its velocity. */
  hold(): void {
    const { memory } = this;
    this.noteScales(this.pose);
    for (const node of this.rig.skeleton.order) placeNode(memory.world, this.pose, node, memory.parents[node], false);
    for (const slot of this.plan.centers.keys()) placeCenter(memory, slot);
    for (const index of this.plan.colliders) placeCollider(memory, memory.world, index);
    sizeGrid(memory);
    this.plan.bones.forEach(({ node }, index) => {
      const local = vectorAt(memory.bones, index * at.BONE + at.LOCAL_TAIL);
      this.placeTail(index, transformPoint(at.loadMatrix(memory.world, node), local));
    });
  }

  /** Puts a bone's tail at a world point, with zero velocity. */
  placeTail(bone: number, point: Vec3): void {
    const stored = transformPoint(invert(this.centerMatrix(bone)), point);
    const tail = stored.every(Number.isFinite) ? stored : [0, 0, 0];
    this.memory.tails.set([...tail, ...tail], bone * at.TAILS);
  }

  /** A bone's tail in the world. */
  tail(bone: number): Vec3 {
    return transformPoint(this.centerMatrix(bone), vectorAt(this.memory.tails, bone * at.TAILS));
  }

  /** three-vrm leaves a collider at the world's origin until it first refreshes it, which shows in a cycle's first step. */
  unplaceColliders(): void {
    const { colliders, shapes } = this.memory;
    for (const index of this.plan.unplaced) {
      const c = index * at.COLLIDER;
      const span = vectorAt(shapes, index * at.SHAPE + at.SHAPE_VECTOR);
      const size = length(span);
      colliders.set([0, 0, 0, ...span, size > 0 ? size ** -2 : 0], c);
    }
  }

  /** Copies the velocity of each shared bone from another solver on the same pose. Call it after `hold`. */
  continueFrom(other: Solver): void {
    const keyOf = ({ node, tail, wiring }: Plan['bones'][number]) => `${node} ${tail} ${wiring.center}`;
    const places = new Map(other.plan.bones.map((bone, index) => [keyOf(bone), index * at.TAILS]));
    this.plan.bones.forEach((bone, index) => {
      const from = places.get(keyOf(bone));
      if (from !== undefined)
        this.memory.tails.set(other.memory.tails.subarray(from, from + at.TAILS), index * at.TAILS);
    });
  }

  /** The arrays that persist between steps. Saving and restoring them, with the pose, rewinds the solver. */
  get state(): Float64Array[] {
    const { tails, world, colliders } = this.memory;
    return this.plan.runtime.reads === 'stored' ? [tails, world, colliders] : [tails];
  }

  private centerMatrix(bone: number): Mat4 {
    const center = this.memory.links[bone * at.LINK + at.CENTER];
    return center < 0 ? IDENTITY : at.loadMatrix(this.memory.centers, center / at.MATRIX);
  }
}
