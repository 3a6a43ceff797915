// Where a collider is in the rest pose, and how far a point is from it.
import { effectiveShape, type Runtime, radiusScale } from '../sim/runtimes.ts';
import { clamp, dot, normalize, sub, transformPoint, transformVector, type Vec3 } from '../util/math.ts';
import type { Collider, Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';

/** A collider in the file's space. A sphere is a capsule whose `span` is zero. */
export interface WorldCollider {
  start: Vec3;
  span: Vec3;
  radius: number;
  inside: boolean;
  /** Only a plane has one. */
  normal?: Vec3;
}

/** A sphere or capsule that pushes joints out. */
export type Solid = Pick<WorldCollider, 'start' | 'span' | 'radius'>;

export function colliderAtRest(rig: Rig, collider: Collider, runtime: Runtime): WorldCollider {
  const shape = effectiveShape(collider, runtime);
  const matrix = restWorld(rig.skeleton)[collider.node];
  const start = transformPoint(matrix, shape?.offset ?? [0, 0, 0]);
  const point: WorldCollider = { start, span: [0, 0, 0], radius: 0, inside: false };
  if (!shape) return point;
  if (shape.kind === 'plane') {
    return { ...point, normal: normalize(transformVector(matrix, shape.normal ?? runtime.missingNormal)) };
  }
  const scale = radiusScale(matrix, runtime, shape.inside);
  const span = shape.kind === 'capsule' ? sub(transformPoint(matrix, shape.tail), start) : point.span;
  return { start, span, radius: shape.radius * scale, inside: shape.inside };
}

/** By index into `rig.colliders`. */
export const collidersAtRest = (rig: Rig, runtime: Runtime) =>
  rig.colliders.map((collider) => colliderAtRest(rig, collider, runtime));

/** The distance from a collider's center or axis to the point. The vector goes into `out`, as this runs for every pair. */
export function distanceToAxis(
  { start, span }: Pick<WorldCollider, 'start' | 'span'>,
  point: Vec3,
  out: Vec3 = [0, 0, 0],
): number {
  for (let i = 0; i < 3; i++) out[i] = point[i] - start[i];
  const along = clamp(dot(out, span) / (dot(span, span) || 1), 0, 1);
  for (let i = 0; i < 3; i++) out[i] -= along * span[i];
  return Math.sqrt(dot(out, out));
}

/** How far a ball at this point has sunk into the collider. `push` gets the direction that leads out. */
export function penetrationDepth(collider: WorldCollider, point: Vec3, hitRadius: number, push: Vec3): number {
  const away = distanceToAxis(collider, point, push);
  if (collider.normal) {
    const height = dot(push, collider.normal);
    for (let i = 0; i < 3; i++) push[i] = collider.normal[i];
    return dot(push, push) > 0 ? hitRadius - height : -Infinity;
  }
  for (let i = 0; i < 3; i++) push[i] *= (collider.inside ? -1 : 1) / (away || 1);
  return hitRadius + (collider.inside ? away - collider.radius : collider.radius - away);
}
