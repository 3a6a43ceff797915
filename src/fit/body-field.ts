// The posed body as a grid that names the nearest triangle to any point close to it. The grid is filled in bricks of
// 4 × 4 × 4 voxels, each when it is first asked for, since cloth comes near only a small part of the body.

import { centerOf, type PosedMesh } from '../mesh/bvh.ts';
import { edgesOf } from '../mesh/edges.ts';
import type { Visibility } from '../mesh/visibility.ts';
import { FIT } from './parameters/index.ts';

const BRICK = 64;
const [UNFILLED, EMPTY] = [0, -1];
const [UNKNOWN, SEEN, HIDDEN] = [0, 1, 2];
/** Scenery that is part of the mesh can make the body's box huge. The voxels then grow. */
const MAX_BRICKS = 60_000;

export class BodyField {
  /** For each triangle that some voxel names: its unit normal, and the height of the origin above its plane. */
  readonly planes: Float32Array;
  private readonly low: number[];
  private readonly voxel: number;
  /** Bricks along each axis. */
  private readonly counts: number[];
  /** For each brick: `UNFILLED`, `EMPTY`, or the offset of its end in `voxels`. */
  private readonly bricks: Int32Array;
  private voxels = new Int32Array(128 * BRICK);
  private used = 0;
  /** Whether each triangle can be seen, and each cell of 2 × 2 × 2 voxels. */
  private readonly seenTriangles: Uint8Array;
  private readonly seenCells: Uint8Array;
  private readonly nearest = new Float32Array(BRICK);

  constructor(
    readonly mesh: PosedMesh,
    private readonly visibility: Visibility,
    private readonly scale: number,
  ) {
    const { boxes, bvh } = mesh;
    const band = FIT.fieldBand / scale;
    this.low = [0, 1, 2].map((axis) => boxes[axis] - band);
    const extents = this.low.map((low, axis) => boxes[3 + axis] + band - low).map((size) => (size < 1e9 ? size : 0));
    const countsAt = (voxel: number) => extents.map((size) => Math.max(1, Math.ceil(size / voxel / 4)));
    let voxel = FIT.voxel / scale;
    while (countsAt(voxel).reduce((a, b) => a * b) > MAX_BRICKS) voxel *= 1.2;
    this.voxel = voxel;
    this.counts = countsAt(voxel);
    this.bricks = new Int32Array(this.counts.reduce((a, b) => a * b));
    this.seenCells = new Uint8Array(8 * this.bricks.length);
    this.planes = new Float32Array(4 * bvh.triangles.length);
    this.seenTriangles = new Uint8Array(bvh.triangles.length);
  }

  /** The voxel that holds a point, as its brick times 64 plus its place there, or −1 outside the grid. */
  voxelAt(point: Float64Array): number {
    const { low, counts } = this;
    const perMetre = 1 / this.voxel;
    const x = (point[0] - low[0]) * perMetre;
    const y = (point[1] - low[1]) * perMetre;
    const z = (point[2] - low[2]) * perMetre;
    if (!(x >= 0 && y >= 0 && z >= 0 && x < 4 * counts[0] && y < 4 * counts[1] && z < 4 * counts[2])) return -1;
    const brick = (x >> 2) + counts[0] * ((y >> 2) + counts[1] * (z >> 2));
    return (brick << 6) | (x & 3) | ((y & 3) << 2) | ((z & 3) << 4);
  }

  /** The place in `mesh` of the triangle nearest to a voxel, or −1 if none is close. */
  triangleAt(voxel: number): number {
    if (this.bricks[voxel >> 6] === UNFILLED) this.fill(voxel >> 6);
    const end = this.bricks[voxel >> 6];
    return end === EMPTY ? -1 : this.voxels[end - BRICK + (voxel & 63)];
  }

  isSeen(triangle: number): boolean {
    if (this.seenTriangles[triangle] === UNKNOWN)
      this.seenTriangles[triangle] = this.look(centerOf(this.mesh, triangle));
    return this.seenTriangles[triangle] === SEEN;
  }

  /** Whether the body hides a voxel from every viewer. */
  hides(voxel: number): boolean {
    const cell = ((voxel >> 6) << 3) | ((voxel >> 1) & 1) | ((voxel >> 2) & 2) | ((voxel >> 3) & 4);
    if (this.seenCells[cell] === UNKNOWN) {
      const center = this.cornerOf(voxel >> 6).map((low, axis) => low + (1 + 2 * ((cell >> axis) & 1)) * this.voxel);
      this.seenCells[cell] = this.look(center);
    }
    return this.seenCells[cell] === HIDDEN;
  }

