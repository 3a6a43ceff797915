// VRMC_node_constraint: nodes that copy a turn from another node, or aim at it.
import {
  arc,
  conjugate,
  decompose,
  positionOf,
  type Quat,
  rotate,
  slerp,
  sub,
  turns,
  unit,
  unitQuat,
} from '../vrm/math.ts';
import type { Constraint, Rig } from '../vrm/rig.ts';
import { lineage } from '../vrm/skeleton.ts';
import { POSE, type Pose, ROTATION, rotationOf, worldOf } from './pose.ts';

export class Constraints {
  /** Each after those that move what it reads. A cycle is cut where it closes. */
  private readonly ordered: Constraint[] = [];

  constructor(private readonly rig: Rig) {
    const waiting = new Map(rig.constraints.map((constraint) => [constraint.node, constraint]));
    const stack: (number | Constraint)[] = [...waiting.keys()].reverse();
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      const constraint = typeof top === 'number' ? waiting.get(top) : undefined;
      if (typeof top !== 'number') this.ordered.push(top);
      if (!constraint) continue;
      const { kind, node, source } = constraint;
      waiting.delete(node);
      const reads = kind === 'aim' ? [...lineage(rig.skeleton, source), ...lineage(rig.skeleton, node)] : [source];
      stack.push(constraint, ...reads);
    }
  }

  /** Sets the constrained nodes' rotations from the rest of the pose. */
  apply(pose: Pose): void {
    for (const constraint of this.ordered) {
      const rest = this.rig.skeleton.nodes[constraint.node].rotation;
      const rotation = unitQuat(slerp(rest, this.target(constraint, rest, pose), constraint.weight));
      pose.set(rotation, constraint.node * POSE + ROTATION);
    }
  }

  private target({ kind, node, source, axis }: Constraint, rest: Quat, pose: Pose): Quat {
    const { skeleton } = this.rig;
    if (kind === 'aim') {
      const parent = decompose(worldOf(skeleton, pose, skeleton.nodes[node].parent)).rotation;
      const toSource = sub(positionOf(worldOf(skeleton, pose, source)), positionOf(worldOf(skeleton, pose, node)));
      return turns(conjugate(parent), arc(rotate(turns(parent, rest), axis), unit(toSource)), parent, rest);
    }
    const fromSourceRest = conjugate(skeleton.nodes[source].rotation);
    if (kind === 'rotation') return turns(rest, fromSourceRest, rotationOf(pose, source));
    const change = turns(conjugate(rest), rotationOf(pose, source), fromSourceRest, rest);
    return turns(rest, conjugate(arc(axis, rotate(change, axis))), change);
  }
}
