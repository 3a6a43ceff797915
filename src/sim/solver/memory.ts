// The flat arrays that a step works on, and where each number lies in them. Keep each offset under 1,000, and read it as
// `at.NAME`: the bundler then writes the number into the loop, which it does not do for a copy in a local constant.

import { groupBy } from '../../util/arrays.ts';
import type { Mat4 } from '../../util/math.ts';
import type { Rig } from '../../vrm/rig.ts';
import type { Wiring } from '../bones.ts';
import { nearestHeads } from '../order.ts';
import type { Plan } from '../plan.ts';
import type { Pose } from '../pose.ts';
import { OP_BONE, OP_CENTER, OP_GRID } from '../schedule.ts';
import { type Kernel, shareWithKernel } from './arena.ts';
import { BATCH, MEMBER, SETTINGS } from './program.ts';

/** A matrix is its three basis columns and then its position. */
export const MATRIX = 12;

/** The mask changes nothing within the file limits. It tells the engine that sums with the result cannot overflow. */
export function offset(index: number, size: number): number {
  return (index * size) & 0xffffff;
}

// `links`, for each bone.
export const LINK = 8;
export const HEAD = 0;
export const PARENT = 1;
export const TAIL = 2;
/** Offset into `centers`, or −1. */
export const CENTER = 3;
/** The bone's range in `tests`. */
export const FIRST_RUN = 4;
export const END_RUN = 5;
export const LIMIT_KIND = 6;
/** 1 if the head's rest space is its parent's, apart from scale. This is true of most bones, and saves two products. */
export const IS_PLAIN = 7;

export const NO_LIMIT = 0;
export const LIMIT_KINDS = { cone: 1, hinge: 2, spherical: 3 } as const;

// `bones`, for each bone. What every step reads comes first, in two cache lines.
export const BONE = 40;
/** Unit, from head to tail, in the head's rest space. */
export const AXIS = 0;
/** The axis in the parent's space: where stiffness pulls. */
export const REST_DIRECTION = 3;
/** World metres. */
export const LENGTH = 6;
export const STIFFNESS = 7;
/** The share of its speed that the tail keeps: 1 − drag. */
export const KEEP = 8;
/** World; direction times power. */
export const GRAVITY = 9;
export const HIT_RADIUS = 12;
/** 3×3, from the parent's space to the head's rest space. */
export const TO_REST = 13;
export const REST_ROTATION = 22;
export const REST_TRANSLATION = 26;
export const HIT_SCALE = 29;
/** The tail in the head's space, for a leaf's length and for the first tail. */
export const LOCAL_TAIL = 30;
/** The file's hit radius, and the most that the head's scale can make of it in any pose. */
export const STORED_HIT_RADIUS = 33;
export const MOST_HIT_SCALE = 34;

// `limits`, for each bone: a 3×3 from the limit's frame to the parent's, then two half-widths.
export const LIMIT = 11;
export const LIMIT_ANGLES = 9;

// `tails`, for each bone, in center space: the present tail, then the one before.
export const TAILS = 6;

// `shapes`, for each collider, in its node's space.
export const SHAPE = 10;
/** From a capsule's offset to its tail, or a plane's normal. The offset is at 0. */
export const SHAPE_VECTOR = 3;
export const SHAPE_RADIUS = 6;
/** The signs of the node's world scale. */
export const SHAPE_SIGNS = 7;

export const SPHERE = 0;
export const CAPSULE = 1;
/** An inside sphere is an inside capsule of no length. */
export const INSIDE = 2;
export const PLANE = 3;

// `colliders`, for each collider, in the world. Its offset is at 0.
export const COLLIDER = 8;
/** From a capsule's start to its end, or a plane's unit normal. */
export const SPAN = 3;
export const INVERSE_SPAN_SQUARED = 6;
export const RADIUS = 7;

// `tests`, for each run of up to 32 colliders in a spring's list. Their indices come first, in the list's order.
export const RUN = 163;
/** A bit mask of the positions whose colliders are not in the grid, and so are always tested. */
export const ALWAYS = 32;
/** The range of the grid's bits that the others have. */
export const FIRST_BIT = 33;
export const END_BIT = 34;
/** For each bit of the grid, the places in the run that hold its collider. */
export const PLACES = 35;

// `grid`, for each word of 32 colliders: a row of slabs for each axis, with one to spare at its end. See grid.ts.
export const ROW = 33;
export const WORD = 99;
const MOST_IN_GRID = 128;

