// Where parallel lines cross a mesh. Sorting the triangles into a flat grid makes this far quicker than casting rays.

import { Vector3 } from 'three';

const CELLS = 96;

export class Lines {
  private readonly frame: Vector3[];
  /** Each vertex across the lines, in cells, and then along them, in metres. */
  private readonly flat: Float64Array;
  private readonly low = [0, 0];
  private readonly scale = [1, 1];
  /** Linked lists: each cell's first entry, and for each entry a triangle and the next entry. */
  private readonly firsts = new Int32Array(CELLS * CELLS);
  private readonly entries: number[] = [];

  constructor(
    private readonly points: Float32Array,
    private readonly corners: number[],
    private readonly vertices: number[],
    way: Vector3,
  ) {
    const across = new Vector3(0, 1, 0).cross(way).normalize();
    this.frame = [across, way.clone().cross(across), way];
    this.flat = new Float64Array(points.length);
    this.update();
  }

  /** Call it when the points have moved. */
  update(): void {
    const { points, corners, vertices, flat, firsts, entries } = this;
    this.frame.forEach(({ x, y, z }, axis) => {
      let low = Infinity;
      let high = -Infinity;
      for (const vertex of vertices) {
        const value = x * points[3 * vertex] + y * points[3 * vertex + 1] + z * points[3 * vertex + 2];
        flat[3 * vertex + axis] = value;
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      if (axis === 2) return;
      this.low[axis] = low;
      this.scale[axis] = (CELLS - 0.01) / (high - low || 1);
      for (const vertex of vertices) flat[3 * vertex + axis] = (flat[3 * vertex + axis] - low) * this.scale[axis];
    });
    firsts.fill(-1);
    let used = 0;
    for (let t = 0; t < corners.length; t += 3) {
      const a = 3 * corners[t];
      const b = 3 * corners[t + 1];
      const c = 3 * corners[t + 2];
      const right = Math.max(flat[a], flat[b], flat[c]);
      const top = Math.max(flat[a + 1], flat[b + 1], flat[c + 1]);
      for (let j = Math.min(flat[a + 1], flat[b + 1], flat[c + 1]) | 0; j <= top; j++) {
        for (let i = Math.min(flat[a], flat[b], flat[c]) | 0; i <= right; i++) {
          entries[used++] = t;
          entries[used++] = firsts[i + CELLS * j];
          firsts[i + CELLS * j] = used - 2;
        }
      }
    }
  }

  /** For each triangle on the line through a point: how far ahead it is, and 1 or −1 as it faces ahead or back. */
  cross(point: Vector3, visit: (ahead: number, facing: number) => void): void {
    const { corners, flat, entries, frame, low, scale } = this;
    const u = (point.dot(frame[0]) - low[0]) * scale[0];
    const v = (point.dot(frame[1]) - low[1]) * scale[1];
    if (!(u >= 0 && v >= 0 && u < CELLS && v < CELLS)) return;
    for (let at = this.firsts[(u | 0) + CELLS * (v | 0)]; at >= 0; at = entries[at + 1]) {
      const a = 3 * corners[entries[at]];
      const b = 3 * corners[entries[at] + 1];
      const c = 3 * corners[entries[at] + 2];
      const ofA = (flat[b] - u) * (flat[c + 1] - v) - (flat[b + 1] - v) * (flat[c] - u);
      const ofB = (flat[c] - u) * (flat[a + 1] - v) - (flat[c + 1] - v) * (flat[a] - u);
      const ofC = (flat[a] - u) * (flat[b + 1] - v) - (flat[a + 1] - v) * (flat[b] - u);
      if (ofA * ofB <= 0 || ofA * ofC <= 0) continue;
      const along = (ofA * flat[a + 2] + ofB * flat[b + 2] + ofC * flat[c + 2]) / (ofA + ofB + ofC);
      visit(along - point.dot(frame[2]), Math.sign(ofA));
    }
  }
}
