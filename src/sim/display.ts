// The displayed state of a simulation: the pose between its last two steps, and every node's world matrix.
import {
  add,
  conjugate,
  IDENTITY_QUAT,
  type Mat4,
  multiplyQuats,
  slerp,
  smoothstep,
  sub,
  type Vec3,
} from '../util/math.ts';
import { blendPoses, POSE, type Pose, ROTATION, rotationOf, travelMatrix, travelSlot, vectorAt } from './pose.ts';
import type { Simulation } from './simulation.ts';
import { loadMatrix, MATRIX, storeMatrix } from './solver/memory.ts';
import { placeNode } from './solver/transforms.ts';

/** Seconds over which a jump in the pose is smoothed away. */
const FADE = 0.5;

export class Display {
  pose: Pose = new Float64Array(POSE);
  /** World matrices as seen by a camera that travels with the avatar. */
  private worlds = new Float64Array(MATRIX);
  /** How far the avatar has travelled, which is how far the floor has slid the other way. */
  readonly travelled: Vec3 = [0, 0, 0];
  private lastTravel: Vec3 | undefined;
  private fade: { offset: Pose; left: number } | undefined;
  private wantsFade = false;

  /**
   * Call it before the simulation jumps to another motion or the start of a loop. The displayed pose then cross-fades.
   * The fade affects only the display, so it does not disturb the springs.
   */
  smoothNextJump(): void {
    this.wantsFade = true;
  }

  /** Cancels any cross-fade. */
  cut(): void {
    this.wantsFade = false;
    this.fade = undefined;
  }

  /** `between` is the share of the last step to show, and `elapsed` the seconds since the last call. */
  show(simulation: Simulation, between: number, elapsed: number): void {
    const { pose, previous, rig, dragInput } = simulation;
    if (this.pose.length !== pose.length) {
      this.pose = new Float64Array(pose.length);
      this.worlds = new Float64Array((pose.length / POSE) * MATRIX);
      this.cut();
    }
    const shown = this.wantsFade ? this.pose.slice() : undefined;
    blendPoses(this.pose, previous, pose, between);

    const slot = travelSlot(pose);
    const wander = simulation.wander(1 - between);
    const travel = add(sub(vectorAt(this.pose, slot * POSE), dragInput.carried), wander);
    for (const axis of [0, 2]) {
      if (this.lastTravel && !shown) this.travelled[axis] += travel[axis] - this.lastTravel[axis];
      this.pose[slot * POSE + axis] = dragInput.carried[axis] - wander[axis];
    }
    this.lastTravel = travel;

    if (shown) this.fade = { offset: offsetBetween(shown, this.pose), left: FADE };
    this.wantsFade = false;
    this.applyFade(elapsed);

    const { nodes, order } = rig.skeleton;
    storeMatrix(this.worlds, slot, travelMatrix(this.pose));
    for (const node of order)
      placeNode(this.worlds, this.pose, node, nodes[node].parent < 0 ? slot : nodes[node].parent, false);
  }

  /** Node −1 is the parent of the root nodes. */
  matrix(node: number): Mat4 {
    return loadMatrix(this.worlds, node < 0 ? travelSlot(this.pose) : node);
  }

  /** Writes a node's matrix, moved by `shift`, into a 4×4 whose last row is 0, 0, 0, 1. */
  copyMatrix(node: number, out: Mat4, shift: Vec3): void {
    const { worlds } = this;
    for (let i = 0, at = node * MATRIX; i < 3; i++, at++) {
      out[i] = worlds[at];
      out[4 + i] = worlds[at + 3];
      out[8 + i] = worlds[at + 6];
      out[12 + i] = worlds[at + 9] + shift[i];
    }
  }

  position(node: number): Vec3 {
    return vectorAt(this.worlds, node * MATRIX + 9);
  }

  private applyFade(elapsed: number): void {
    if (!this.fade) return;
    this.fade.left -= elapsed;
    const { offset, left } = this.fade;
    if (left <= 0) {
      this.fade = undefined;
      return;
    }
    const share = smoothstep(left / FADE);
    for (let node = 0; node * POSE < offset.length; node++) {
      for (let i = node * POSE; i < node * POSE + 3; i++) this.pose[i] += offset[i] * share;
      const turn = slerp(IDENTITY_QUAT, rotationOf(offset, node), share);
      this.pose.set(multiplyQuats(turn, rotationOf(this.pose, node)), node * POSE + ROTATION);
    }
  }
}

/** The translation and rotation that move each node from `base` to `pose`. */
function offsetBetween(pose: Pose, base: Pose): Pose {
  const offset = pose.map((value, i) => value - base[i]);
  for (let node = 0; node * POSE < pose.length; node++) {
    offset.set(multiplyQuats(rotationOf(pose, node), conjugate(rotationOf(base, node))), node * POSE + ROTATION);
  }
  return offset;
}
