// The head's size, and where on it a point lies.

import { quantile } from '../../util/arrays.ts';
import type { Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { originalOf, type Source } from '../../vrm/document.ts';
import { placeOfBone, verticesByNode } from './skin.ts';

/** Metres. The box of a usual head, from its bone, for an avatar whose head has no mesh of its own. */
const USUAL: [Vec3, Vec3] = [
  [-0.09, -0.02, -0.1],
  [0.09, 0.21, 0.1],
];

/** A head with fewer vertices has no mesh of its own. */
const FEWEST_POINTS = 20;

/** The box around the mesh that the head bone moves, without its stray ends. */
const headBoxOf = memo((source: Source): { low: Vec3; high: Vec3 } => {
  const points = verticesByNode(originalOf(source))
    .verticesOf(source.rig.skeleton.humanBones.get('head') ?? -1)
    .flatMap(({ point, weight }) => (weight > 0.5 ? [point] : []));
  const at = placeOfBone(source.rig, 'head') ?? [0, 0, 0];
  const [low, high] = [0.02, 0.98].map(
    (share, end) =>
      [0, 1, 2].map((axis) =>
        points.length < FEWEST_POINTS
          ? at[axis] + USUAL[end][axis]
          : quantile(
              points.map((point) => point[axis]),
              share,
            ),
      ) as Vec3,
  );
  return { low: low.with(1, Math.max(low[1], at[1] + USUAL[0][1])) as Vec3, high };
});

/** Where a point lies on the head: from −1 to 1 across it and from back to front, and from 0 to 1 up it. */
export function placeOnHead(source: Source, point: Vec3): Vec3 {
  const { low, high } = headBoxOf(source);
  const [x, y, z] = point.map((value, axis) => (value - low[axis]) / (high[axis] - low[axis] || 1));
  return [2 * x - 1, y, 2 * z - 1];
}

export const headHeightOf = (source: Source) => headBoxOf(source).high[1] - headBoxOf(source).low[1];
