// Runs the solver on the caller's three.js scene.

import { columnOf, distance, dot, IDENTITY, type Mat4, positionOf, scaleOf } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { FixedSteps } from './fixed-steps.ts';
import { buildPlan, type Plan } from './plan.ts';
import { POSE, type Pose, restPose, SCALE, worldsOf } from './pose.ts';
import { DEFAULT_RUNTIME, RUNTIME_NAMES, type RuntimeName } from './runtimes.ts';
import { borrowMatrix, borrowQuaternion, borrowUpdate, restQuaternion } from './scene-loans.ts';
import { takeOverMatrices } from './scene-matrices.ts';
import { readPlacement, readPose, type SceneNode, selectionOf, writeJoints, writeQuaternions } from './scene-nodes.ts';
import { Solver } from './solver/solver.ts';

export interface Springs {
  /** A force in the world on every joint, in the units of gravity. Set it, or its parts, at any time. */
  wind: { x: number; y: number; z: number };
  /**
   * Reads the nodes' pose, and sets each joint's local `matrix`. It takes one step of `dt` seconds, or with a `rate` as
   * many fixed steps as are due.
   */
  update(dt: number): void;
  /** Puts the joints at rest under the current pose, with zero velocity. Call it after a teleport. */
  reset(): void;
  /** Takes the joints' `position`, `quaternion` and `scale` as their rest pose, and resets. */
  setInitState(): void;
  /**
   * Gives the nodes back as they were, apart from those that another binding still holds. After it, the other
   * methods do nothing.
   */
  dispose(): void;
}

export interface Binding extends Springs {
  readonly plan: Plan;
  /** Copies in the values of a rig with the same structure. */
  setValues(rig: Rig): void;
}

export interface BindOptions {
  runtime?: RuntimeName;
  rate?: number;
}

/** Steps a second. More would let one call take seconds. */
const HIGHEST_RATE = 10_000;

/** The solver knows further runtimes, which only choosing an app selects. They are not public. */
export function checkOptions({ runtime, rate }: BindOptions = {}): void {
  if (!RUNTIME_NAMES.some((name) => name === (runtime ?? DEFAULT_RUNTIME)))
    throw new RangeError(`Unknown runtime "${runtime}". Use one of: ${RUNTIME_NAMES.join(', ')}.`);
  if (rate !== undefined && !(typeof rate === 'number' && rate > 0 && rate <= HIGHEST_RATE))
    throw new RangeError(
      `The rate is ${typeof rate === 'string' ? `the text "${rate}"` : rate}. Give the steps a second as a number up to ${HIGHEST_RATE}, such as 60.`,
    );
}

/**
 * Plays a rig's springs on three.js nodes. `nodes[i]` is the object of glTF node `i`, in its rest pose.
 * The joints' `matrixAutoUpdate` is turned off, and their `quaternion` is left at rest unless a constraint reads it.
 */
