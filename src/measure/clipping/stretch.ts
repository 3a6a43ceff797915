// The edges of the cloth that a pose pulls much longer than they were modelled.

import { evenSample } from '../../util/even-sample.ts';
import { memo } from '../../util/memo.ts';
import { type Anatomy, CLOTH } from './anatomy.ts';
import { meshesOf } from './cut-rules.ts';
import { MEASURE } from './parameters.ts';

const squaredDistance = (points: Float32Array, a: number, b: number) =>
  (points[a] - points[b]) ** 2 + (points[a + 1] - points[b + 1]) ** 2 + (points[a + 2] - points[b + 2]) ** 2;

/** An even choice of the cloth's edges. Work it out before the meshes are posed. */
export const watchedEdgesOf = memo((anatomy: Anatomy) => {
  const meshes = CLOTH.map((kind) => meshesOf(anatomy)[kind].reset());
  const total = meshes.reduce((sum, { bvh }) => sum + bvh.corners.length, 0);
  return meshes.flatMap(({ points, bvh: { corners, triangles } }) =>
    evenSample([...corners.keys()], Math.ceil((MEASURE.watchedEdges * corners.length) / total) || 0).map((i) => {
      const [a, b] = [corners[i], corners[i % 3 === 2 ? i - 2 : i + 1]];
      const longest = Math.max(squaredDistance(points, a, b), (MEASURE.shortestEdge / anatomy.scale) ** 2);
      return {
        points,
        a,
        b,
        node: anatomy.nodes[triangles[Math.floor(i / 3)]],
        limit: MEASURE.stretched ** 2 * longest,
      };
    }),
  );
});

/** Visits each stretched edge in the meshes' present pose, with its joint and its share of all the cloth's edges. */
export function forEachStretched(anatomy: Anatomy, visit: (node: number, share: number) => void): void {
  const edges = watchedEdgesOf(anatomy);
  for (const { points, a, b, node, limit } of edges)
    if (squaredDistance(points, a, b) > limit) visit(node, 1 / edges.length);
}
