// Finds the line segments along which two posed meshes cross. It allocates nothing.

import { MAX_DEPTH, type PosedMesh } from './bvh.ts';

/** A point on one of the surface's triangles: its first corner, plus `u` and `v` of the edges to the other two. */
export interface SurfacePoint {
  triangle: number;
  /** The triangle's place in its mesh's tree. */
  place: number;
  u: number;
  v: number;
}

export const MIDDLE = 6;

/** Where two triangles cross. The intersector writes over it for the next pair. */
export interface Intersection {
  /** Nine numbers: the segment's two ends, and from `MIDDLE` its middle. */
  line: Float64Array;
  length: number;
  /** The middle, on each mesh. */
  a: SurfacePoint;
  b: SurfacePoint;
}

export class Intersector {
  private readonly stack = new Int32Array(8 * MAX_DEPTH);
  /** Each triangle's heights above the other's plane, and the segment in which it crosses that plane. */
  private readonly heights = new Float64Array(6);
  private readonly spans = new Float64Array(12);
  private readonly found: Intersection = {
    line: new Float64Array(9),
    length: 0,
    a: { triangle: 0, place: 0, u: 0, v: 0 },
    b: { triangle: 0, place: 0, u: 0, v: 0 },
  };

  /** Given one mesh twice, it visits each pair of its triangles once. */
  forEach(a: PosedMesh, b: PosedMesh, visit: (intersection: Intersection) => void): void {
    const { stack } = this;
    const nodesA = a.bvh.nodes;
    const nodesB = b.bvh.nodes;
    const boxesA = a.boxes;
    const boxesB = b.boxes;
    let top = nodesA.length > 0 && nodesB.length > 0 ? 2 : 0;
    stack[0] = stack[1] = 0;
    while (top > 0) {
      let j = stack[--top];
      let i = stack[--top];
      for (;;) {
        const p = 6 * i;
        const q = 6 * j;
        const overlaps =
          boxesA[p + 1] <= boxesB[q + 4] &&
          boxesA[p + 4] >= boxesB[q + 1] &&
          boxesA[p + 2] <= boxesB[q + 5] &&
          boxesA[p + 5] >= boxesB[q + 2] &&
          boxesA[p] <= boxesB[q + 3] &&
          boxesA[p + 3] >= boxesB[q];
        if (!overlaps) break;
        const endA = nodesA[2 * i + 1];
        const endB = nodesB[2 * j + 1];
        if (endA > 0 && endB > 0) {
          for (let s = nodesA[2 * i]; s < endA; s++) {
            for (let t = a === b && i === j ? s + 1 : nodesB[2 * j]; t < endB; t++) {
              if (this.cross(a, s, b, t)) visit(this.found);
            }
          }
          break;
        }
        if (a === b && i === j) {
          // A branch against itself is three pairs of its children.
          stack[top] = i + 1;
          stack.fill(nodesA[2 * i], top + 1, top + 4);
          top += 4;
          i = ++j;
          continue;
        }
        // Open the larger of the two boxes.
        const opensA =
          endB > 0 ||
          (endA === 0 &&
            boxesA[p + 3] - boxesA[p] + boxesA[p + 4] - boxesA[p + 1] + boxesA[p + 5] - boxesA[p + 2] >
              boxesB[q + 3] - boxesB[q] + boxesB[q + 4] - boxesB[q + 1] + boxesB[q + 5] - boxesB[q + 2]);
        stack[top++] = opensA ? nodesA[2 * i] : i;
        stack[top++] = opensA ? j : nodesB[2 * j];
        if (opensA) i++;
        else j++;
      }
    }
  }