  private look(point: number[]): number {
    return this.visibility.isSeen(point, 0, [this.mesh]) ? SEEN : HIDDEN;
  }

  private cornerOf(brick: number): number[] {
    const [nx, ny] = this.counts;
    const places = [brick % nx, Math.floor(brick / nx) % ny, Math.floor(brick / (nx * ny))];
    return places.map((place, axis) => this.low[axis] + 4 * place * this.voxel);
  }

  private fill(brick: number): void {
    if (this.used === this.voxels.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.voxels);
      this.voxels = larger;
    }
    const band = FIT.fieldBand / this.scale;
    this.voxels.fill(-1, this.used, this.used + BRICK);
    this.nearest.fill(band * band);
    // The centers of the brick's first and last voxels.
    const first = this.cornerOf(brick).map((low) => low + this.voxel / 2);
    const last = first.map((low) => low + 3 * this.voxel);
    const { boxes, bvh } = this.mesh;
    let isEmpty = true;
    for (const stack = bvh.nodes.length > 0 ? [0] : []; stack.length > 0; ) {
      const node = stack.pop() as number;
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) {
        const gap = Math.max(boxes[6 * node + axis] - last[axis], first[axis] - boxes[6 * node + 3 + axis]);
        if (gap > 0) squared += gap * gap;
      }
      if (!(squared < band * band)) continue;
      const end = bvh.nodes[2 * node + 1];
      if (end === 0) stack.push(bvh.nodes[2 * node], node + 1);
      else for (let t = bvh.nodes[2 * node]; t < end; t++) isEmpty = !this.mark(t, first) && isEmpty;
    }
    if (!isEmpty) this.used += BRICK;
    this.bricks[brick] = isEmpty ? EMPTY : this.used;
  }

  /**
   * Names a triangle in the voxels that it is nearest to so far, and says if there were any. A voxel must lie over the
   * triangle or just beside it, so that the plane of a collar or a hem does not reach far past its open edge.
   */
  private mark(triangle: number, first: number[]): boolean {
    const { points, bvh } = this.mesh;
    const { voxel, nearest, voxels, used } = this;
    const { x: ax, y: ay, z: az, ux, uy, uz, vx, vy, vz } = edgesOf(points, bvh.corners, triangle);
    const area = Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
    if (!(area > 0)) return false;
    const nx = (uy * vz - uz * vy) / area;
    const ny = (uz * vx - ux * vz) / area;
    const nz = (ux * vy - uy * vx) / area;
    this.planes[4 * triangle] = nx;
    this.planes[4 * triangle + 1] = ny;
    this.planes[4 * triangle + 2] = nz;
    this.planes[4 * triangle + 3] = -(nx * ax + ny * ay + nz * az);

    // A point's coordinates along the two edges, times `area`, are its products with s and t.
    const sx = vy * nz - vz * ny;
    const sy = vz * nx - vx * nz;
    const sz = vx * ny - vy * nx;
    const tx = ny * uz - nz * uy;
    const ty = nz * ux - nx * uz;
    const tz = nx * uy - ny * ux;
    const perU = 1 / Math.sqrt(ux * ux + uy * uy + uz * uz);
    const perV = 1 / Math.sqrt(vx * vx + vy * vy + vz * vz);
    const perW = 1 / Math.sqrt((ux - vx) ** 2 + (uy - vy) ** 2 + (uz - vz) ** 2);
    const overhang = FIT.fieldOverhang / this.scale;
    let isNamed = false;
    for (let row = 0; row < BRICK; row += 4) {
      const x = first[0] - ax;
      const y = first[1] + ((row >> 2) & 3) * voxel - ay;
      const z = first[2] + (row >> 4) * voxel - az;
      let s = x * sx + y * sy + z * sz;
      let t = x * tx + y * ty + z * tz;
      let height = x * nx + y * ny + z * nz;
      for (let i = row; i < row + 4; i++, s += voxel * sx, t += voxel * tx, height += voxel * nx) {
        // How far the point lies outside each edge.
        const pastV = -s * perV;
        const pastU = -t * perU;
        const pastW = (s + t - area) * perW;
        if (pastV > overhang || pastU > overhang || pastW > overhang) continue;
        const squared = height * height + Math.max(0, pastU, pastV, pastW) ** 2;
        if (!(squared < nearest[i])) continue;
        nearest[i] = squared;
        voxels[used + i] = triangle;
        isNamed = true;
      }
    }
    return isNamed;
  }
}
