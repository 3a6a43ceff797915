// The avatar's surface, in a pose or at rest.

import type { Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { Source } from '../vrm/document.ts';
import { readSurface } from './decode.ts';
import type { SurfacePoint } from './intersector.ts';
import { SkinnedPoints } from './skinned-points.ts';

/** With the file's own weights: `skinOf` has a document's. For a file with compressed meshes, await `unpack` first. */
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

/** Where a point on a triangle is at rest. */
export function restPointOf(source: Source, { triangle, u, v }: Omit<SurfacePoint, 'place'>): Vec3 {
  const [a, b, c] = cornersAt(surfaceOf(source).triangles, triangle).map((at) => pointAt(restPositions(source), at));
  return a.map((value, axis) => value + u * (b[axis] - value) + v * (c[axis] - value)) as Vec3;
}
