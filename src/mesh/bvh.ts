// A bounding volume hierarchy over triangles. Its tree is built once, at rest, and only its boxes follow a pose.
// It is ours so that the command needs no three.js, and so that the tree can split by bone.

export interface Bvh {
  /** The surface's triangles, in the order of the leaves. */
  triangles: Uint32Array;
  /** Three offsets into the points for each of `triangles`. */
  corners: Uint32Array;
  /**
   * Two numbers a node. A branch has its second child and 0, and its first child follows it. A leaf has its range of
   * `triangles`.
   */
  nodes: Int32Array;
}

/** Triangles in one pose. */
export interface PosedMesh {
  bvh: Bvh;
  points: Float32Array;
  /** Six numbers a node: the low corner, then the high. */
  boxes: Float32Array;
}

/** Below this depth a node is halved whatever its shape, so that no tree is deeper than `MAX_DEPTH`. */
const FREE_DEPTH = 36;
export const MAX_DEPTH = 64;

/**
 * `corners` has three offsets into `points` for each triangle. `bones` names what moves each triangle: the tree separates
 * the bones first, so that its boxes stay tight when they move apart.
 */
export function buildBvh(
  triangles: Uint32Array,
  corners: Uint32Array,
  points: Float32Array,
  bones: Int32Array,
  leafSize: number,
): Bvh {
  const centers = new Float32Array(corners.length);
  const boneSums = new Map<number, number[]>();
  for (let t = 0; t < triangles.length; t++) {
    const sum = boneSums.get(bones[t]) ?? [0, 0, 0, 0];
    boneSums.set(bones[t], sum);
    sum[3]++;
    for (let axis = 0; axis < 3; axis++) {
      for (let k = 0; k < 3; k++) centers[3 * t + axis] += points[corners[3 * t + k] + axis] / 3;
      sum[axis] += centers[3 * t + axis];
    }
  }
  const boneCenters = centers.map((_, i) => {
    const sum = boneSums.get(bones[Math.floor(i / 3)]) as number[];
    return sum[i % 3] / sum[3];
  });

  const order = Uint32Array.from(triangles.keys());
  const nodes: number[] = [];
  function addNode(start: number, end: number, depth: number, byBone: boolean): void {
    const node = nodes.push(start, end) - 2;
    const betweenBones = byBone && depth < FREE_DEPTH ? partition(order, start, end, boneCenters) : undefined;
    if (betweenBones === undefined && end - start <= leafSize) return;
    const middle =
      betweenBones ?? (depth < FREE_DEPTH ? partition(order, start, end, centers) : undefined) ?? (start + end) >> 1;
    addNode(start, middle, depth + 1, betweenBones !== undefined);
    [nodes[node], nodes[node + 1]] = [nodes.length / 2, 0];
    addNode(middle, end, depth + 1, betweenBones !== undefined);
  }
  if (triangles.length > 0) addNode(0, triangles.length, 0, true);
  return {
    triangles: order.map((t) => triangles[t]),
    corners: corners.map((_, i) => corners[3 * order[Math.floor(i / 3)] + (i % 3)]),
    nodes: Int32Array.from(nodes),
  };
}

/** Splits a range at the middle of its longest axis, and gives where. Gives nothing if its positions are all the same. */
function partition(order: Uint32Array, start: number, end: number, positions: Float32Array): number | undefined {
  let [longest, extent, middle] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const value = positions[3 * order[i] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low > extent) [longest, extent, middle] = [axis, high - low, (low + high) / 2];
  }
  let split = start;
  for (let i = start; extent > 0 && i < end; i++) {
    const triangle = order[i];
    if (!(positions[3 * triangle + longest] < middle)) continue;
    order[i] = order[split];
    order[split++] = triangle;
  }
  return split > start && split < end ? split : undefined;
}

// Comparisons here are mispredicted half the time, and `Math.min` has them too. These have no branch, and take a third
// of the time.
const lesser = (a: number, b: number) => 0.5 * (a + b - Math.abs(a - b));
const greater = (a: number, b: number) => 0.5 * (a + b + Math.abs(a - b));

/** Fits the boxes to the points. */
export function refit({ bvh: { nodes, corners }, points, boxes }: PosedMesh): void {
  for (let node = nodes.length / 2 - 1; node >= 0; node--) {
    const box = 6 * node;
    const end = 3 * nodes[2 * node + 1];
    if (end === 0) {
      const second = 6 * nodes[2 * node];
      for (let i = 0; i < 3; i++) {
        boxes[box + i] = lesser(boxes[box + 6 + i], boxes[second + i]);
        boxes[box + 3 + i] = greater(boxes[box + 9 + i], boxes[second + 3 + i]);
      }
      continue;
    }
    const start = 3 * nodes[2 * node];
    for (let axis = 0; axis < 3; axis++) {
      let low = points[corners[start] + axis];
      let high = low;
      for (let i = start; i < end; i += 3) {
        const a = points[corners[i] + axis];
        const b = points[corners[i + 1] + axis];
        const c = points[corners[i + 2] + axis];
        low = lesser(lesser(a, b), lesser(c, low));
        high = greater(greater(a, b), greater(c, high));
      }
      boxes[box + axis] = low;
      boxes[box + 3 + axis] = high;
    }
  }
}
