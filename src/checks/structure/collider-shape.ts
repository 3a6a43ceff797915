import { effectiveShape } from '../../sim/runtimes.ts';
import { springBone } from '../../vrm/handlers/spring-bone.ts';
import { asObject, extensionOf, getAt, isObject, withExtension } from '../../vrm/json.ts';
import type { Shape } from '../../vrm/rig.ts';
import {
  always,
  check,
  type FieldFix,
  fieldFix,
  nodePlace,
  removePlaces,
  type Subject,
  writeFieldFixes,
} from '../check.ts';
import { EXTENDED_COLLIDER } from '../entries.ts';
import { fieldsOf } from '../fields.ts';

const KINDS = ['sphere', 'capsule', 'plane'];
/** A shape whose fallback collides with nothing. */
const HARMLESS: Shape = { kind: 'sphere', offset: [0, 0, 0], radius: 0, inside: true };

function withoutStandIn({ doc, rig, runtime }: Subject, released: boolean): FieldFix[] {
  return rig.colliders.flatMap((collider) => {
    const { extended, pointer } = collider;
    if (!extended || extended.fallback || (extended.specVersion === '1.0') !== released) return [];
    const shape = effectiveShape(collider, runtime) ?? HARMLESS;
    return fieldFix(nodePlace(rig, collider), springBone.writeShape?.(asObject(getAt(doc.json, pointer)), shape));
  });
}

const addStandIn = { label: 'Add a stand-in shape', safe: always, apply: writeFieldFixes };

export const colliderShape = {
  'collider-shape.none': check({
    severity: 'error',
    message:
      '{count} {count|collider has|colliders have} no shape ({names}), so UniVRM and three-vrm apps may not open the file.',
    find: ({ rig }) =>
      rig.colliders.filter(({ shape }) => !shape).map((collider) => ({ ...nodePlace(rig, collider), id: collider.id })),
    repair: { label: 'Remove {count|it|them}', safe: always, apply: removePlaces },
  }),
  'collider-shape.extension': check({
    severity: 'error',
    message:
      '{count} {count|collider is|colliders are} marked as a plane or inside shape, but no such shape can be read ({names}). UniVRM and three-vrm apps may not open the file.',
    find: ({ doc, rig }) =>
      rig.colliders.flatMap((collider) => {
        const stored = asObject(getAt(doc.json, collider.pointer));
        if (rig.version === '0.x' || !collider.shape || collider.extended || !extensionOf(stored, EXTENDED_COLLIDER))
          return [];
        return fieldFix(nodePlace(rig, collider), withExtension(stored, EXTENDED_COLLIDER, undefined));
      }),
    repair: { label: 'Keep the plain shape', safe: always, apply: writeFieldFixes },
  }),
  'collider-shape.stand-in': check({
    severity: 'error',
    message:
      '{count} plane or inside {count|collider has|colliders have} no plain shape to stand in for {count|it|them} ({names}), so UniVRM apps and older three-vrm apps may not open the file.',
    find: (subject) => withoutStandIn(subject, true),
    repair: addStandIn,
  }),
  'collider-shape.draft': check({
    severity: 'error',
    message:
      '{count} plane or inside {count|collider has|colliders have} neither a released version number nor a plain shape ({names}), so three-vrm apps will not open the file.',
    find: (subject) => withoutStandIn(subject, false),
    repair: addStandIn,
  }),
  'collider-shape.several': check({
    severity: 'warning',
    message:
      '{count} {count|collider has|colliders have} more than one shape ({names}), and apps may pick different ones.',
    find: (subject) =>
      fieldsOf(subject).flatMap((field) => {
        const kinds = field.key === 'shape' ? KINDS.filter((kind) => isObject(asObject(field.stored)[kind])) : [];
        return kinds.slice(1).map((kind) => fieldFix(field, undefined, kind));
      }),
    repair: { label: 'Keep the one shown here', safe: always, apply: writeFieldFixes },
  }),
};
