// Turns a runtime's way of reading the scene into a flat list of operations. It records every matrix refresh that the
// runtime makes, stale reads and all, and then drops those that change nothing or that nothing reads.
import { groupBy } from '../util/arrays.ts';
import type { Rig } from '../vrm/rig.ts';
import { pathToRoot } from '../vrm/skeleton.ts';
import { type Bone, VIRTUAL_TAIL, type Wiring } from './bones.ts';
import { nearestHeads, type Task } from './order.ts';
import type { Runtime } from './runtimes.ts';

/** Steps a bone, and stores its head's world matrix. */
export const OP_BONE = 0;
/** A node's world matrix, from its parent's. */
export const OP_NODE = 1;
/** The same, where only the position is read. */
export const OP_POINT = 2;
/** A collider's place in the world. */
export const OP_COLLIDER = 3;
/** A center's matrix and its inverse. */
export const OP_CENTER = 4;
/** Keeps a node's world rotation under a parent that has turned since the node was placed. */
export const OP_REBASE = 5;
/** Sorts the body's colliders into the grid. The solver puts it before the first bone. */
export const OP_GRID = 6;
/** The world matrices of a node and of all that lies above it. */
export const OP_PATH = 7;
/** An evenly scaled node's frame, for an unevenly scaled child. The solver puts it in. */
export const OP_FRAME = 8;

/**
 * A longer run of nodes is refreshed by one `OP_PATH`. Listed node by node, springs strung along a line that ends in
 * their collider would make a plan that grows with the square of the line.
 */
const LONGEST_LISTED = 16;

/** The target is a bone's place in the update order, a node, or an index into `rig.colliders`. */
export type Op = [code: number, target: number];

export function schedule(rig: Rig, tasks: Task[], runtime: Runtime): Op[] {
  const bones = tasks.filter((task): task is Bone => !('collider' in task));
  const recorder = new Recorder(rig, bones);
  if (runtime.reads === 'stored') recordStored(recorder, tasks);
  else if (runtime.reads === 'snapshot') recordSnapshot(recorder);
  else recordLive(recorder);
  return withoutUnread(recorder, runtime);
}

/** Lists operations, leaving out one whose inputs have not changed since it last ran. */
class Recorder {
  readonly ops: Op[] = [];
  readonly nearestHead: Int32Array;
  readonly used: Set<number>;
  private clock = 1;
  private nextBone = 0;
  /** When each node's matrix was last written, and the time of the parent's matrix that it was made from. */
  private readonly written: Uint32Array;
  private readonly madeFrom: Int32Array;
  private readonly readAt = new Map<number, number>();
  /** The nodes that `downTo` has refreshed and that are still up to date, as no bone above them has stepped since. */
  private readonly current = new Set<number>();
  /** How many bones had stepped when each node's path was last refreshed. */
  private readonly pathAt = new Map<number, number>();

  constructor(
    readonly rig: Rig,
    readonly bones: Bone[],
  ) {
    this.nearestHead = nearestHeads(rig, bones);
    this.used = new Set([...new Set(bones.map((bone) => bone.wiring))].flatMap((wiring) => wiring.colliders));
    this.written = new Uint32Array(rig.skeleton.nodes.length);
    this.madeFrom = new Int32Array(rig.skeleton.nodes.length).fill(-1);
  }

  parentOf = (node: number) => this.rig.skeleton.nodes[node].parent;
  isStale = (node: number) => this.madeFrom[node] !== (this.written[this.parentOf(node)] ?? 0);

  write(op: Op, node: number): void {
    this.ops.push(op);
    this.madeFrom[node] = this.written[this.parentOf(node)] ?? 0;
    this.written[node] = this.clock++;
  }

  node(node: number): void {
    if (this.isStale(node)) this.write([OP_NODE, node], node);
  }

  /** Refreshes the swinging nodes from the top down to this one. */
  downTo(node: number): void {
    const path: number[] = [];
    for (let at = node; this.nearestHead[at] >= 0 && !this.current.has(at); at = this.parentOf(at)) path.push(at);
    for (const at of path.reverse()) {
      this.node(at);
      this.current.add(at);
    }
  }

