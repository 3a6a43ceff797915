// Where a trial's cloth goes into the body. The search puts new colliders there.

import type { Anatomy } from '../measure/clipping/anatomy.ts';
import type { Intersection } from '../mesh/intersector.ts';
import { MIDDLE } from '../mesh/intersector.ts';
import type { SkinnedPoints } from '../mesh/skinned-points.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../mesh/surface.ts';
import { bodyOf } from '../sim/body.ts';
import { loadMatrix } from '../sim/solver/memory.ts';
import type { Solver } from '../sim/solver/solver.ts';
import { maxBy } from '../util/arrays.ts';
import { cross, invert, multiply, normalize, sub, transformPoint, transformVector, type Vec3 } from '../util/math.ts';
import { isSmallBone } from '../vrm/humanoid.ts';
import type { Rig } from '../vrm/rig.ts';
import { pathToRoot, restWorld } from '../vrm/skeleton.ts';
import { FIT } from './parameters/index.ts';
import type { BodyFrame } from './posed-body.ts';

/** Points are in body space, carried back to the rest pose with `node`. */
export interface Hotspot {
  /** What it adds to the trial's cost. */
  amount: number;
  /** The drill in which it is worst. */
  drill: number;
  /** The node of the joint that moves the cloth, and the bone that could carry a collider against it. */
  joint: number;
  node: number;
  /** A point on the body's surface, and the way out of the body there. */
  point: Vec3;
  normal: Vec3;
  /** Where the joint's tail was at that moment. A collider can push only that. */
  tail: Vec3;
}

/** The summed cut of one joint's cloth against one node, and its worst moment. */
interface Contact {
  amount: number;
  joint: number;
  worst: number;
  frame: BodyFrame;
  /** The body's triangle, or `RISE` or `TANGLE`. */
  triangle: number;
  point: Vec3;
  tail: Vec3;
}

const [RISE, TANGLE] = [-1, -2];
/** Down and forward: the way that a raised hem must go. */
const ONTO_THE_LAP: Vec3 = [0, -0.7, 0.7];

export class Contacts {
  private readonly contacts = new Map<number, Contact>();

  constructor(
    private readonly rig: Rig,
    private readonly anatomy: Anatomy,
  ) {}

  addCut({ a, b, line }: Intersection, amount: number, frame: BodyFrame, solver: Solver): void {
    const { nodes } = this.anatomy;
    this.add(nodes[a.triangle], nodes[b.triangle], b.triangle, amount, frame, solver, line, MIDDLE);
  }

  addRise({ points, vertices }: SkinnedPoints, rise: number, frame: BodyFrame, solver: Solver): void {
    if (rise <= FIT.lapRise) return;
    const top = maxBy(vertices.keys(), (point) => points[3 * point + 1]) as number;
    const amount = FIT.riseHotspot * (rise - FIT.lapRise);
    this.add(this.anatomy.vertexJoints[vertices[top]], RISE, RISE, amount, frame, solver, points, 3 * top);
  }

  /** A tangle is put down to the thigh that the skirt lies on, whose colliders drive its chains together. */
  addTangle({ a, line }: Intersection, amount: number, frame: BodyFrame): void {
    this.add(this.anatomy.nodes[a.triangle], TANGLE, TANGLE, amount, frame, undefined, line, MIDDLE);
  }

  hotspots(): Hotspot[] {
    return [...this.contacts.values()]
      .sort((a, b) => b.amount - a.amount)
      .slice(0, FIT.hotspots)
      .map((contact) => this.hotspotOf(contact));
  }

  private add(
    joint: number,
    node: number,
    triangle: number,
    amount: number,
    frame: BodyFrame,
    solver: Solver | undefined,
    points: ArrayLike<number>,
    at: number,
  ): void {
    const key = joint * (this.rig.skeleton.nodes.length + 2) + node;
    const known = this.contacts.get(key);
    if (known) known.amount += amount;
    if (known && amount <= known.worst) return;
    const bone = solver?.plan.bones.findIndex((each) => each.node === joint) ?? -1;
    const point: Vec3 = [points[at], points[at + 1], points[at + 2]];
    const tail = solver && bone >= 0 ? solver.tail(bone) : point;
    this.contacts.set(key, { amount: known?.amount ?? amount, joint, worst: amount, frame, triangle, point, tail });
  }

  private hotspotOf({ amount, joint, frame, triangle, point, tail }: Contact): Hotspot {
    const { skeleton } = this.rig;
    const { toBody } = bodyOf(this.rig);
    const above = triangle === TANGLE ? ['leftUpperLeg', 'hips'] : ['spine', 'hips'];
    const node =
      triangle < 0
        ? (above.flatMap((bone) => skeleton.humanBones.get(bone) ?? [])[0] ?? joint)
        : carrierOf(this.rig, this.anatomy.nodes[triangle]);
    const toRest = multiply(multiply(toBody, restWorld(skeleton)[node]), invert(loadMatrix(frame.world, node)));
    const normal = triangle < 0 ? ONTO_THE_LAP : transformVector(toBody, this.outwardNormal(triangle));
    return {
      amount,
      drill: frame.drill,
      joint,
      node,
      normal,
      point: transformPoint(toRest, point),
      tail: transformPoint(toRest, tail),
    };
  }

  private outwardNormal(triangle: number): Vec3 {
    const { source } = this.anatomy;
    const [a, b, c] = cornersAt(surfaceOf(source).triangles, triangle).map((vertex) =>
      pointAt(restPositions(source), vertex),
    );
    return normalize(cross(sub(b, a), sub(c, a)));
  }
}

/** The large humanoid bone that a node follows. With no humanoid, it is the node itself. */
function carrierOf({ skeleton }: Rig, node: number): number {
  const large = [...skeleton.humanBones].filter(([name]) => !isSmallBone(name));
  return pathToRoot(skeleton, node).find((above) => large.some(([, bone]) => bone === above)) ?? node;
}
