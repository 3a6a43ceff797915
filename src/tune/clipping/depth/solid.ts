// The inside of a body, from meshes that may be open, layered and double-sided.
//
// A point is inside if the mesh hides it from at least five of the six axis directions, which is what a viewer goes
// by: a hole does no harm, a winding does not matter, and skin under a coat is not a surface. Depth is the distance to
// where the inside ends, found exactly on the triangles there and spread from cell to cell.

import { Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../../util/math.ts';
import { sub } from '../../../util/math.ts';

export interface Solid {
  /** The first cell's center, and the metres between cells. */
  origin: Vec3;
  cell: number;
  counts: Vec3;
  /** Metres under the surface; negative outside, down to `-BAND` cells. */
  depths: Float32Array;
  /** The nearest vertex of the surface, or −1 far outside. */
  owners: Int32Array;
}

/** Cells outside the surface for which a distance is kept. */
const BAND = 3;
/** A larger body gets larger cells. It bounds the memory and the time. */
const MOST_CELLS = 2_000_000;
/**
 * A cell takes a neighbour's surface point only if that is this much nearer, in squared distance, so the spreading ends
 * soon.
 */
const NEARER = 0.97;

/** Only what lies between `low` and `high` is taken in. */
export function solidOf(points: Float32Array, triangles: Uint32Array, low: Vec3, high: Vec3, finest: number): Solid {
  const extent = sub(high, low);
  let cell = finest;
  const countsAt = (size: number) => extent.map((span) => Math.ceil(span / size) + 2 * BAND + 3) as Vec3;
  while (countsAt(cell).reduce((a, b) => a * b) > MOST_CELLS) cell *= 1.1;
  const counts = countsAt(cell);
  // The grid is shifted by an odd share of a cell, so that no ray runs along an edge that lies on round coordinates.
  const origin = low.map((value, axis) => value - (BAND + 0.9371 + 0.013 * axis) * cell) as Vec3;
  const grid = points.map((value, i) => (value - origin[i % 3]) / cell);

  const inside = insideCells(grid, triangles, counts);
  const { owners, distances } = nearestSurface(grid, triangles, counts, inside);
  const depths = distances.map(
    (squared, at) => (inside[at] ? Math.sqrt(squared) : -Math.min(Math.sqrt(squared), BAND)) * cell,
  );
  return { origin, cell, counts, depths, owners };
}

function insideCells(grid: Float32Array, triangles: Uint32Array, counts: Vec3): Uint8Array {
  const strides = [1, counts[0], counts[0] * counts[1]];
  const hidden = new Uint8Array(strides[2] * counts[2]);
  for (let axis = 0; axis < 3; axis++) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const near = new Float32Array(counts[u] * counts[v]).fill(Infinity);
    const far = new Float32Array(near.length).fill(-Infinity);
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = [3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]];
      const [bu, bv, cu, cv] = [
        grid[b + u] - grid[a + u],
        grid[b + v] - grid[a + v],
        grid[c + u] - grid[a + u],
        grid[c + v] - grid[a + v],
      ];
      const area = bu * cv - bv * cu;
      if (area === 0) continue;
      const lastU = Math.min(counts[u] - 1, grid[a + u] + Math.max(0, bu, cu));
      const lastV = Math.min(counts[v] - 1, grid[a + v] + Math.max(0, bv, cv));
      for (let j = Math.max(0, Math.ceil(grid[a + v] + Math.min(0, bv, cv))); j <= lastV; j++) {
        for (let i = Math.max(0, Math.ceil(grid[a + u] + Math.min(0, bu, cu))); i <= lastU; i++) {
          const s = ((i - grid[a + u]) * cv - (j - grid[a + v]) * cu) / area;
          const r = (bu * (j - grid[a + v]) - bv * (i - grid[a + u])) / area;
          if (s < 0 || r < 0 || s + r > 1) continue;
          const hit = grid[a + axis] + s * (grid[b + axis] - grid[a + axis]) + r * (grid[c + axis] - grid[a + axis]);
          const ray = i + j * counts[u];
          near[ray] = Math.min(near[ray], hit);
          far[ray] = Math.max(far[ray], hit);
        }
      }
    }
    for (let ray = 0; ray < near.length; ray++) {
      if (near[ray] === Infinity) continue;
      const start = (ray % counts[u]) * strides[u] + Math.floor(ray / counts[u]) * strides[v];
      // Mesh that runs out of the grid must leave its outermost cells outside.
      for (let k = 0; k < counts[axis]; k++) {
        const isRim = k < 2 || k >= counts[axis] - 2;
        hidden[start + k * strides[axis]] += isRim ? 0 : (k > near[ray] ? 1 : 0) + (k < far[ray] ? 1 : 0);
      }
    }
  }
  return hidden.map((sides) => (sides >= 5 ? 1 : 0));
}