// `balls`, for each four bits of the grid: the x, y, z and radius of a ball around each collider, as four rows of four.
export const FOUR_BALLS = 16;

// `forces`: the wind at 0, and then the length of the step.
export const SECONDS = 3;

// `gridSize`
export const SLABS_A_METRE = 0;
/** The largest hit radius. */
export const MARGIN = 1;

/** Operations. The program for more would take tens of megabytes, and no real rig comes near it. */
const MOST_BATCHED = 2 ** 18;

export class Memory {
  /** Pairs of an operation and its target. */
  readonly ops: Int32Array;
  /** Each node's parent. The roots' parent is the slot after the last node. */
  readonly parents: Int32Array;
  /** The nodes whose pose a step reads, parents first. */
  readonly posed: Int32Array;
  /** 1 for each of them that lies at or under an uneven scale. */
  readonly uneven: Uint8Array;
  readonly links: Int32Array;
  /** The runs of each distinct list of colliders that a spring tests. */
  readonly tests: Int32Array;
  readonly colliderNodes: Int32Array;
  readonly colliderKinds: Uint8Array;
  readonly centerNodes: Int32Array;

  readonly bones: Float64Array;
  readonly limits: Float64Array;
  readonly shapes: Float64Array;

  readonly tails: Float64Array;
  readonly world: Float64Array;
  /** World matrices that keep only the sign of each scale. Maintained only under an uneven scale. */
  readonly frames: Float64Array;
  readonly colliders: Float64Array;
  readonly grid: Int32Array;
  readonly gridSize = Float64Array.of(1, 0);
  /**
   * The collider for each bit of the grid. A collider that a spring moves has no bit, since it moves during the step.
   */
  readonly gridded: Int32Array;
  /** For each center, its world matrix and then the inverse. */
  readonly centers: Float64Array;
  /** Set to 1 for a collider that pushes a tail. The solver never clears it. */
  readonly contacts: Uint8Array;
  /** The wind is a world force added to every bone's gravity. */
  readonly forces: Float64Array;
  /** The body's pose, into which a step writes the joints' rotations. */
  readonly pose: Pose;
  /** What the kernel culls by, in place of the grid. */
  readonly balls: Float32Array;
  readonly program: Int32Array;
  /** Undefined where WebAssembly cannot run, or the plan is too long. */
  readonly kernel: Kernel | undefined;
  /** Scratch space for passing a bone between the loop and its helpers. Numbers passed as arguments would be boxed. */
  readonly work = new Float64Array(9);
  /** Scratch space for the nodes above one. */
  readonly path: Int32Array;

