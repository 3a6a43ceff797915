// Turning one collider shape into another, and carrying it between spaces.

import type { Runtime } from '../sim/runtimes.ts';
import { radiusScale } from '../sim/runtimes.ts';
import type { Mat4, Vec3 } from '../util/math.ts';
import {
  add,
  distance,
  invert,
  length,
  lerp,
  multiply,
  multiplyScalar,
  roundToFloat,
  sub,
  transformNormal,
  transformPoint,
} from '../util/math.ts';
import type { Shape } from '../vrm/rig.ts';

export const SHAPE_KINDS = ['sphere', 'capsule', 'insideSphere', 'insideCapsule', 'plane'] as const;
export type ShapeKind = (typeof SHAPE_KINDS)[number];

export function shapeKey(shape: Shape): ShapeKind {
  if (shape.kind === 'plane' || !shape.inside) return shape.kind;
  return shape.kind === 'sphere' ? 'insideSphere' : 'insideCapsule';
}

/** Whether it is a sphere or capsule that pushes joints out, as opposed to a plane or an inside shape. */
export const isSolid = (shape: Shape | undefined): shape is Exclude<Shape, { kind: 'plane' }> & { inside: false } =>
  shape !== undefined && shape.kind !== 'plane' && !shape.inside;

/** Rounds a vector, and zeroes the rounding noise from a change of space and the NaN from a broken transform. */
export function roundVector(vector: Vec3): Vec3 {
  const size = length(vector);
  return vector.map((value) =>
    Math.abs(value) >= 1e-7 * size + 1e-9 && Number.isFinite(value) ? roundToFloat(value) : 0,
  ) as Vec3;
}

/** The shape through a matrix, with its radius times `growth`. */
function transformShape(shape: Shape, matrix: Mat4, growth = 1): Shape {
  const offset = roundVector(transformPoint(matrix, shape.offset));
  if (shape.kind === 'plane')
    return { ...shape, offset, normal: roundVector(transformNormal(matrix, shape.normal ?? [0, 0, 1])) };
  const round = {
    ...shape,
    offset,
    radius: Number.isFinite(shape.radius * growth) ? roundToFloat(shape.radius * growth) : 0,
  };
  return round.kind === 'capsule' ? { ...round, tail: roundVector(transformPoint(matrix, round.tail)) } : round;
}

/** The same shape in the world, for a node with the matrix `to` in place of `from`. */
export function reparentShape(shape: Shape, from: Mat4, to: Mat4, runtime: Runtime): Shape {
  const inside = shape.kind !== 'plane' && shape.inside;
  const growth = radiusScale(from, runtime, inside) / (radiusScale(to, runtime, inside) || 1);
  return transformShape(shape, multiply(invert(to), from), growth);
}

export const shapeCenter = (shape: Shape) =>
  shape.kind === 'capsule' ? lerp(shape.offset, shape.tail, 0.5) : shape.offset;

/** The shape of another kind in the same place. `like` gives the size and direction that the old shape lacks. */
export function reshape(shape: Shape | undefined, kind: ShapeKind, like: Shape & { kind: 'capsule' }): Shape {
  const old = shape ?? like;
  const middle = roundVector(shapeCenter(old));
  if (kind === 'plane') return old.kind === 'plane' ? old : { kind, offset: middle, normal: [0, 0, 1] };
  const round = { radius: old.kind === 'plane' ? like.radius : old.radius, inside: kind.startsWith('inside') };
  if (kind === 'sphere' || kind === 'insideSphere') return { kind: 'sphere', offset: middle, ...round };
  if (old.kind === 'capsule') return { ...old, ...round };
  const half = multiplyScalar(sub(like.tail, like.offset), 0.5);
  return { kind: 'capsule', offset: roundVector(sub(middle, half)), tail: roundVector(add(middle, half)), ...round };
}

/** Spheres for one capsule. Each costs every joint a test in each step. */
const MOST_IN_ROW = 12;

/** Approximates a capsule for 0.x with a row of spheres, at most a radius apart unless that needs too many. */
export function asSpheres(shape: Shape): Shape[] {
  if (shape.kind !== 'capsule') return [shape];
  const gaps = Math.min(Math.ceil(distance(shape.offset, shape.tail) / shape.radius) || 0, MOST_IN_ROW - 1);
  return Array.from({ length: gaps + 1 }, (_, i) => ({
    kind: 'sphere',
    offset: roundVector(lerp(shape.offset, shape.tail, i / (gaps || 1))),
    radius: shape.radius,
    inside: false,
  }));
}
