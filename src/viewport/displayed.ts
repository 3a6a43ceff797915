// Where the rig's parts are in the displayed frame, at the sizes that the chosen runtime gives them.

import { tailOnBone } from '../measure/driving-joints.ts';
import type { Display } from '../sim/display.ts';
import { effectiveShape, effectiveValues, hitRadiusScale, type Runtime, radiusScale } from '../sim/runtimes.ts';
import {
  lerp,
  type Mat4,
  normalize,
  transformNormal,
  transformPoint,
  transformVector,
  type Vec3,
} from '../util/math.ts';
import type { Collider, Joint, Rig } from '../vrm/rig.ts';

export type DisplayedShape =
  | { kind: 'round'; start: Vec3; end: Vec3; radius: number; inside: boolean }
  | { kind: 'plane'; start: Vec3; normal: Vec3 };

export function displayedCollider(collider: Collider, display: Display, runtime: Runtime): DisplayedShape | undefined {
  const shape = effectiveShape(collider, runtime);
  if (!shape) return undefined;
  const matrix = display.matrix(collider.node);
  const start = transformPoint(matrix, shape.offset);
  if (shape.kind === 'plane')
    return { kind: 'plane', start, normal: placeNormal(matrix, shape.normal ?? [0, 0, 1], runtime) };
  const end = shape.kind === 'capsule' ? transformPoint(matrix, shape.tail) : start;
  const radius = Math.max(0, shape.radius * radiusScale(matrix, runtime, shape.inside));
  return { kind: 'round', start, end, radius, inside: shape.inside };
}

export const displayedCenter = (shape: DisplayedShape) =>
  shape.kind === 'round' ? lerp(shape.start, shape.end, 0.5) : shape.start;

function placeNormal(matrix: Mat4, normal: Vec3, runtime: Runtime): Vec3 {
  return runtime.planeNormal === 'matrix'
    ? normalize(transformVector(matrix, normal))
    : transformNormal(matrix, normal);
}

export function displayedTail(rig: Rig, joint: Joint, display: Display): Vec3 {
  return joint.tail >= 0
    ? display.position(joint.tail)
    : transformPoint(display.matrix(joint.node), tailOnBone(rig, joint));
}

export function displayedHitRadius(joint: Joint, display: Display, runtime: Runtime): number {
  const { hitRadius } = effectiveValues(joint.settings.values, runtime);
  return Math.max(0, hitRadius * hitRadiusScale(display.matrix(joint.node), runtime));
}
