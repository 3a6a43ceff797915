// The avatar's surface, in a pose or at rest.

import { groupBy } from '../../util/group-by.ts';
import type { Mat4, Vec3 } from '../../util/math.ts';
import { multiply } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { Source } from '../../vrm/document.ts';
import type { SkinnedSurface } from '../../vrm/meshes.ts';
import { readSurface } from '../../vrm/meshes.ts';
import { restWorld } from '../../vrm/skeleton.ts';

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

/** Every vertex in the world, given every node's world matrix. */
export function skinSurface({ positions, slots, weights, bones }: SkinnedSurface, worlds: Mat4[]): Float32Array {
  const matrices = bones.map(({ node, inverseBind }) => multiply(worlds[node], inverseBind));
  const posed = new Float32Array(positions.length);
  for (let vertex = 0; 3 * vertex < posed.length; vertex++) {
    const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
    for (let i = 4 * vertex; i < 4 * vertex + 4 && weights[i] > 0; i++) {
      const m = matrices[slots[i]];
      for (let axis = 0; axis < 3; axis++) {
        posed[3 * vertex + axis] += weights[i] * (m[axis] * x + m[axis + 4] * y + m[axis + 8] * z + m[axis + 12]);
      }
    }
  }
  return posed;
}

export const restPositions = memo((source: Source) => skinSurface(surfaceOf(source), restWorld(source.rig.skeleton)));

/** For each node, the drawn vertices that follow it more than any other, in the file's space at rest. */
export const pointsByNode = memo((source: Source): Map<number, Vec3[]> => {
  const { triangles, slots, bones } = surfaceOf(source);
  const rest = restPositions(source);
  const groups = groupBy(new Set(triangles), (vertex) => bones[slots[4 * vertex]].node);
  return new Map([...groups].map(([node, vertices]) => [node, vertices.map((vertex) => pointAt(rest, vertex))]));
});
