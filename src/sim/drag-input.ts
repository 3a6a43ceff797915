// How the user is dragging the avatar. Seeking cannot reproduce a frame that a drag affected.

import { add, multiplyScalar, normalize, sub, type Vec3 } from '../util/math.ts';
import { vectorAt } from './pose.ts';
import { BONE, LENGTH, MATRIX } from './solver/memory.ts';
import type { Solver } from './solver/solver.ts';

export interface DragInput {
  /** Metres in the world: how far the whole avatar, and its hips alone, have been dragged. */
  carried: Vec3;
  hips: Vec3;
  /** A joint whose tail is held at a point, which travels with the avatar. */
  pull?: { node: number; point: Vec3 };
}

export const NO_DRAG: DragInput = { carried: [0, 0, 0], hips: [0, 0, 0] };

/** Bends the joints from a chain's root down to `node`, so that its tail lies as near to a world point as it can. */
export function pullToward(solver: Solver, node: number, target: Vec3): void {
  const { bones } = solver.plan;
  const line: number[] = [];
  for (let bone = bones.findIndex((each) => each.node === node); bone >= 0 && !line.includes(bone); ) {
    line.unshift(bone);
    const { chain, node: head } = bones[bone];
    bone = bones.findIndex((each) => each.chain === chain && each.tail === head);
  }
  if (line.length === 0) return;
  const root = vectorAt(solver.memory.world, bones[line[0]].node * MATRIX + 9);
  const points = [root, ...line.map((bone) => solver.tail(bone))];
  const lengths = line.map((bone) => solver.memory.bones[bone * BONE + LENGTH]);
  const toward = (from: Vec3, to: Vec3, size: number) => add(from, multiplyScalar(normalize(sub(to, from)), size));
  // FABRIK: reach back from the target, and then forward from the root.
  for (let round = 0; round < 3; round++) {
    points[line.length] = target;
    for (let i = line.length - 1; i > 0; i--) points[i] = toward(points[i + 1], points[i], lengths[i]);
    for (let i = 1; i <= line.length; i++) points[i] = toward(points[i - 1], points[i], lengths[i - 1]);
  }
  for (const [i, bone] of line.entries()) solver.placeTail(bone, points[i + 1]);
}