  /** The same for a collider's node or a center, which may be read again after every bone. */
  refresh(node: number): void {
    let length = 0;
    for (let at = node; this.nearestHead[at] >= 0 && !this.current.has(at); at = this.parentOf(at)) {
      if (++length <= LONGEST_LISTED) continue;
      if (this.pathAt.get(node) === this.nextBone) return;
      this.pathAt.set(node, this.nextBone);
      this.ops.push([OP_PATH, node]);
      this.written[node] = this.clock++;
      return;
    }
    this.downTo(node);
  }

  bone({ node }: Bone): void {
    this.write([OP_BONE, this.nextBone++], node);
    const moved = [node];
    for (const at of moved) {
      if (this.current.delete(at)) for (const child of this.rig.skeleton.nodes[at].children) moved.push(child);
    }
  }

  collider(index: number): void {
    if (this.used.has(index)) this.read([OP_COLLIDER, index], this.rig.colliders[index].node);
  }

  center(node: number): void {
    if (node >= 0) this.read([OP_CENTER, node], node);
  }

  private read(op: Op, node: number): void {
    const key = 2 * op[1] + (op[0] === OP_CENTER ? 1 : 0);
    if (this.readAt.get(key) === this.written[node]) return;
    this.readAt.set(key, this.written[node]);
    this.ops.push(op);
  }

  /** Refreshes the nodes that no spring moves, and then the colliders on them. */
  body(includes: (node: number) => boolean = () => true): void {
    for (const node of this.rig.skeleton.order) if (this.nearestHead[node] < 0 && includes(node)) this.node(node);
    for (const index of this.used) if (!this.rides(index)) this.collider(index);
  }

  rides = (collider: number) => this.nearestHead[this.rig.colliders[collider].node] >= 0;
  carried = () =>
    groupBy(
      [...this.used].sort((a, b) => a - b),
      (index) => this.rig.colliders[index].node,
    );
}

/** Transforms are always current. Colliders are read as a spring's turn starts. */
function recordLive(recorder: Recorder): void {
  recorder.body();
  let current: Wiring | undefined;
  for (const bone of recorder.bones) {
    if (bone.wiring !== current) {
      current = bone.wiring;
      for (const collider of current.colliders.filter(recorder.rides)) {
        recorder.refresh(recorder.rig.colliders[collider].node);
        recorder.collider(collider);
      }
    }
    recorder.refresh(current.center);
    recorder.downTo(recorder.parentOf(bone.node));
    recorder.center(current.center);
    recorder.bone(bone);
  }
}

/**
 * The nodes under a joint that UniVRM reads and that no spring turns: end nodes, the parents of joints, and those that
 * carry a collider or are a center. An end node with nothing on it is left out, as its turn moves no other node.
 */
function heldNodes({ rig, bones, used, nearestHead, parentOf }: Recorder): Set<number> {
  const listed = [
    ...bones.flatMap(({ node, tail }) => (tail < 0 ? node : [node, tail])),
    ...rig.chains.flatMap(({ joints, end }) => (end && joints.length === 0 ? end.node : [])),
  ];
  const read = [
    ...listed.map(parentOf),
    ...listed.filter((node) => rig.skeleton.nodes[node].children.length > 0),
    ...[...used].map((index) => rig.colliders[index].node),
    ...bones.map(({ wiring }) => wiring.center),
  ];
  return new Set(read.filter((node) => nearestHead[node] >= 0 && nearestHead[node] !== node));
}

/**
 * Everything is read once, before any spring runs; only heads already stepped are newer. Each node that was read then
 * gets a world rotation back: a head its new one, and any other the one that it had.
 */
function recordSnapshot(recorder: Recorder): void {
  const { order } = recorder.rig.skeleton;
  const carried = recorder.carried();
  for (const node of order) recorder.node(node);
  for (const collider of recorder.used) recorder.collider(collider);
  for (const bone of recorder.bones) {
    recorder.center(bone.wiring.center);
    recorder.bone(bone);
    for (const collider of carried.get(bone.node) ?? []) recorder.collider(collider);
  }
  // So far, a head is stale only if its parent was stepped after it.
  const overtaken = recorder.bones.map(({ node }) => node).filter(recorder.isStale);
  const held = new Set([...heldNodes(recorder), ...overtaken]);
  for (const node of order) {
    if (held.has(node)) recorder.write([OP_REBASE, node], node);
    else recorder.node(node);
  }
}