  /** Each triangle crosses the other's plane in a segment, both on one line. The triangles cross where those overlap. */
  private cross(a: PosedMesh, s: number, b: PosedMesh, t: number): boolean {
    const { heights, spans, found } = this;
    if (!straddles(a, s, b, t, heights, 0) || !straddles(b, t, a, s, heights, 3)) return false;
    spanOf(a, s, heights, 0, spans);
    spanOf(b, t, heights, 3, spans);
    const dx = spans[3] - spans[0];
    const dy = spans[4] - spans[1];
    const dz = spans[5] - spans[2];
    const squared = dx * dx + dy * dy + dz * dz;
    const first = ((spans[6] - spans[0]) * dx + (spans[7] - spans[1]) * dy + (spans[8] - spans[2]) * dz) / squared;
    const second = ((spans[9] - spans[0]) * dx + (spans[10] - spans[1]) * dy + (spans[11] - spans[2]) * dz) / squared;
    const from = Math.max(0, Math.min(first, second));
    const to = Math.min(1, Math.max(first, second));
    if (!(to > from)) return false;
    for (let axis = 0; axis < 3; axis++) {
      const along = spans[3 + axis] - spans[axis];
      found.line[axis] = spans[axis] + from * along;
      found.line[3 + axis] = spans[axis] + to * along;
      found.line[MIDDLE + axis] = spans[axis] + 0.5 * (from + to) * along;
    }
    found.length = (to - from) * Math.sqrt(squared);
    locate(a, s, found.line, found.a);
    locate(b, t, found.line, found.b);
    return true;
  }
}

/** Whether triangle `s` of `a` has corners on both sides of the plane of triangle `t` of `b`. */
function straddles(a: PosedMesh, s: number, b: PosedMesh, t: number, heights: Float64Array, at: number): boolean {
  const { points } = b;
  const { corners } = b.bvh;
  const x = points[corners[3 * t]];
  const y = points[corners[3 * t] + 1];
  const z = points[corners[3 * t] + 2];
  const ux = points[corners[3 * t + 1]] - x;
  const uy = points[corners[3 * t + 1] + 1] - y;
  const uz = points[corners[3 * t + 1] + 2] - z;
  const vx = points[corners[3 * t + 2]] - x;
  const vy = points[corners[3 * t + 2] + 1] - y;
  const vz = points[corners[3 * t + 2] + 2] - z;
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  let above = 0;
  for (let k = 0; k < 3; k++) {
    const p = a.bvh.corners[3 * s + k];
    const height = (a.points[p] - x) * nx + (a.points[p + 1] - y) * ny + (a.points[p + 2] - z) * nz;
    heights[at + k] = height;
    if (height > 0) above++;
  }
  return above === 1 || above === 2;
}

/** Writes the two points at which a triangle's edges pass through height 0. */
function spanOf({ bvh, points }: PosedMesh, s: number, heights: Float64Array, at: number, spans: Float64Array): void {
  for (let k = 0, out = 2 * at; k < 3; k++) {
    const next = k === 2 ? 0 : k + 1;
    if (heights[at + k] > 0 === heights[at + next] > 0) continue;
    const share = heights[at + k] / (heights[at + k] - heights[at + next]);
    const p = bvh.corners[3 * s + k];
    const q = bvh.corners[3 * s + next];
    for (let axis = 0; axis < 3; axis++)
      spans[out++] = points[p + axis] + share * (points[q + axis] - points[p + axis]);
  }
}

/** Finds the line's middle on a triangle. */
function locate({ bvh, points }: PosedMesh, s: number, line: Float64Array, out: SurfacePoint): void {
  let uu = 0;
  let uv = 0;
  let vv = 0;
  let pu = 0;
  let pv = 0;
  for (let axis = 0; axis < 3; axis++) {
    const origin = points[bvh.corners[3 * s] + axis];
    const u = points[bvh.corners[3 * s + 1] + axis] - origin;
    const v = points[bvh.corners[3 * s + 2] + axis] - origin;
    uu += u * u;
    uv += u * v;
    vv += v * v;
    pu += (line[MIDDLE + axis] - origin) * u;
    pv += (line[MIDDLE + axis] - origin) * v;
  }
  const determinant = uu * vv - uv * uv || 1;
  out.place = s;
  out.triangle = bvh.triangles[s];
  out.u = (vv * pu - uv * pv) / determinant;
  out.v = (uu * pv - uv * pu) / determinant;
}