export function bindSprings(rig: Rig, nodes: ArrayLike<SceneNode>, { runtime, rate }: BindOptions = {}): Binding {
  const plan = buildPlan(rig, runtime ?? DEFAULT_RUNTIME);
  const heads = new Set(plan.bones.map((bone) => bone.node));
  const others = [...plan.above, ...plan.ancestors, ...plan.riders];
  const missing = [...others, ...heads].find((index) => !nodes[index]);
  if (missing !== undefined) {
    throw new TypeError(`nodes[${missing}] is missing. Pass the Object3D of every glTF node, in the file's order.`);
  }

  const joints = selectionOf(nodes, [...heads]);
  const body = selectionOf(nodes, others);
  const all = selectionOf(
    nodes,
    rig.skeleton.order.filter((index) => nodes[index]),
  );
  // These nodes get their result in `quaternion`: the sources of constraints, since three-vrm reads it there, and the
  // nodes that the runtime holds in the world, since the next update reads it back.
  const sources = rig.constraints.flatMap(({ source }) => (heads.has(source) ? source : []));
  const turned = selectionOf(nodes, [...new Set([...sources, ...plan.held])]);
  const roots = [...others, ...heads].filter((index) => rig.skeleton.nodes[index].parent < 0);

  /** The present world matrix of the root nodes' parent. */
  function above(): Mat4 {
    const parent = roots.length > 0 ? nodes[roots[0]].parent : null;
    if (!parent) return IDENTITY;
    parent.updateWorldMatrix(true, false);
    return parent.matrixWorld.elements;
  }

  const rest = restPose(rig.skeleton);
  for (const node of all.objects) restQuaternion(node);
  readPose(all, rest);
  let measuredUnder = [...above()];
  const solver = new Solver(rig, plan, rest, measuredUnder);
  const { pose, forces } = solver.memory;
  const steps = rate === undefined ? undefined : new FixedSteps(solver, rate);
  const worlds = worldsOf(rig.skeleton, rest, measuredUnder);
  /** Bones of no length cannot be measured, so such an avatar is measured again whenever its scale changes. */
  const isBoundAtZeroScale = [...heads].every((node) => scaleOf(worlds[node]).includes(0));
  let [isFirstUpdate, isDisposed] = [true, false];

  function write(from: Pose): void {
    writeJoints(joints, from);
    writeQuaternions(turned, from);
  }

  /** Copies the present scales into the rest pose, and says whether any had changed. */
  function updateRestScales(): boolean {
    const differ = (a: number, b: number) => Math.abs(a - b) > 1e-9 * Math.abs(a);
    let hasChanged = scaleOf(above()).some((size, axis) => differ(size, scaleOf(measuredUnder)[axis]));
    for (const node of all.indices) {
      for (let at = node * POSE + SCALE; at < (node + 1) * POSE; at++) {
        hasChanged ||= differ(pose[at], rest[at]);
        rest[at] = pose[at];
      }
    }
    return hasChanged;
  }

  function measure(): void {
    measuredUnder = [...above()];
    solver.measure(measuredUnder);
  }

  /** `ifResized` leaves the springs as they are unless a scale has changed. */
  function restart(ifResized = false): void {
    readPose(ifResized ? body : all, pose);
    readPlacement(joints, pose);
    if (updateRestScales()) measure();
    else if (ifResized) return;
    solver.setAbove(above());
    solver.reset();
    steps?.restart(above());
    write(pose);
  }

  const centers = new Set(rig.springs.flatMap(({ center }) => nodes[center ?? -1] ?? []));
  const bound = new Set(all.objects);
  const tops = all.objects.filter((_, i) => rig.skeleton.nodes[all.indices[i]].parent < 0);
  const releases = [
    ...joints.objects.map(borrowMatrix),
    ...turned.objects.map(borrowQuaternion),
    ...tops.map((node) => borrowUpdate(node, () => takeOverMatrices(node, bound, centers))),
  ];
  restart();
  solver.unplaceColliders();

  const binding: Binding = {
    plan,
    wind: { x: 0, y: 0, z: 0 },
    update(dt) {
      if (isDisposed) return;
      const top = above();
      // Pages often place the avatar, turn it round or resize it after binding, and that is no motion.
      if (isFirstUpdate && (isPlacedAnew(measuredUnder, top) || isResized(measuredUnder, top))) restart();
      else if (isBoundAtZeroScale) restart(true);
      else if (isResized(measuredUnder, top)) measure();
      isFirstUpdate = false;
      const { x, y, z } = binding.wind;
      if (!Number.isFinite(x + y + z)) throw new TypeError('The wind needs the numbers x, y and z, as a Vector3 has.');
      forces[0] = x;
      forces[1] = y;
      forces[2] = z;
      const input = steps ? steps.input : pose;
      const isBodyRescaled = readPose(body, input);
      if (readPlacement(joints, input) || isBodyRescaled) solver.noteScales(input);
      if (steps) write(steps.advance(dt, top));
      else {
        solver.setAbove(top);
        solver.step(dt);
        write(pose);
      }
    },
    setValues: (changed) => solver.setValues(changed),
    setInitState() {
      if (isDisposed) return;
      for (const node of turned.objects) restQuaternion(node);
      readPose(all, rest);
      measure();
      restart();
      solver.unplaceColliders();
    },
    reset() {
      isFirstUpdate = false;
      if (!isDisposed) restart();
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      for (const release of releases) release();
    },
  };
  return binding;
}

/** Metres. No walk goes this far in a frame. */
const TELEPORT = 0.25;

const isPlacedAnew = (from: Mat4, to: Mat4) =>
  dot(columnOf(from, 2), columnOf(to, 2)) < 0 || distance(positionOf(from), positionOf(to)) > TELEPORT;

function isResized(from: Mat4, to: Mat4): boolean {
  for (let i = 0; i < 12; i += 4) {
    const square = from[i] ** 2 + from[i + 1] ** 2 + from[i + 2] ** 2;
    if (Math.abs(to[i] ** 2 + to[i + 1] ** 2 + to[i + 2] ** 2 - square) > 1e-4 * square) return true;
  }
  return false;
}