/** three-vrm's passes over three.js's stored matrices, and then the whole-scene update that rendering makes. */
function recordStored(recorder: Recorder, tasks: Task[]): void {
  const { rig, nearestHead } = recorder;
  const { nodes, order } = rig.skeleton;
  const carried = recorder.carried();
  const colliderJoints = new Set(tasks.flatMap((task) => ('collider' in task ? task.collider : [])));

  const needed = [
    ...recorder.bones.map((bone) => nodes[bone.node].parent),
    ...[...recorder.used].map((index) => rig.colliders[index].node),
  ];
  const top = lowestCommonAncestor(
    rig,
    needed.filter((node) => !(nearestHead[node] >= 0)),
  );
  const refreshed = new Set([top]);
  for (const node of order) if (refreshed.has(nodes[node].parent)) refreshed.add(node);
  for (const node of pathToRoot(rig.skeleton, top)) refreshed.add(node);
  recorder.body((node) => refreshed.has(node));

  // Only what leads to a node that is read is followed, as a joint that is driven many times may carry a great deal.
  const read = withAncestors(rig, [...needed, ...recorder.bones.flatMap(({ tail, wiring }) => [tail, wiring.center])]);
  const below = nodes.map(({ children }) =>
    children.filter((child) => read.has(child) && nearestHead[child] !== child),
  );

  for (const task of tasks) {
    if ('collider' in task) {
      recorder.collider(task.collider);
      continue;
    }
    recorder.node(task.node);
    recorder.center(task.wiring.center);
    recorder.bone(task);
    const under = [task.node];
    for (const node of under) {
      if (node !== task.node) recorder.node(node);
      for (const collider of carried.get(node) ?? []) if (!colliderJoints.has(collider)) recorder.collider(collider);
      for (const child of below[node]) under.push(child);
    }
  }
  for (const node of order) recorder.node(node);
}

/** These nodes and all above them. A negative one is none. */
export function withAncestors({ skeleton }: Rig, members: number[]): Set<number> {
  const found = new Set<number>();
  for (const node of members)
    for (let at = node; at >= 0 && !found.has(at); at = skeleton.nodes[at].parent) found.add(at);
  return found;
}

/** −1 where the nodes lie under different roots, or one of them is −1 itself. */
export function lowestCommonAncestor({ skeleton }: Rig, members: number[]): number {
  const distinct = new Set(members);
  const below = new Uint32Array(skeleton.nodes.length);
  for (const node of skeleton.order.toReversed()) {
    if (distinct.has(node)) below[node]++;
    if (below[node] === distinct.size && distinct.size > 0) return node;
    if (skeleton.nodes[node].parent >= 0) below[skeleton.nodes[node].parent] += below[node];
  }
  return -1;
}

const POSITION = 1;
const MATRIX = 2;

/** Walks backward, keeping a refresh only if something reads it, in this step or early in the next. */
function withoutUnread({ ops, rig, bones, parentOf }: Recorder, runtime: Runtime): Op[] {
  const wantedNextStep = new Uint8Array(rig.skeleton.nodes.length);
  for (;;) {
    const wanted = wantedNextStep.slice();
    const want = (node: number, level: number) => {
      if (node >= 0 && wanted[node] < level) wanted[node] = level;
    };
    const kept: Op[] = [];
    for (let [code, target] of ops.toReversed()) {
      if (code === OP_COLLIDER) want(rig.colliders[target].node, MATRIX);
      else if (code === OP_CENTER) want(target, MATRIX);
      else if (code === OP_PATH) wanted[target] = 0;
      else if (code === OP_NODE) {
        if (wanted[target] === 0) continue;
        if (wanted[target] === POSITION) code = OP_POINT;
        wanted[target] = 0;
        want(parentOf(target), MATRIX);
      } else if (code === OP_REBASE) {
        want(target, MATRIX);
        want(parentOf(target), MATRIX);
      } else {
        const { node, tail } = bones[target];
        const measures = runtime.length === 'measured';
        wanted[node] = measures && tail === VIRTUAL_TAIL ? MATRIX : 0;
        if (measures) want(tail, POSITION);
        want(parentOf(node), MATRIX);
      }
      kept.push([code, target]);
    }
    if (wanted.every((level, node) => level <= wantedNextStep[node])) return kept.reverse();
    wanted.forEach((level, node) => {
      wantedNextStep[node] = Math.max(level, wantedNextStep[node]);
    });
  }
}