/** For the inside and a band around it: the squared distance in cells to the surface, and the vertex there. */
function nearestSurface(grid: Float32Array, triangles: Uint32Array, [nx, ny, nz]: Vec3, inside: Uint8Array) {
  const layer = nx * ny;
  const steps = [1, -1, nx, -nx, layer, -layer];
  // The outside cells that touch an inside one.
  const isBorder = new Uint8Array(inside.length);
  for (let at = layer; at < inside.length - layer; at++) {
    if (inside[at]) for (const step of steps) if (!inside[at + step]) isBorder[at + step] = 1;
  }

  const distances = new Float32Array(inside.length).fill(BAND ** 2);
  for (let at = 0; at < inside.length; at++) if (inside[at]) distances[at] = 1e12;
  const owners = new Int32Array(inside.length).fill(-1);
  const nearest = new Float32Array(3 * inside.length);
  const [triangle, center, found] = [new Triangle(), new Vector3(), new Vector3()];
  for (let t = 0; t < triangles.length; t += 3) {
    const { a, b, c } = triangle;
    for (const [i, corner] of [a, b, c].entries()) corner.fromArray(grid, 3 * triangles[t + i]);
    const from = (key: 'x' | 'y' | 'z') => Math.max(0, Math.ceil(Math.min(a[key], b[key], c[key]) - 1));
    const to = (key: 'x' | 'y' | 'z', count: number) => Math.min(count - 1, Math.max(a[key], b[key], c[key]) + 1);
    const [firstX, lastX, firstY, lastY, lastZ] = [from('x'), to('x', nx), from('y'), to('y', ny), to('z', nz)];
    for (let z = from('z'); z <= lastZ; z++) {
      for (let y = firstY; y <= lastY; y++) {
        for (let x = firstX, at = x + y * nx + z * layer; x <= lastX; x++, at++) {
          if (!isBorder[at]) continue;
          const squared = triangle.closestPointToPoint(center.set(x, y, z), found).distanceToSquared(center);
          if (!(squared < distances[at])) continue;
          distances[at] = squared;
          found.toArray(nearest, 3 * at);
          const [toA, toB, toC] = [found.distanceToSquared(a), found.distanceToSquared(b), found.distanceToSquared(c)];
          owners[at] = triangles[t + (toA <= toB && toA <= toC ? 0 : toB <= toC ? 1 : 2)];
        }
      }
    }
  }

  const queue: number[] = [];
  for (let at = 0; at < owners.length; at++) if (owners[at] >= 0) queue.push(at);
  // An inside cell's nearest triangle may be skin under a coat, so it takes the surface as its outside neighbour sees it.
  for (const from of queue.slice()) {
    center.set(from % nx, Math.floor((from % layer) / nx), Math.floor(from / layer));
    const normal = found
      .fromArray(nearest, 3 * from)
      .sub(center)
      .normalize();
    for (const [i, step] of steps.entries()) {
      const [at, axis, sign] = [from + step, i >> 1, Math.sign(step)];
      const depth = sign * normal.getComponent(axis) - Math.sqrt(distances[from]);
      if (!inside[at] || depth < 0 || depth ** 2 >= distances[at]) continue;
      if (owners[at] < 0) queue.push(at);
      distances[at] = depth ** 2;
      owners[at] = owners[from];
      for (let k = 0; k < 3; k++)
        nearest[3 * at + k] = center.getComponent(k) + (k === axis ? sign : 0) - depth * normal.getComponent(k);
    }
  }
  for (const from of queue) {
    for (const step of steps) {
      const at = from + step;
      if (!(at >= 0 && at < owners.length)) continue;
      const dx = nearest[3 * from] - (at % nx);
      const dy = nearest[3 * from + 1] - Math.floor((at % layer) / nx);
      const dz = nearest[3 * from + 2] - Math.floor(at / layer);
      const squared = dx * dx + dy * dy + dz * dz;
      if (!(squared < NEARER * distances[at])) continue;
      distances[at] = squared;
      owners[at] = owners[from];
      nearest.copyWithin(3 * at, 3 * from, 3 * from + 3);
      queue.push(at);
    }
  }
  for (let at = 0; at < owners.length; at++) if (owners[at] < 0) distances[at] = inside[at] ? 0 : BAND ** 2;
  return { owners, distances };
}

/** The cell nearest to a point, or −1 outside the grid. */
export function cellAt({ origin, cell, counts }: Solid, x: number, y: number, z: number): number {
  const i = (x - origin[0]) / cell + 0.5;
  const j = (y - origin[1]) / cell + 0.5;
  const k = (z - origin[2]) / cell + 0.5;
  if (!(i >= 1 && j >= 1 && k >= 1 && i < counts[0] - 1 && j < counts[1] - 1 && k < counts[2] - 1)) return -1;
  return (i | 0) + counts[0] * ((j | 0) + counts[1] * (k | 0));
}

/** Metres under the surface, between cells too. */
export function depthIn(solid: Solid, x: number, y: number, z: number): number {
  const { origin, cell, counts, depths } = solid;
  if (cellAt(solid, x, y, z) < 0) return -BAND * cell;
  const u = (x - origin[0]) / cell;
  const v = (y - origin[1]) / cell;
  const w = (z - origin[2]) / cell;
  const nx = counts[0];
  const low = (u | 0) + nx * ((v | 0) + counts[1] * (w | 0));
  const high = low + nx * counts[1];
  const s = u - (u | 0);
  const t = v - (v | 0);
  const front =
    (depths[low] * (1 - s) + depths[low + 1] * s) * (1 - t) +
    (depths[low + nx] * (1 - s) + depths[low + nx + 1] * s) * t;
  const back =
    (depths[high] * (1 - s) + depths[high + 1] * s) * (1 - t) +
    (depths[high + nx] * (1 - s) + depths[high + nx + 1] * s) * t;
  return front + (back - front) * (w - (w | 0));
}
