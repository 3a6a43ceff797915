// Which vertices are one point that a seam has split, and which belong to one connected piece of mesh.

import { bodyOf } from '../sim/body.ts';
import { DisjointSets } from '../util/disjoint-sets.ts';
import { memo } from '../util/memo.ts';
import type { Source } from '../vrm/document.ts';
import { restPositions, surfaceOf } from './surface.ts';

/** Metres on a 1.6 m avatar. Vertices nearer than this are one that a seam has split. */
const WELD_DISTANCE = 0.00005;

/** For each vertex, the first vertex at the same place. */
export const weldsOf = memo((source: Source): Int32Array => {
  const [points, cell] = [restPositions(source), WELD_DISTANCE * bodyOf(source.rig).metre];
  const firstAt = new Map<string, number>();
  return new Int32Array(points.length / 3).map((_, vertex) => {
    const at = 3 * vertex;
    const key = `${Math.round(points[at] / cell)} ${Math.round(points[at + 1] / cell)} ${Math.round(points[at + 2] / cell)}`;
    if (!firstAt.has(key)) firstAt.set(key, vertex);
    return firstAt.get(key) as number;
  });
});

/** The connected pieces, as sets of welded vertices. */
export const piecesOf = memo((source: Source): DisjointSets => {
  const [{ triangles }, welds] = [surfaceOf(source), weldsOf(source)];
  const pieces = new DisjointSets(welds.length);
  for (let i = 0; i < triangles.length; i++) pieces.join(welds[triangles[i]], welds[triangles[i - (i % 3)]]);
  return pieces;
});
