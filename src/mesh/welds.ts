// Which vertices are one point that a seam has split, and which belong to one connected piece of mesh.

import { DisjointSets } from '../util/disjoint-sets.ts';

/** For each vertex, the first vertex at the same place, to the nearest `cell` metres. */
export function weldVertices(points: Float32Array, cell: number): Int32Array {
  const firstAt = new Map<string, number>();
  return new Int32Array(points.length / 3).map((_, vertex) => {
    const at = 3 * vertex;
    const key = `${Math.round(points[at] / cell)} ${Math.round(points[at + 1] / cell)} ${Math.round(points[at + 2] / cell)}`;
    if (!firstAt.has(key)) firstAt.set(key, vertex);
    return firstAt.get(key) as number;
  });
}

/** The connected pieces, as sets of welded vertices. */
export function piecesOf(triangles: Uint32Array, welds: Int32Array): DisjointSets {
  const pieces = new DisjointSets(welds.length);
  for (let i = 0; i < triangles.length; i++) pieces.join(welds[triangles[i]], welds[triangles[i - (i % 3)]]);
  return pieces;
}
