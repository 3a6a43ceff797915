// What the mesh says of each bone. Points are in body space, in the metres of a 1.6 m avatar.

import { perSkin } from '../../mesh/skin.ts';
import { pointAt, restPositions } from '../../mesh/surface.ts';
import { piecesOf, weldsOf } from '../../mesh/welds.ts';
import { bodyOf } from '../../sim/body.ts';
import { multiplyScalar, transformVector, type Vec3 } from '../../util/math.ts';
import type { Rig } from '../../vrm/rig.ts';
import { AUTO } from './parameters.ts';

export interface Vertex {
  point: Vec3;
  /** The share of it that this bone moves. */
  weight: number;
  /** The same for all the vertices of one connected piece of mesh. */
  piece: number;
  /** Whether it lies on an open edge, such as a hem. */
  isOnEdge: boolean;
}

export const placeOf = (rig: Rig, node: number) => multiplyScalar(bodyOf(rig).placeOf(node), 1 / bodyOf(rig).headMetre);

export const placeOfBone = (rig: Rig, bone: string) => {
  const node = rig.skeleton.humanBones.get(bone);
  return node === undefined ? undefined : placeOf(rig, node);
};

function verticesOnEdges(triangles: Uint32Array, welds: Int32Array): Set<number> {
  const counts = new Map<number, number>();
  for (let i = 0; i < triangles.length; i++) {
    const [a, b] = [welds[triangles[i]], welds[triangles[i % 3 === 2 ? i - 2 : i + 1]]];
    const key = Math.min(a, b) * welds.length + Math.max(a, b);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const found = new Set<number>();
  for (const [key, count] of counts) if (count === 1) found.add(Math.floor(key / welds.length)).add(key % welds.length);
  return found;
}

/** For each node the vertices that it moves, and for each piece the nodes that move it. */
export const verticesByNode = perSkin(({ source, rig, surface }) => {
  const { triangles, slots, weights, bones } = surface;
  const [rest, metre] = [restPositions(source), bodyOf(rig).headMetre];
  const welds = weldsOf(source);
  const pieces = piecesOf(source);
  const onEdges = verticesOnEdges(triangles, welds);

  const vertices = rig.skeleton.nodes.map((): Vertex[] => []);
  const movers = new Map<number, Set<number>>();
  for (const vertex of new Set(triangles)) {
    const point = multiplyScalar(transformVector(bodyOf(rig).toBody, pointAt(rest, vertex)), 1 / metre);
    const [piece, isOnEdge] = [pieces.find(welds[vertex]), onEdges.has(welds[vertex])];
    for (let i = 4 * vertex; i < 4 * vertex + 4 && weights[i] >= AUTO.leastWeight; i++) {
      const { node } = bones[slots[i]];
      vertices[node].push({ point, weight: weights[i], piece, isOnEdge });
      movers.set(piece, (movers.get(piece) ?? new Set<number>()).add(node));
    }
  }
  return { verticesOf: (node: number) => vertices[node] ?? [], movers };
});
