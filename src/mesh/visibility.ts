// Whether a point can be seen from outside an avatar.

import type { Vec3 } from '../util/math.ts';
import { MAX_DEPTH, type PosedMesh } from './bvh.ts';
import { edgesOf } from './edges.ts';
import type { Opacity } from './opacity.ts';

export class Visibility {
  private readonly stack = new Int32Array(MAX_DEPTH + 1);
  private readonly origin = new Float64Array(3);
  /** The direction that was clear last time. Points come in runs along a line, so it is tried first. */
  private lastClear = 0;
  /** The last point that was tried, and whether it was seen. */
  private readonly last = new Float64Array(3).fill(Infinity);
  private wasSeen = false;

  /** `directions` are unit vectors toward the viewers. A ray starts `clearance` metres from its point, and its answer
   * stands for the points within `reach` that come next. */
  constructor(
    private readonly opacity: Opacity,
    private readonly directions: Vec3[],
    private readonly clearance: number,
    private readonly reach: number,
  ) {}

  /** Whether any viewer sees the point that starts at `points[at]`, past these meshes. */
  isSeen(points: ArrayLike<number>, at: number, occluders: PosedMesh[]): boolean {
    const { directions, last } = this;
    const squared = (points[at] - last[0]) ** 2 + (points[at + 1] - last[1]) ** 2 + (points[at + 2] - last[2]) ** 2;
    if (squared < this.reach ** 2) return this.wasSeen;
    for (let axis = 0; axis < 3; axis++) last[axis] = points[at + axis];
    this.wasSeen = false;
    for (let i = 0; i < directions.length && !this.wasSeen; i++) {
      this.lastClear = (this.lastClear + Math.sign(i)) % directions.length;
      this.wasSeen = this.isSeenFrom(directions[this.lastClear], points, at, occluders);
    }
    return this.wasSeen;
  }

  isSeenFrom(direction: Vec3, points: ArrayLike<number>, at: number, occluders: PosedMesh[]): boolean {
    for (let axis = 0; axis < 3; axis++) this.origin[axis] = points[at + axis] + this.clearance * direction[axis];
    for (const mesh of occluders) if (this.blocks(mesh, direction)) return false;
    return true;
  }

  private blocks(mesh: PosedMesh, direction: Vec3): boolean {
    const { stack, origin } = this;
    const { boxes } = mesh;
    const { nodes } = mesh.bvh;
    const x = origin[0];
    const y = origin[1];
    const z = origin[2];
    const perX = 1 / direction[0];
    const perY = 1 / direction[1];
    const perZ = 1 / direction[2];
    // Which of a box's two corners the ray meets first, on each axis.
    const nearX = perX < 0 ? 3 : 0;
    const nearY = perY < 0 ? 4 : 1;
    const nearZ = perZ < 0 ? 5 : 2;
    let top = nodes.length > 0 ? 1 : 0;
    stack[0] = 0;
    while (top > 0) {
      const node = stack[--top];
      const box = 6 * node;
      const inX = (boxes[box + nearX] - x) * perX;
      const inY = (boxes[box + nearY] - y) * perY;
      const inZ = (boxes[box + nearZ] - z) * perZ;
      const outX = (boxes[box + 3 - nearX] - x) * perX;
      const outY = (boxes[box + 5 - nearY] - y) * perY;
      const outZ = (boxes[box + 7 - nearZ] - z) * perZ;
      // It hits the box if it leaves no slab before it has entered the others.
      if (!(outX >= 0 && outY >= 0 && outZ >= 0)) continue;
      if (inX > outY || inX > outZ || inY > outX || inY > outZ || inZ > outX || inZ > outY) continue;
      const end = nodes[2 * node + 1];
      if (end === 0) {
        stack[top++] = nodes[2 * node];
        stack[top++] = node + 1;
      } else for (let t = nodes[2 * node]; t < end; t++) if (this.hits(mesh, t, direction)) return true;
    }
    return false;
  }

  /** Möller and Trumbore's test, on either side of the triangle. */
  private hits({ bvh, points }: PosedMesh, t: number, direction: Vec3): boolean {
    const { x, y, z, ux, uy, uz, vx, vy, vz } = edgesOf(points, bvh.corners, t);
    const px = direction[1] * vz - direction[2] * vy;
    const py = direction[2] * vx - direction[0] * vz;
    const pz = direction[0] * vy - direction[1] * vx;
    const scale = 1 / (ux * px + uy * py + uz * pz);
    const sx = this.origin[0] - x;
    const sy = this.origin[1] - y;
    const sz = this.origin[2] - z;
    const u = (sx * px + sy * py + sz * pz) * scale;
    if (!(u >= 0 && u <= 1)) return false;
    const qx = sy * uz - sz * uy;
    const qy = sz * ux - sx * uz;
    const qz = sx * uy - sy * ux;
    const v = (direction[0] * qx + direction[1] * qy + direction[2] * qz) * scale;
    const isAhead = (vx * qx + vy * qy + vz * qz) * scale > 0;
    return v >= 0 && u + v <= 1 && isAhead && this.opacity.isDrawn(bvh.triangles[t], u, v);
  }
}
