// How deep points lie in the posed body. Each point is skinned back to the rest pose, where the solid is.

import { loadMatrix, MATRIX, storeMatrix } from '../../../sim/solver/memory.ts';
import { IDENTITY, invert, multiply, transformPoint } from '../../../util/math.ts';
import { restWorld, type Skeleton } from '../../../vrm/skeleton.ts';
import { DEPTH } from '../parameters.ts';
import type { SolidBody } from './body-parts.ts';
import { cellAt, depthIn } from './solid.ts';

/** Numbers for each part: its matrix from rest to posed, the inverse, and the center of its ball. */
const PLACEMENT = 2 * MATRIX + 3;
/** Points are tried against the parts' balls in runs of this many, which lie near each other. */
const RUN = 12;

export class DepthProbe {
  private readonly placements: Float64Array;
  private readonly near: Int32Array;
  private readonly blend = new Float64Array(MATRIX);
  /** A run's middle, and its three half-widths. */
  private readonly box = new Float64Array(6);
  /** The part that `depthOf` last found. */
  private part = 0;

  constructor(
    private readonly body: SolidBody,
    private readonly skeleton: Skeleton,
  ) {
    this.placements = new Float64Array(body.parts.length * PLACEMENT);
    this.near = new Int32Array(body.parts.length);
  }

  /** `world` has every node's matrix, and then that of what lies above the roots. Depths are in metres. */
  forEachInside(
    world: Float64Array,
    points: Float32Array,
    visit: (point: number, depth: number, part: number) => void,
  ): void {
    this.placeParts(world);
    for (let first = 0; 3 * first < points.length; first += RUN) {
      const end = Math.min(first + RUN, points.length / 3);
      const count = this.findNear(points, first, end);
      for (let point = first; count > 0 && point < end; point++) {
        const depth = this.depthOf(count, points, 3 * point);
        if (depth > DEPTH.unseen * this.body.size) visit(point, depth, this.part);
      }
    }
  }

  private placeParts(world: Float64Array): void {
    this.body.parts.forEach(({ node, center }, part) => {
      const posed = loadMatrix(world, node < 0 ? this.skeleton.nodes.length : node);
      const matrix = multiply(posed, invert(restWorld(this.skeleton)[node] ?? IDENTITY));
      const own = this.placements.subarray(part * PLACEMENT);
      storeMatrix(own, 0, matrix);
      storeMatrix(own, 1, invert(matrix));
      own.set(transformPoint(matrix, center), 2 * MATRIX);
    });
  }

  /** Lists in `near` the parts whose balls meet the box around a run of points, and gives how many. */
  private findNear(points: Float32Array, first: number, end: number): number {
    const { box, near, placements } = this;
    const { parts } = this.body;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = 3 * first + axis; at < 3 * end; at += 3) {
        if (points[at] < low) low = points[at];
        if (points[at] > high) high = points[at];
      }
      box[axis] = (low + high) / 2;
      box[axis + 3] = (high - low) / 2;
    }
    let count = 0;
    for (let part = 0; part < parts.length; part++) {
      const { reach } = parts[part];
      let squared = 0;
      for (let axis = 0; reach > 0 && axis < 3; axis++) {
        const gap = Math.abs(placements[part * PLACEMENT + 2 * MATRIX + axis] - box[axis]) - box[axis + 3];
        if (gap > 0) squared += gap * gap;
      }
      if (reach > 0 && squared < reach * reach) near[count++] = part;
    }
    return count;
  }

  /** Metres that the point at `points[at]` lies inside the first `count` of the `near` parts, or 0. */
  private depthOf(count: number, points: Float32Array, at: number): number {
    const { placements, near, blend } = this;
    const { solid, boxes, firstPart, secondPart, secondShare } = this.body;
    const { depths, owners, cell } = solid;
    const px = points[at];
    const py = points[at + 1];
    const pz = points[at + 2];
    let deepest = 0;
    for (let i = 0; i < count; i++) {
      const part = near[i];
      const m = part * PLACEMENT + MATRIX;
      let x = placements[m] * px + placements[m + 3] * py + placements[m + 6] * pz + placements[m + 9];
      if (x < boxes[6 * part] || x > boxes[6 * part + 3]) continue;
      let y = placements[m + 1] * px + placements[m + 4] * py + placements[m + 7] * pz + placements[m + 10];
      if (y < boxes[6 * part + 1] || y > boxes[6 * part + 4]) continue;
      let z = placements[m + 2] * px + placements[m + 5] * py + placements[m + 8] * pz + placements[m + 11];
      if (z < boxes[6 * part + 2] || z > boxes[6 * part + 5]) continue;
      let place = cellAt(solid, x, y, z);
      if (place < 0 || depths[place] < -DEPTH.outsideCells * cell) continue;
      const owner = owners[place];
      const other = firstPart[owner] === part ? secondPart[owner] : firstPart[owner];
      if (
        owner < 0 ||
        (firstPart[owner] !== part && (secondPart[owner] !== part || secondShare[owner] < DEPTH.ownShare))
      )
        continue;

      // Near a joint the skin follows a blend of two bones, so the point goes back through that blend.
      if (secondShare[owner] > DEPTH.blendShare) {
        const a = firstPart[owner] * PLACEMENT;
        const b = secondPart[owner] * PLACEMENT;
        for (let k = 0; k < MATRIX; k++)
          blend[k] = placements[a + k] + (placements[b + k] - placements[a + k]) * secondShare[owner];
        const dx = px - blend[9];
        const dy = py - blend[10];
        const dz = pz - blend[11];
        const ux = blend[4] * blend[8] - blend[5] * blend[7];
        const uy = blend[5] * blend[6] - blend[3] * blend[8];
        const uz = blend[3] * blend[7] - blend[4] * blend[6];
        const vx = blend[1] * dz - blend[2] * dy;
        const vy = blend[2] * dx - blend[0] * dz;
        const vz = blend[0] * dy - blend[1] * dx;
        const determinant = blend[0] * ux + blend[1] * uy + blend[2] * uz;
        x = (dx * ux + dy * uy + dz * uz) / determinant;
        y = (blend[6] * vx + blend[7] * vy + blend[8] * vz) / determinant;
        z = -(blend[3] * vx + blend[4] * vy + blend[5] * vz) / determinant;
        place = cellAt(solid, x, y, z);
        if (place < 0 || (firstPart[owners[place]] !== part && firstPart[owners[place]] !== other)) continue;
      }
      const depth = depthIn(solid, x, y, z);
      if (!(depth > deepest)) continue;
      deepest = depth;
      this.part = firstPart[owners[place]];
    }
    return deepest;
  }
}
