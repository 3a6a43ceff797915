// Mesh as a cloud of small cells. Cards of hair that only touch, and large triangles, then measure alike. Places are in
// body space, in the metres of a 1.6 m avatar.

import { drawnTriangles } from '../../measure/clipping/anatomy.ts';
import { opacityOf } from '../../mesh/opacity.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../../mesh/surface.ts';
import { piecesOf, weldsOf } from '../../mesh/welds.ts';
import { bodyOf } from '../../sim/body.ts';
import { groupBy, minBy } from '../../util/arrays.ts';
import { clamp, distance, meanOf, multiplyScalar, transformVector, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { Source } from '../../vrm/document.ts';
import { STRAND } from './parameters.ts';

export interface Cell {
  /** A point on the mesh, and the triangle and connected piece that it lies on. */
  point: Vec3;
  triangle: number;
  piece: number;
}

/** Cells along an axis before the keys repeat, and the most steps along a triangle's edge. */
const [WIDTH, MOST_STEPS] = [2 ** 10, 64];
const NEIGHBOURS = [-1, 0, 1].flatMap((x) =>
  [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => x + WIDTH * (y + WIDTH * z))),
);

const keyOf = ([x, y, z]: Vec3) =>
  (Math.floor(x / STRAND.cell) + WIDTH * (Math.floor(y / STRAND.cell) + WIDTH * Math.floor(z / STRAND.cell))) | 0;

export const placesOf = memo((source: Source): Vec3[] => {
  const [{ toBody, headMetre }, rest] = [bodyOf(source.rig), restPositions(source)];
  return Array.from({ length: rest.length / 3 }, (_, vertex) =>
    multiplyScalar(transformVector(toBody, pointAt(rest, vertex)), 1 / headMetre),
  );
});

/** What is drawn of these triangles. */
export function cellsOf(source: Source, triangles: number[]): Cell[] {
  const [places, surface, opacity] = [placesOf(source), surfaceOf(source), opacityOf(source)];
  const cells = new Map<number, Cell>();
  for (const triangle of triangles) {
    const corners = cornersAt(surface.triangles, triangle);
    const [a, b, c] = corners.map((vertex) => places[vertex]);
    const piece = piecesOf(source).find(weldsOf(source)[corners[0]]);
    const steps = clamp(
      Math.ceil(Math.max(distance(a, b), distance(b, c), distance(c, a)) / (0.7 * STRAND.cell)),
      1,
      MOST_STEPS,
    );
    for (let i = 0; i < steps; i++)
      for (let j = 0; i + j < steps; j++) {
        const [u, v] = [(i + 1 / 3) / steps, (j + 1 / 3) / steps];
        const point = a.map((value, axis) => value + u * (b[axis] - value) + v * (c[axis] - value)) as Vec3;
        if (!cells.has(keyOf(point)) && opacity.isDrawn(triangle, u, v))
          cells.set(keyOf(point), { point, triangle, piece });
      }
  }
  return [...cells.values()];
}

export interface Piece {
  id: number;
  cells: Cell[];
  /** Welded. */
  vertices: number[];
}

/** The connected pieces of which something is drawn, by id. */
export const drawnPieces = memo((source: Source): Map<number, Piece> => {
  const [{ triangles }, welds, pieces] = [surfaceOf(source), weldsOf(source), piecesOf(source)];
  const vertices = groupBy(new Set(triangles.map((vertex) => welds[vertex])), (vertex) => pieces.find(vertex));
  const all = [...groupBy(drawnTriangles(source), (t) => pieces.find(welds[triangles[3 * t]]))].map(([id, own]) => ({
    id,
    cells: cellsOf(source, own),
    vertices: vertices.get(id) ?? [],
  }));
  return new Map(all.filter(({ cells }) => cells.length > 0).map((piece) => [piece.id, piece]));
});

export const middleOf = (cells: Pick<Cell, 'point'>[]) => meanOf(cells.map(({ point }) => point));

export class Cloud {
  private readonly byKey: Map<number, Cell[]>;
  /** One for each place that any piece fills. */
  readonly cells: Cell[];

  constructor(all: Cell[]) {
    this.byKey = new Map(groupBy(all, ({ point }) => keyOf(point)));
    this.cells = [...this.byKey.values()].map(([first]) => first);
  }

  /** Of `cells`, those in and next to a point's own. */
  around(point: Vec3): Cell[] {
    const key = keyOf(point);
    const found: Cell[] = [];
    for (const step of NEIGHBOURS) {
      const own = this.byKey.get(key + step);
      if (own) found.push(own[0]);
    }
    return found;
  }

  /** Of `cells`, those about as near to a point as any is. For a point inside a tube they are a ring. */
  nearest(to: Vec3): Cell[] {
    const least = distance((minBy(this.cells, ({ point }) => distance(point, to)) as Cell).point, to);
    return this.cells.filter(({ point }) => distance(point, to) < 1.3 * least + STRAND.cell);
  }

  /** How far each cell is from a point, along the mesh. One that is not joined to it is taken as the crow flies. */
  distancesFrom(start: Vec3): Map<Cell, number> {
    const sources = this.nearest(start);
    const found = new Map(sources.map((cell) => [cell, 0]));
    const waiting = new Set(sources);
    for (const cell of waiting) {
      waiting.delete(cell);
      for (const next of this.around(cell.point)) {
        const far = (found.get(cell) as number) + distance(cell.point, next.point);
        if (far >= (found.get(next) ?? Infinity) - 1e-4) continue;
        found.set(next, far);
        waiting.add(next);
      }
    }
    for (const cell of this.cells) if (!found.has(cell)) found.set(cell, distance(cell.point, start));
    return found;
  }

  /** All the cells that it was given, in groups that touch. */
  clusters(): Cell[][] {
    const left = new Set(this.byKey.keys());
    return [...left].flatMap((first) => {
      const keys = left.delete(first) ? [first] : [];
      for (const key of keys) for (const step of NEIGHBOURS) if (left.delete(key + step)) keys.push(key + step);
      return keys.length > 0 ? [keys.flatMap((key) => this.byKey.get(key) as Cell[])] : [];
    });
  }
}
