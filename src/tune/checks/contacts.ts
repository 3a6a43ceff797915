// How a point at rest lies against a collider.
import { effectiveShape, type Runtime } from '../../sim/runtimes.ts';
import { clamp, dot, scaleOf, sub, transformPoint, transformVector, unit, type Vec3 } from '../../vrm/math.ts';
import type { Rig } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';

/** A collider in the file's space. A sphere is a capsule whose `span` is zero. */
export interface Solid {
  start: Vec3;
  span: Vec3;
  radius: number;
  inside: boolean;
  /** Only a plane has one. */
  normal?: Vec3;
}

/** By index into `rig.colliders`. */
export function solidsOf(rig: Rig, runtime: Runtime): Solid[] {
  const world = restWorld(rig.skeleton);
  return rig.colliders.map((collider): Solid => {
    const shape = effectiveShape(collider, runtime);
    const matrix = world[collider.node];
    const start = transformPoint(matrix, shape?.offset ?? [0, 0, 0]);
    const point: Solid = { start, span: [0, 0, 0], radius: 0, inside: false };
    if (!shape) return point;
    if (shape.kind === 'plane') {
      return { ...point, normal: unit(transformVector(matrix, shape.normal ?? runtime.missingNormal)) };
    }
    const scale = runtime.colliderScale === 'none' || shape.inside ? 1 : Math.max(...scaleOf(matrix));
    const span = shape.kind === 'capsule' ? sub(transformPoint(matrix, shape.tail), start) : point.span;
    return { start, span, radius: shape.radius * scale, inside: shape.inside };
  });
}

/** The distance from a solid's center or axis to the point. The vector goes into `out`, as this runs for every pair. */
export function fromCore({ start, span }: Solid, point: Vec3, out: Vec3): number {
  for (let i = 0; i < 3; i++) out[i] = point[i] - start[i];
  const along = clamp(dot(out, span) / (dot(span, span) || 1), 0, 1);
  for (let i = 0; i < 3; i++) out[i] -= along * span[i];
  return Math.sqrt(dot(out, out));
}

/** How far a ball at this point has sunk into the solid. `push` gets the direction that leads out. */
export function depthIn(solid: Solid, point: Vec3, hitRadius: number, push: Vec3): number {
  const away = fromCore(solid, point, push);
  if (solid.normal) {
    const height = dot(push, solid.normal);
    for (let i = 0; i < 3; i++) push[i] = solid.normal[i];
    return dot(push, push) > 0 ? hitRadius - height : -Infinity;
  }
  for (let i = 0; i < 3; i++) push[i] *= (solid.inside ? -1 : 1) / (away || 1);
  return hitRadius + (solid.inside ? away - solid.radius : solid.radius - away);
}