  constructor(
    rig: Rig,
    readonly plan: Plan,
    rest: Pose,
  ) {
    const { nodes } = rig.skeleton;
    const centerSlots = new Map(plan.centers.map((node, slot) => [node, slot]));
    const ops = plan.ops.map(([op, target]) => [op, op === OP_CENTER ? (centerSlots.get(target) as number) : target]);
    // Every runtime has placed the body's colliders before its first bone.
    const firstBone = ops.findIndex(([op]) => op === OP_BONE);
    if (firstBone >= 0) ops.splice(firstBone, 0, [OP_GRID, 0]);
    this.ops = Int32Array.from(ops.flat());
    this.parents = Int32Array.from(nodes, ({ parent }) => (parent < 0 ? nodes.length : parent));
    this.path = new Int32Array(nodes.length);
    const heads = plan.bones.map((bone) => bone.node);
    const posed = new Set([...plan.above, ...plan.ancestors, ...heads, ...plan.riders]);
    this.posed = Int32Array.from(rig.skeleton.order.filter((node) => posed.has(node)));
    this.uneven = new Uint8Array(nodes.length + 1);
    this.colliderNodes = Int32Array.from(rig.colliders, (collider) => collider.node);
    this.colliderKinds = new Uint8Array(rig.colliders.length);
    this.centerNodes = Int32Array.from(plan.centers);

    const nearestHead = nearestHeads(rig, plan.bones);
    const still = plan.colliders.filter((index) => nearestHead[rig.colliders[index].node] < 0);
    this.gridded = Int32Array.from(still.slice(0, MOST_IN_GRID));
    this.grid = new Int32Array(Math.ceil(this.gridded.length / 32) * WORD);
    const { tests, ranges } = packTests(new Set(plan.bones.map((bone) => bone.wiring)), this.gridded);
    this.links = new Int32Array(plan.bones.length * LINK);
    plan.bones.forEach(({ node, tail, wiring }, index) => {
      const slot = centerSlots.get(wiring.center);
      const center = slot === undefined ? -1 : slot * 2 * MATRIX;
      this.links.set([node, this.parents[node], tail, center, ...(ranges.get(wiring) ?? [])], index * LINK);
    });

    this.limits = new Float64Array(plan.bones.length * LIMIT);
    this.frames = new Float64Array((nodes.length + 1) * MATRIX);

    const isBatched = ops.length <= MOST_BATCHED;
    const shared = shareWithKernel({
      forces: new Float64Array(SECONDS + 1),
      // At worst every operation is a batch of its own.
      program: new Int32Array(SETTINGS + (isBatched ? ops.length : 0) * (BATCH + 2 * MEMBER)),
      pose: rest.slice(),
      world: new Float64Array(this.frames.length),
      bones: new Float64Array(plan.bones.length * BONE),
      tails: new Float64Array(plan.bones.length * TAILS),
      centers: new Float64Array(plan.centers.length * 2 * MATRIX),
      shapes: new Float64Array(rig.colliders.length * SHAPE),
      colliders: new Float64Array(rig.colliders.length * COLLIDER),
      balls: new Float32Array(((this.gridded.length >> 2) + 1) * FOUR_BALLS),
      contacts: new Uint8Array(rig.colliders.length),
      tests,
    });
    this.kernel = isBatched ? shared.kernel : undefined;
    this.forces = shared.forces;
    this.program = shared.program;
    this.pose = shared.pose;
    this.world = shared.world;
    this.bones = shared.bones;
    this.tails = shared.tails;
    this.centers = shared.centers;
    this.shapes = shared.shapes;
    this.colliders = shared.colliders;
    this.balls = shared.balls;
    this.contacts = shared.contacts;
    this.tests = shared.tests;
  }
}

function packTests(wirings: Set<Wiring>, gridded: Int32Array) {
  const bits = new Map([...gridded].map((collider, bit) => [collider, bit]));
  const sizeOf = ({ colliders }: Wiring) => Math.ceil(colliders.length / 32) * RUN;
  const alike = [...groupBy(wirings, (wiring) => wiring.colliders.join()).values()];
  const tests = new Int32Array(alike.reduce((sum, [wiring]) => sum + sizeOf(wiring), 0));
  const ranges = new Map<Wiring, [number, number]>();
  let start = 0;
  for (const sharers of alike) {
    sharers[0].colliders.forEach((collider, place) => {
      const run = start + (place >> 5) * RUN;
      tests[run + (place & 31)] = collider;
      const bit = bits.get(collider);
      tests[run + (bit === undefined ? ALWAYS : PLACES + bit)] |= 1 << (place & 31);
      if (bit === undefined) return;
      tests[run + FIRST_BIT] = Math.min(bit, tests[run + END_BIT] > 0 ? tests[run + FIRST_BIT] : bit);
      tests[run + END_BIT] = Math.max(bit + 1, tests[run + END_BIT]);
    });
    for (const wiring of sharers) ranges.set(wiring, [start, start + sizeOf(wiring)]);
    start += sizeOf(sharers[0]);
  }
  return { tests, ranges };
}

/** Copies a 4×4 into the 12 numbers of a slot. */
export function storeMatrix(array: Float64Array, slot: number, matrix: ArrayLike<number>): void {
  for (let column = 0, at = slot * MATRIX; column < 16; column += 4, at += 3) {
    array[at] = matrix[column];
    array[at + 1] = matrix[column + 1];
    array[at + 2] = matrix[column + 2];
  }
}

export function loadMatrix(array: Float64Array, slot: number): Mat4 {
  const m = slot * MATRIX;
  // biome-ignore format: one column to a line
  return [
    array[m], array[m + 1], array[m + 2], 0,
    array[m + 3], array[m + 4], array[m + 5], 0,
    array[m + 6], array[m + 7], array[m + 8], 0,
    array[m + 9], array[m + 10], array[m + 11], 1,
  ];
}

/** The upper 3×3, column by column. */
export const basisOf = (m: Mat4) => [m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]];

export function packMatrices(matrices: ArrayLike<number>[]): Float64Array {
  const packed = new Float64Array(matrices.length * MATRIX);
  for (const [index, matrix] of matrices.entries()) storeMatrix(packed, index, matrix);
  return packed;
}
