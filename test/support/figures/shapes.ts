// Shapes with a known distance function, and the meshes that cover them.
import { Vector3 } from 'three';

/** An ellipsoid, or a tube that tapers from one ball to another. */
export type Shape = { bone: string } & (
  | { centre: Vector3; radii: Vector3 }
  | { from: Vector3; to: Vector3; ends: number[] }
);
export type Weights = [node: number, weight: number][];
export interface Mesh {
  points: Vector3[];
  weights: Weights[];
  corners: number[];
}

export const v = (x: number, y: number, z = 0) => new Vector3(x, y, z);
export const steps = <Item>(count: number, make: (i: number) => Item) =>
  Array.from({ length: count }, (_, i) => make(i));

/** Positive inside. */
export function depthInShape(shape: Shape, point: Vector3): number {
  if ('from' in shape) {
    const axis = shape.to.clone().sub(shape.from);
    const [length, offset, [first, last]] = [axis.length(), point.clone().sub(shape.from), shape.ends];
    const along = offset.dot(axis) / length;
    const across = Math.sqrt(Math.max(0, offset.lengthSq() - along ** 2));
    const slope = (last - first) / length;
    const at = Math.min(length, Math.max(0, along + (across * slope) / Math.sqrt(1 - slope ** 2)));
    return first + slope * at - Math.hypot(along - at, across);
  }
  // The nearest point is r²p / (r² + t) for the t that puts it on the surface.
  const p = steps(3, (i) => Math.abs(point.getComponent(i) - shape.centre.getComponent(i)) + 1e-7);
  const r = shape.radii.toArray();
  let [low, high] = [-(Math.min(...r) ** 2), 100];
  for (let i = 0; i < 60; i++) {
    const t = (low + high) / 2;
    if (Math.hypot(...steps(3, (k) => (r[k] * p[k]) / (r[k] ** 2 + t))) > 1) low = t;
    else high = t;
  }
  return -high * Math.hypot(...steps(3, (k) => p[k] / (r[k] ** 2 + high)));
}

export function addGrid(
  mesh: Mesh,
  rows: Vector3[][],
  isRing: boolean,
  weigh: (p: Vector3, row: number, column: number) => Weights,
) {
  const [first, width] = [mesh.points.length, rows[0].length];
  rows.forEach((points, row) => {
    points.forEach((point, column) => {
      mesh.points.push(point);
      mesh.weights.push(weigh(point, row, column));
      if (row === 0 || (column === 0 && !isRing)) return;
      const [b, a] = [column, (column + width - 1) % width].map((at) => first + row * width + at);
      mesh.corners.push(a - width, b - width, b, a - width, b, a);
    });
  });
}

/** Anticlockwise about the axis, so that rings which follow it face outwards. */
export function ring(centre: Vector3, axis: Vector3, radius: number, count: number) {
  const out = axis
    .clone()
    .cross(v(0.3, 0.1, 1))
    .setLength(radius);
  const unit = axis.clone().normalize();
  return steps(count, (i) =>
    out
      .clone()
      .applyAxisAngle(unit, (2 * Math.PI * i) / count)
      .add(centre),
  );
}

/** An ellipsoid is open below and a tube at its start, where another shape hides the hole. */
export function rowsOf(shape: Shape, isOpen: boolean): Vector3[][] {
  if ('centre' in shape) {
    const start = isOpen ? 0.5 : 0;
    return steps(13, (i) => start + ((Math.PI - start) * i) / 12).map((angle) =>
      ring(v(0, -Math.cos(angle)), v(0, 1), Math.sin(angle), 24).map((p) => p.multiply(shape.radii).add(shape.centre)),
    );
  }
  const { from, to, ends } = shape;
  const axis = to.clone().sub(from).normalize();
  const lean = Math.asin((ends[0] - ends[1]) / from.distanceTo(to));
  const at = (t: number, angle: number) => {
    const radius = ends[0] + (ends[1] - ends[0]) * t;
    return ring(
      from
        .clone()
        .lerp(to, t)
        .addScaledVector(axis, radius * Math.sin(angle)),
      axis,
      radius * Math.cos(angle),
      14,
    );
  };
  return [at(0, -1.1), at(0, -0.55), ...steps(7, (i) => at(i / 6, lean)), at(1, 0.55), at(1, 1.05), at(1, Math.PI / 2)];
}
