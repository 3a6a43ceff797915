import { effectiveAngles } from '../../sim/runtimes.ts';
import { IDENTITY_QUAT } from '../../util/math.ts';
import { SPRINGS_V0 } from '../../vrm/handlers/secondary-animation.ts';
import { asObject, getAt, isObject, type Json } from '../../vrm/json.ts';
import {
  always,
  check,
  type FieldFix,
  fieldFix,
  filePlace,
  type Place,
  placeOf,
  removePlaces,
  type Subject,
  writeFieldFixes,
} from '../check.ts';
import { entriesOf, wellFormed } from '../entries.ts';
import { fieldsOf, storedVector } from '../fields.ts';
import { settingsPlaces } from '../swinging.ts';

const write = { label: 'Write what plays here', safe: always, apply: writeFieldFixes };

function lacking(owner: Place, stored: Json | undefined, defaults: Record<string, Json>): FieldFix[] {
  return Object.entries(defaults).flatMap(([key, value]) =>
    isObject(stored) && stored[key] === undefined ? fieldFix(owner, value, key) : [],
  );
}

const lackingUnder = (subject: Subject, keys: string[], defaults: Record<string, Json>) =>
  fieldsOf(subject).flatMap((field) => (keys.includes(field.key) ? lacking(field, field.stored, defaults) : []));

export const missingField = {
  'missing-field.group': check({
    severity: 'error',
    message:
      '{count} bone {count|group lacks|groups lack} a value such as drag or center ({names}). Apps built on UniVRM for VRM 1.0 will not open the file, and the others each fill in something different.',
    find(subject) {
      if (subject.rig.version === '1.0') return [];
      const { stiffness, gravityDir, ...rest } = subject.runtime.defaults;
      const center = subject.runtime.missingCenter;
      const defaults = { stiffiness: stiffness, ...rest, gravityDir: storedVector(subject, gravityDir), center };
      return wellFormed(entriesOf(subject).springs).flatMap((group) => lacking(group, group.json, defaults));
    },
    repair: write,
  }),
  'missing-field.list': check({
    severity: 'error',
    message:
      'The spring data lacks a list of bone groups or collider groups ({names}). Even an empty one must be written, or apps built on UniVRM for VRM 1.0 will not open the file.',
    find(subject) {
      if (subject.rig.version === '1.0') return [];
      const root = filePlace(SPRINGS_V0, 'secondaryAnimation');
      return [
        ...lacking(root, getAt(subject.doc.json, SPRINGS_V0), { boneGroups: [], colliderGroups: [] }),
        ...wellFormed(entriesOf(subject).springs).flatMap((group) =>
          lacking(group, group.json, { colliderGroups: [] }),
        ),
      ];
    },
    repair: { ...write, label: 'Write empty lists' },
  }),
  'missing-field.node': check({
    severity: 'warning',
    message:
      '{count} collider {count|group names|groups name} no bone ({names}). Apps built on UniVRM for VRM 0.x put {count|it|them} on the first node of the file, and the others leave {count|it|them} out.',
    find: ({ rig }) =>
      rig.groups.filter(({ lacksNode }) => lacksNode).map((group) => ({ ...placeOf(group, group.name), id: group.id })),
    repair: {
      ...write,
      apply: (subject, places) =>
        subject.runtime.playsNodelessGroup
          ? writeFieldFixes(
              subject,
              places.map((place) => fieldFix(place, 0, 'node')),
            )
          : removePlaces(subject, places),
    },
  }),
  'missing-field.drag': check({
    severity: 'warning',
    message:
      '{count} {count|joint has|joints have} no drag ({names}). UniVRM apps use 0.5 and three-vrm apps 0.4, so the swing lasts longer on the web.',
    find: (subject) =>
      (subject.rig.version === '1.0' ? settingsPlaces(subject) : []).flatMap((place) =>
        lacking(place, getAt(subject.doc.json, place.pointer), { dragForce: place.values.dragForce }),
      ),
    repair: write,
  }),
  'missing-field.radius': check({
    severity: 'error',
    message:
      '{count} collider {count|shape has|shapes have} no radius ({names}), so UniVRM apps will not open the file.',
    find: (subject) => lackingUnder(subject, ['sphere', 'capsule'], { radius: 0 }),
    repair: write,
  }),
  'missing-field.sphere': check({
    severity: 'warning',
    message:
      '{count} {count|collider has|colliders have} no radius or no position ({names}). Apps built on UniVRM for VRM 1.0 drop {count|it|them}.',
    find(subject) {
      const defaults = { offset: storedVector(subject, [0, 0, 0]), radius: 0 };
      const colliders = subject.rig.version === '0.x' ? wellFormed(entriesOf(subject).colliders) : [];
      return colliders.flatMap((collider) => lacking(collider, collider.json, defaults));
    },
    repair: { ...write, safe: ({ runtime }) => !runtime.dropsIncomplete },
  }),
  'missing-field.normal': check({
    severity: 'warning',
    message:
      '{count} {count|plane has|planes have} no direction ({names}). {count|It faces|They face} forward in three-vrm apps, and nothing is stopped in UniVRM apps.',
    find: (subject) => lackingUnder(subject, ['plane'], { normal: subject.runtime.missingNormal }),
    repair: write,
  }),
  'missing-field.angle': check({
    severity: 'warning',
    message:
      '{count} angle {count|limit has|limits have} no angle ({names}). UniVRM apps lock the joint, and others leave it free.',
    find(subject) {
      const [pitch, yaw] = effectiveAngles({ kind: 'spherical', rotation: IDENTITY_QUAT }, subject.runtime);
      const isDraft = (stored: Json) => (asObject(stored).phi ?? asObject(stored).theta) !== undefined;
      const spherical = fieldsOf(subject).filter(({ key, stored }) => key === 'spherical' && !isDraft(stored));
      return [
        ...lackingUnder(subject, ['cone', 'hinge'], { angle: pitch }),
        ...spherical.flatMap((field) => lacking(field, field.stored, { pitch, yaw })),
      ];
    },
    repair: write,
  }),
};
