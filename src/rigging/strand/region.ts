// The mesh that a recipe's points stand for: whole pieces, what stands out of the body's own, or what a chain swings.

import { anatomyOf, drawnTriangles } from '../../measure/clipping/anatomy.ts';
import { drivingJoints, nodesMovedBy } from '../../measure/driving-joints.ts';
import { perSkin, skinOf } from '../../mesh/skin.ts';
import { cornersAt } from '../../mesh/surface.ts';
import { weldsOf } from '../../mesh/welds.ts';
import { smoothRamp } from '../../sim/motions/curves.ts';
import { minBy, spreadOf, sumBy } from '../../util/arrays.ts';
import { distance, meanOf, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { originalOf, type Source, type VrmDocument } from '../../vrm/document.ts';
import { isBone } from '../../vrm/humanoid.ts';
import { type Chain, rootOf } from '../../vrm/rig.ts';
import { obstacleToWeights } from '../reweight.ts';
import { type Cell, Cloud, cellsOf, drawnPieces, type Piece, placesOf } from './cells.ts';
import { envelopeOf } from './envelope.ts';
import { STRAND } from './parameters.ts';
import { recipeOf } from './recipe.ts';

/** What one click picks. */
export interface Unit {
  /** The same for every point of it. */
  key: unknown;
  cells: Cell[];
  /** For each welded vertex, the most that it may follow the new bones. */
  limits: Map<number, number>;
  /** The chains that swing it now, and that the new ones replace. */
  chains: Chain[];
}

export const allCells = memo((source: Source) => [...drawnPieces(source).values()].flatMap(({ cells }) => cells));

const cellAt = memo((source: Source) =>
  memo((seed: Vec3) => {
    const cell = minBy(allCells(source), ({ point }) => distance(point, seed));
    return cell && distance(cell.point, seed) <= STRAND.seedReach ? cell : undefined;
  }),
);

/** The parts of a piece that can swing: all of it, or those that stand free of what it is wrapped round. */
export const freePartsOf = memo((source: Source) => {
  const { wrappedBy, freedomOf, boneOf, boneAt } = envelopeOf(originalOf(source));
  const places = placesOf(source);
  return memo((piece: Piece): Unit[] => {
    if (!wrappedBy(piece))
      return [
        { key: piece, cells: piece.cells, limits: new Map(piece.vertices.map((vertex) => [vertex, 1])), chains: [] },
      ];
    const clusters = new Cloud(piece.cells.filter((cell) => freedomOf(piece, cell.point, boneOf(cell)) > 0)).clusters();
    // A finger, a toe or a cheek hardly comes free of the rest.
    const isFree = (cell: Cell) =>
      !isBone(boneOf(cell), 'hand', 'foot', 'toes') && freedomOf(piece, cell.point, boneOf(cell)) > STRAND.comesFree;
    return clusters
      .filter((cells) => cells.some(isFree))
      .map((cells) => {
        const cloud = new Cloud(cells);
        const corners = new Set(
          cells.flatMap(({ triangle }) =>
            cornersAt(skinOf(originalOf(source)).surface.triangles, triangle).map((vertex) => weldsOf(source)[vertex]),
          ),
        );
        const own = piece.vertices.filter((vertex) => corners.has(vertex) || cloud.around(places[vertex]).length > 0);
        const limitOf = (vertex: number) =>
          smoothRamp(freedomOf(piece, places[vertex], boneAt(vertex)), 0, STRAND.comesFree);
        return { key: cells, cells, limits: new Map(own.map((vertex) => [vertex, limitOf(vertex)])), chains: [] };
      });
  });
});

/** The chain that swings a triangle as cloth, if one does. */
export function chainAt(doc: VrmDocument, triangle: number): Chain | undefined {
  const { nodes, joints } = anatomyOf(doc);
  return joints.has(nodes[triangle]) ? drivingJoints(doc.rig)[nodes[triangle]]?.chain : undefined;
}

export function chainUnder(doc: VrmDocument, seed: Vec3): Chain | undefined {
  const cell = cellAt(doc.source)(seed);
  return cell && chainAt(doc, cell.triangle);
}

function swingingUnit(doc: VrmDocument, chain: Chain): Unit {
  const [{ rig, source }, { slots, weights, bones, triangles }] = [doc, skinOf(doc).surface];
  const keyOf = (each: Chain) => recipeOf(doc, each)?.name ?? rootOf(each);
  const key = keyOf(chain);
  const below = nodesMovedBy(
    rig,
    rig.chains.filter((each) => keyOf(each) === key),
  );
  const weightOf = (vertex: number) =>
    sumBy([0, 1, 2, 3], (k) => (below.has(bones[slots[4 * vertex + k]].node) ? weights[4 * vertex + k] : 0));
  const limits = new Map(
    [...new Set(triangles)].flatMap((vertex) => (weightOf(vertex) > 0 ? [[weldsOf(source)[vertex], 1] as const] : [])),
  );
  const own = drawnTriangles(source).filter((t) => cornersAt(triangles, t).some((vertex) => weightOf(vertex) > 0));
  return { key, cells: cellsOf(source, own), limits, chains: rig.chains.filter((each) => below.has(rootOf(each))) };
}

/** Nothing for a point on the body, or on no mesh. */
export function unitAt(doc: VrmDocument, seed: Vec3): Unit | undefined {
  const { source } = doc;
  const cell = cellAt(source)(seed);
  if (!cell) return undefined;
  const chain = chainAt(doc, cell.triangle);
  if (chain) return swingingUnit(doc, chain);
  return freePartsOf(source)(drawnPieces(source).get(cell.piece) as Piece).find(({ cells }) => cells.includes(cell));
}

export const sizeOf = memo(({ cells }: { cells: Cell[] }) =>
  Math.hypot(
    ...[0, 1, 2].map((axis) => spreadOf(cells.map(({ point }) => point[axis]))).map(({ min, max }) => max - min),
  ),
);

/** For each small piece, the large one that it lies nearest to. */
const hostsOf = perSkin(({ source }) => {
  const pieces = [...drawnPieces(source).values()];
  const [small, large] = [true, false].map((wanted) =>
    pieces.filter((piece) => sizeOf(piece) < STRAND.riderSize === wanted),
  );
  const cloud = new Cloud(large.flatMap(({ cells }) => cells));
  return new Map(
    small.flatMap((piece) => {
      const pairs = piece.cells.flatMap(({ point }) =>
        cloud.around(point).map((cell) => ({ cell, gap: distance(point, cell.point) })),
      );
      const nearest = minBy(pairs, ({ gap }) => gap);
      return nearest && nearest.gap < STRAND.riderGap ? [[piece, nearest.cell] as const] : [];
    }),
  );
});

function isLayerOf(cloud: Cloud, cells: Cell[]): boolean {
  let spare = (1 - STRAND.layer) * cells.length;
  return cells.every(({ point }) => cloud.around(point).length > 0 || --spare > 0);
}

export interface Region extends Omit<Unit, 'key' | 'cells'> {
  cloud: Cloud;
  /** The place by which each vertex is weighted. A button's all have one, so that it keeps its shape. */
  placeOf(vertex: number): Vec3;
}

/** With the layers that lie on it, and the small things that ride on it. */
export function regionOf(doc: VrmDocument, seeds: Vec3[]): Region | undefined {
  const { source } = doc;
  const units = [...new Map(seeds.flatMap((seed) => unitAt(doc, seed) ?? []).map((unit) => [unit.key, unit])).values()];
  if (units.length === 0) return undefined;
  const [cloud, limits] = [
    new Cloud(units.flatMap(({ cells }) => cells)),
    new Map(units.flatMap((unit) => [...unit.limits])),
  ];
  const own = new Set(units.flatMap(({ cells }) => cells));
  const [centers, original] = [new Map<number, Vec3>(), originalOf(source)];
  for (const piece of drawnPieces(source).values()) {
    const [{ cells, vertices }, host] = [piece, hostsOf(original).get(piece)];
    if (vertices.some((vertex) => limits.has(vertex)) || envelopeOf(original).wrappedBy(piece)) continue;
    if (!(host ? own.has(host) : sizeOf(piece) >= STRAND.riderSize && isLayerOf(cloud, cells))) continue;
    const all = new Map(vertices.map((vertex) => [vertex, 1]));
    if (cells.some(({ triangle }) => chainAt(doc, triangle)) || obstacleToWeights(source, all)) continue;
    const center = meanOf(cells.map(({ point }) => point));
    for (const vertex of vertices) {
      limits.set(vertex, 1);
      if (host) centers.set(vertex, center);
    }
  }
  return {
    cloud,
    limits,
    chains: units.flatMap(({ chains }) => chains),
    placeOf: (vertex) => centers.get(vertex) ?? placesOf(source)[vertex],
  };
}
