import { collidersAtRest, distanceToAxis } from '../../rigging/world-colliders.ts';
import { effectiveShape, runtimeFor } from '../../sim/runtimes.ts';
import { add, cross, multiplyScalar, normalize, positionOf, sub, type Vec3 } from '../../util/math.ts';
import type { Collider } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { check, type FieldFix, fieldFix, nodePlace, type Subject, writeFieldFixes } from '../check.ts';
import { EXTENDED_COLLIDER } from '../entries.ts';
import { storedVector } from '../fields.ts';
import { restingBones } from '../swinging.ts';

/** Metres: the distance that counts as exactly at the center, and a nudge too small to see. */
const EXACTLY = 1e-12;
const NUDGE = 1e-6;

function nudged(subject: Subject, collider: Collider): FieldFix[] {
  const { rig } = subject;
  const shape = effectiveShape(collider, runtimeFor('three-vrm', rig.version));
  if (!shape || shape.kind === 'plane') return [];
  const axis: Vec3 = shape.kind === 'capsule' ? sub(shape.tail, shape.offset) : [0, 0, 0];
  const step = multiplyScalar(normalize(axis[1] || axis[2] ? cross(axis, [1, 0, 0]) : [0, 1, 0]), NUDGE);
  const place = nodePlace(rig, collider);
  const [x, y, z] = add(shape.offset, step);
  if (rig.version === '0.x') return [fieldFix(place, storedVector(subject, [x, y, 0 - z]), 'offset')];
  const owner = collider.extended && shape === collider.shape ? `extensions/${EXTENDED_COLLIDER}/` : '';
  const move = (key: string, point: Vec3) => fieldFix(place, add(point, step), `${owner}shape/${shape.kind}/${key}`);
  return [move('offset', shape.offset), ...(shape.kind === 'capsule' ? [move('tail', shape.tail)] : [])];
}

function find(subject: Subject): FieldFix[] {
  const { rig } = subject;
  const runtime = runtimeFor('three-vrm', rig.version);
  const solids = collidersAtRest(rig, runtime);
  const world = restWorld(rig.skeleton);
  // In 0.x three-vrm turns each collider on a strand into a joint of zero length.
  const carriers = new Set(runtime.adoptsAttachments ? rig.colliders.map(({ node }) => node) : []);
  const struck = new Set<number>();
  const scratch: Vec3 = [0, 0, 0];
  for (const { joint, tip, values, wiring } of restingBones(rig, runtime)) {
    for (const point of carriers.has(joint.node) ? [tip, positionOf(world[joint.node])] : [tip]) {
      for (const index of wiring.colliders) {
        const solid = solids[index];
        const pushes = solid.inside ? solid.radius < values.hitRadius : solid.radius + values.hitRadius > 0;
        if (pushes && !solid.normal && distanceToAxis(solid, point, scratch) < EXACTLY) struck.add(index);
      }
    }
  }
  return [...struck].flatMap((index) => nudged(subject, rig.colliders[index]));
}

/** Whether the fixes work. The nudge is lost under a scale of zero, or to rounding far from the origin. */
function cures(subject: Subject, patches: FieldFix[]): boolean {
  const doc = writeFieldFixes(subject, patches);
  return find({ ...subject, doc, rig: doc.rig }).length === 0;
}

export const deadCenter = {
  'dead-center': check({
    severity: 'error',
    message:
      'A joint rests at the very center of {count} {count|collider|colliders} ({names}). three-vrm apps find no direction to push it in, and the strand can vanish.',
    find,
    repair: { label: 'Move {count|it|them} by 0.001 mm', safe: cures, apply: writeFieldFixes },
  }),
};
