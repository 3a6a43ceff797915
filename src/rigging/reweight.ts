// Turns new weights for some of the surface's vertices into a skin edit, or says why the file cannot take them.

import { pointAt, restPositions, surfaceOf } from '../mesh/surface.ts';
import { weldsOf } from '../mesh/welds.ts';
import { bodyOf } from '../sim/body.ts';
import { groupBy, sumBy } from '../util/arrays.ts';
import { distance, multiply, transformPoint } from '../util/math.ts';
import type { Source } from '../vrm/document.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { packWeights, type SkinEdit, type VertexWeights } from '../vrm/skin-edits.ts';
import { obstacleTo } from '../vrm/write-skins.ts';

export type Influences<Bone = number> = Map<Bone, number>;

/** `posed` is a mesh that was bound in another pose than the one that the file rests in. */
export type SkinObstacle = NonNullable<ReturnType<typeof obstacleTo>> | 'posed';

/** Metres on a 1.6 m avatar by which a vertex may move at rest. */
const UNMOVED = 0.00005;
/** A smaller weight moves nothing that can be seen. */
const LEAST_WEIGHT = 0.002;

/** The four largest, which sum to 1. The fifth is taken off each, so that none jumps where another takes its place. */
export function fourLargest<Bone>(influences: Influences<Bone>): [Bone, number][] {
  const sorted = [...influences].sort((a, b) => b[1] - a[1]);
  const fifth = Math.max(sorted[4]?.[1] ?? 0, 0);
  const kept = sorted.filter(([, weight], i) => i === 0 || (i < 4 && weight - fifth > LEAST_WEIGHT));
  const total = sumBy(kept, ([, weight]) => weight - fifth);
  return kept.map(([bone, weight]) => [bone, total > 0 ? (weight - fifth) / total : 1]);
}

/** The vertices of each primitive that lie at these welded ones, and the matrix that takes it to its place at rest. */
function rangesWith(source: Source, welded: { has(vertex: number): boolean }) {
  const [{ primitives, slots, bones }, welds] = [surfaceOf(source), weldsOf(source)];
  return [...groupBy(primitives, ({ first }) => first).values()].flatMap(([{ node, primitive, first, count }]) => {
    const vertices = Array.from({ length: count }, (_, i) => first + i).filter((vertex) => welded.has(welds[vertex]));
    if (vertices.length === 0) return [];
    const bone = bones[slots[4 * vertices[0]]];
    const toRest = multiply(restWorld(source.rig.skeleton)[bone.node], bone.inverseBind);
    return { place: { node, primitive, toRest }, first, vertices };
  });
}

/** Some vertices of one primitive. */
export interface MeshPatch {
  node: number;
  primitive: number;
  vertices: number[];
}

export const patchesOf = (source: Source, welded: Set<number>): MeshPatch[] =>
  rangesWith(source, welded).map(({ place: { node, primitive }, first, vertices }) => ({
    node,
    primitive,
    vertices: vertices.map((vertex) => vertex - first),
  }));

export function obstacleToWeights(source: Source, welded: Map<number, unknown>): SkinObstacle | undefined {
  const [{ positions }, rest] = [surfaceOf(source), restPositions(source)];
  for (const { place, vertices } of rangesWith(source, welded)) {
    const moves = (vertex: number) =>
      distance(transformPoint(place.toRest, pointAt(positions, vertex)), pointAt(rest, vertex)) >
      UNMOVED * bodyOf(source.rig).metre;
    const obstacle = obstacleTo(source, place) ?? (vertices.some(moves) ? 'posed' : undefined);
    if (obstacle) return obstacle;
  }
  return undefined;
}

/** `welded` has up to four nodes and weights for each welded vertex. All vertices at its place get them, so no seam opens. */
export function skinEditOf(source: Source, root: number, welded: Map<number, [number, number][]>): SkinEdit {
  const welds = weldsOf(source);
  const bones = [...new Set([...welded.values()].flatMap((influences) => influences.map(([node]) => node)))].sort(
    (a, b) => a - b,
  );
  const weightsOf = (vertex: number, first: number): VertexWeights => ({
    vertex: vertex - first,
    influences: (welded.get(welds[vertex]) ?? []).map(([node, weight]) => [bones.indexOf(node), weight]),
  });
  const primitives = rangesWith(source, welded).map(({ place, first, vertices }) => ({
    ...place,
    data: packWeights(vertices.map((vertex) => weightsOf(vertex, first))),
  }));
  return { root, bones, primitives };
}
