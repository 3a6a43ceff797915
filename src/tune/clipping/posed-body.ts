// The body in a pose, and how deep a point lies in it. The point is skinned back to the rest pose, where the solid is.

import type { Pose } from '../../sim/pose.ts';
import { transformOf, travelMatrix } from '../../sim/pose.ts';
import { MATRIX, storeMatrix } from '../../sim/solver/memory.ts';
import type { Mat4, Vec3 } from '../../util/math.ts';
import { compose, IDENTITY, invert, multiply, transformPoint } from '../../util/math.ts';
import type { Skeleton } from '../../vrm/skeleton.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import type { Anatomy } from './anatomy.ts';
import { cellAt, depthIn } from './solid.ts';

/** Numbers for each part: its matrix from rest to posed, the inverse, and the centre of its ball. */
export const PLACEMENT = 2 * MATRIX + 3;

export function placeParts({ parts }: Anatomy, skeleton: Skeleton, pose: Pose): Float64Array {
  const placements = new Float64Array(parts.length * PLACEMENT);
  const worlds = new Map([[-1, travelMatrix(pose)]]);
  const worldAt = (node: number): Mat4 => {
    const known = worlds.get(node) ?? multiply(worldAt(skeleton.nodes[node].parent), compose(transformOf(pose, node)));
    worlds.set(node, known);
    return known;
  };
  parts.forEach(({ node, centre }, part) => {
    const matrix = multiply(worldAt(node), invert(restWorld(skeleton)[node] ?? IDENTITY));
    const own = placements.subarray(part * PLACEMENT);
    storeMatrix(own, 0, matrix);
    storeMatrix(own, 1, invert(matrix));
    own.set(transformPoint(matrix, centre), 2 * MATRIX);
  });
  return placements;
}

/** Where `depthOf` leaves the part that it found, and the point in that part's rest space. */
export const found = new Float64Array(4);
const blend = new Float64Array(MATRIX);

/** Metres that the point at `points[at]` lies inside the body, or 0. Only the first `count` of `near` are tried. */
export function depthOf(
  anatomy: Anatomy,
  placements: Float64Array,
  near: Int32Array,
  count: number,
  points: Float64Array,
  at: number,
): number {
  const { solid, boxes, firstPart, secondPart, secondShare } = anatomy;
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
    if (place < 0 || depths[place] < -1.2 * cell) continue;
    const owner = owners[place];
    const other = firstPart[owner] === part ? secondPart[owner] : firstPart[owner];
    if (owner < 0 || (firstPart[owner] !== part && (secondPart[owner] !== part || secondShare[owner] < 0.15))) continue;

    // Near a joint the skin follows a blend of two bones, so the point goes back through that blend.
    if (secondShare[owner] > 0.03) {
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
    found[0] = firstPart[owners[place]];
    found[1] = x;
    found[2] = y;
    found[3] = z;
  }
  return deepest;
}

/** A point through the matrix that starts at `placements[m]`. */
export const through = (placements: Float64Array, m: number, [x, y, z]: Vec3) =>
  [m, m + 1, m + 2].map(
    (at) => placements[at] * x + placements[at + 3] * y + placements[at + 6] * z + placements[at + 9],
  ) as Vec3;
