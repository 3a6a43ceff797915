// VRMC_node_constraint: nodes that copy another node's rotation, or aim at it.
import {
  conjugate,
  decompose,
  multiplyQuats,
  normalize,
  normalizeQuat,
  positionOf,
  type Quat,
  rotate,
  rotationBetween,
  slerp,
  sub,
} from '../util/math.ts';
import type { Constraint, Rig } from '../vrm/rig.ts';
import { pathToRoot } from '../vrm/skeleton.ts';
import { POSE, type Pose, ROTATION, rotationOf, worldOf } from './pose.ts';
import { type RuntimeName, runtimeFor } from './runtimes.ts';

export class Constraints {
  private readonly ordered: Constraint[] = [];

  constructor(
    private readonly rig: Rig,
    runtime: RuntimeName,
  ) {
    const { strictConstraints, constraintOrder } = runtimeFor(runtime, rig.version);
    const played = rig.constraints.filter(({ isDeclared }) => isDeclared || !strictConstraints);
    const waiting = new Map(played.map((constraint) => [constraint.node, constraint]));
    if (constraintOrder === 'hierarchy') {
      this.ordered = rig.skeleton.order.flatMap((node) => waiting.get(node) ?? []);
      return;
    }
    // Each comes after the constraints that move its inputs. The edge that closes a cycle is ignored.
    const stack: (number | Constraint)[] = [...waiting.keys()].reverse();
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      const constraint = typeof top === 'number' ? waiting.get(top) : undefined;
      if (typeof top !== 'number') this.ordered.push(top);
      if (!constraint) continue;
      const { kind, node, source } = constraint;
      waiting.delete(node);
      const reads =
        kind === 'aim' ? [...pathToRoot(rig.skeleton, source), ...pathToRoot(rig.skeleton, node)] : [source];
      stack.push(constraint, ...reads);
    }
  }

  /** Sets the constrained nodes' rotations from the rest of the pose. */
  apply(pose: Pose): void {
    for (const constraint of this.ordered) {
      const rest = this.rig.skeleton.nodes[constraint.node].rotation;
      const rotation = normalizeQuat(slerp(rest, this.target(constraint, rest, pose), constraint.weight));
      pose.set(rotation, constraint.node * POSE + ROTATION);
    }
  }

  private target({ kind, node, source, axis }: Constraint, rest: Quat, pose: Pose): Quat {
    const { skeleton } = this.rig;
    if (kind === 'aim') {
      const parent = decompose(worldOf(skeleton, pose, skeleton.nodes[node].parent)).rotation;
      const toSource = sub(positionOf(worldOf(skeleton, pose, source)), positionOf(worldOf(skeleton, pose, node)));
      return multiplyQuats(
        conjugate(parent),
        rotationBetween(rotate(multiplyQuats(parent, rest), axis), normalize(toSource)),
        parent,
        rest,
      );
    }
    const fromSourceRest = conjugate(skeleton.nodes[source].rotation);
    if (kind === 'rotation') return multiplyQuats(rest, fromSourceRest, rotationOf(pose, source));
    const change = multiplyQuats(conjugate(rest), rotationOf(pose, source), fromSourceRest, rest);
    return multiplyQuats(rest, conjugate(rotationBetween(axis, rotate(change, axis))), change);
  }
}
