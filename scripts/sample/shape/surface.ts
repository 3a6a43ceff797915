import type { Vector3 } from 'three';
import { at, type Path, range, tangent, vec } from '../math.ts';
import type { MaterialName } from '../paint/materials.ts';
import type { Weights } from '../rig/weights.ts';

export type Uv = readonly [number, number];

export interface Point {
  position: Vector3;
  uv: Uv;
  weights: Weights;
}

export interface Vertex extends Point {
  normal: Vector3;
}

export interface Part {
  material: MaterialName;
  vertices: Vertex[];
  triangles: (readonly [number, number, number])[];
}

/** A smooth sheet of `rows` by `columns` quads. Its faces point away from its own middle. */
export function surface(
  material: MaterialName,
  rows: number,
  columns: number,
  pointAt: (along: number, across: number) => Point,
): Part {
  const points = range(rows + 1).flatMap((row) =>
    range(columns + 1).map((step) => pointAt(row / rows, step / columns)),
  );
  const position = (index: number) => at(points, index).position;
  const areaVector = ([a, b, c]: Part['triangles'][number]) =>
    position(b)
      .clone()
      .sub(position(a))
      .cross(position(c).clone().sub(position(a)));

  const faces = range(rows * columns)
    .map((quad) => quad + Math.floor(quad / columns))
    .flatMap((a) => [[a, a + 1, a + columns + 2] as const, [a, a + columns + 2, a + columns + 1] as const])
    .filter((face) => areaVector(face).lengthSq() > 1e-18);
  const middle = points.reduce((sum, point) => sum.add(point.position), vec(0, 0, 0)).divideScalar(points.length);
  const volume = faces.reduce((sum, face) => sum + areaVector(face).dot(position(face[0]).clone().sub(middle)), 0);
  const triangles = volume < 0 ? faces.map(([a, b, c]) => [a, c, b] as const) : faces;

  // Points that coincide, on a seam or at a tip, share one normal.
  const shared = new Map<string, Vector3>();
  const vertices = points.map((point) => {
    const { x, y, z } = point.position;
    const key = `${Math.round(x * 1e6)} ${Math.round(y * 1e6)} ${Math.round(z * 1e6)}`;
    const normal = shared.get(key) ?? vec(0, 1e-15, 0);
    shared.set(key, normal);
    return { ...point, normal };
  });
  for (const face of triangles) {
    const area = areaVector(face);
    for (const index of face) at(vertices, index).normal.add(area);
  }
  for (const normal of shared.values()) normal.normalize();
  return { material, vertices, triangles };
}

export interface Sweep {
  rows: number;
  sides: number;
  path: Path;
  /** The half-width and half-depth of the elliptical section. */
  size: (t: number) => readonly [number, number];
  /** The direction in which depth is measured. */
  facing: (t: number) => Vector3;
  /** `across` runs from -1 to 1 over the width. */
  uv: (t: number, across: number, position: Vector3) => Uv;
  weights: (t: number, position: Vector3) => Weights;
  /** Bends the section into a trough, by moving its edges this share of the half-width along `facing`. */
  cup?: number;
}

/** A tube along a path. */
export function sweep(material: MaterialName, shape: Sweep): Part {
  const rings = range(shape.rows + 1).map((row) => {
    const t = row / shape.rows;
    const forward = tangent(shape.path, t);
    const sideways = forward.clone().cross(shape.facing(t)).normalize();
    return { center: shape.path(t), sideways, outward: sideways.clone().cross(forward), size: shape.size(t) };
  });
  return surface(material, shape.rows, shape.sides, (t, around) => {
    const { center, sideways, outward, size } = at(rings, Math.round(t * shape.rows));
    const [across, out] = [Math.sin(around * 2 * Math.PI), Math.cos(around * 2 * Math.PI)];
    const position = center
      .clone()
      .addScaledVector(sideways, across * size[0])
      .addScaledVector(outward, out * size[1] + (shape.cup ?? 0) * size[0] * across * across);
    return { position, uv: shape.uv(t, across, position), weights: shape.weights(t, position) };
  });
}

export function ellipsoid(material: MaterialName, center: Vector3, radii: Vector3, uv: Uv, weights: Weights): Part {
  return surface(material, 6, 10, (down, around) => ({
    position: vec(0, 0, 0)
      .setFromSphericalCoords(1, down * Math.PI, around * 2 * Math.PI)
      .multiply(radii)
      .add(center),
    uv,
    weights,
  }));
}
