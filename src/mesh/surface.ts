// The avatar's surface, in a pose or at rest.

import { groupBy } from '../util/arrays.ts';
import type { Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { Source } from '../vrm/document.ts';
import { readSurface } from './decode.ts';
import { SkinnedPoints } from './skinned-points.ts';

/** For a file with compressed meshes, await `unpack` first. */
export const surfaceOf = memo(readSurface);

export const pointAt = (points: Float32Array, index: number): Vec3 => [
  points[3 * index],
  points[3 * index + 1],
  points[3 * index + 2],
];

/** The three vertices of a triangle. */
export const cornersAt = (triangles: Uint32Array, triangle: number) => [
  triangles[3 * triangle],
  triangles[3 * triangle + 1],
  triangles[3 * triangle + 2],
];

/** Every vertex in the file's space at rest. */
export const restPositions = memo((source: Source) => {
  const surface = surfaceOf(source);
  return new SkinnedPoints(surface, new Uint32Array(surface.positions.length / 3).keys()).points;
});

/** For each node, the drawn vertices that follow it more than any other, in the file's space at rest. */
export const pointsByNode = memo((source: Source): Map<number, Vec3[]> => {
  const { triangles, slots, bones } = surfaceOf(source);
  const rest = restPositions(source);
  const groups = groupBy(new Set(triangles), (vertex) => bones[slots[4 * vertex]].node);
  return new Map([...groups].map(([node, vertices]) => [node, vertices.map((vertex) => pointAt(rest, vertex))]));
});
