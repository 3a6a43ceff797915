import { isReleased } from '../../vrm/handlers/handler.ts';
import { CONSTRAINT } from '../../vrm/handlers/node-constraint.ts';
import { asList, extensionOf, isObject, type JsonObject } from '../../vrm/json.ts';
import {
  always,
  check,
  type FieldFix,
  fieldFix,
  filePlace,
  never,
  type Place,
  type Subject,
  writeFieldFixes,
} from '../check.ts';
import { EXTENDED_COLLIDER, entriesOf, JOINT_LIMIT } from '../entries.ts';

type Owner = Place & { json: JsonObject };

function outdated(owners: Owner[], name: string, accepts: (version: unknown) => boolean): FieldFix[] {
  return owners.flatMap((owner) => {
    const extension = extensionOf(owner.json, name);
    if (!extension || accepts(extension.specVersion)) return [];
    return fieldFix({ ...owner, pointer: `${owner.pointer}/extensions/${name}` }, '1.0', 'specVersion');
  });
}

const whole = (json: JsonObject): Owner[] => [{ ...filePlace(''), json }];
const isTextOrMissing = (version: unknown) => version === undefined || typeof version === 'string';
const constrained = ({ doc, rig }: Subject): Owner[] =>
  asList(rig.version === '1.0' ? doc.json.nodes : []).flatMap((json, node) =>
    isObject(json) && json.extensions ? { ...filePlace(`/nodes/${node}`, rig.skeleton.nodes[node].name), json } : [],
  );
const label = 'Mark as 1.0';

export const specVersion = {
  'spec-version.avatar': check({
    severity: 'error',
    message:
      'The avatar has a draft version number or none, so three-vrm apps find no avatar in the file. Export it again with a current exporter, or mark it as 1.0 and check the result.',
    find: ({ doc }) => outdated(whole(doc.json), 'VRMC_vrm', isReleased),
    repair: { label, safe: never, apply: writeFieldFixes },
  }),
  'spec-version.springs': check({
    severity: 'warning',
    message: 'The springs have a draft version number or none, so nothing swings in three-vrm apps.',
    find: ({ doc, rig }) => (rig.version === '1.0' ? outdated(whole(doc.json), 'VRMC_springBone', isReleased) : []),
    repair: { label, safe: always, apply: writeFieldFixes },
  }),
  'spec-version.collider': check({
    severity: 'warning',
    message:
      '{count} plane or inside {count|collider has|colliders have} a draft version number or none ({names}). three-vrm apps use the stand-in shape, and UniVRM apps the real one.',
    find: (subject) => outdated(entriesOf(subject).colliders, EXTENDED_COLLIDER, (version) => version === '1.0'),
    repair: { label, safe: ({ runtime }) => runtime.extendedColliders !== 'released', apply: writeFieldFixes },
  }),
  'spec-version.constraint': check({
    severity: 'warning',
    message:
      '{count} {count|constraint has|constraints have} a draft version number or none ({names}). three-vrm apps drop {count|it|them}, so those bones follow only in UniVRM apps.',
    find: (subject) => outdated(constrained(subject), CONSTRAINT, isReleased),
    repair: { label, safe: ({ runtime }) => !runtime.strictConstraints, apply: writeFieldFixes },
  }),
  'spec-version.type': check({
    severity: 'error',
    message:
      '{count} version {count|number|numbers} of the springs, colliders or constraints {count|is|are} not text, so UniVRM apps will not open the file.',
    find: (subject) =>
      [
        ...outdated(subject.rig.version === '1.0' ? whole(subject.doc.json) : [], 'VRMC_springBone', isTextOrMissing),
        ...outdated(entriesOf(subject).colliders, EXTENDED_COLLIDER, isTextOrMissing),
        ...outdated(constrained(subject), CONSTRAINT, isTextOrMissing),
      ].map((fix) => ({ ...fix, value: undefined })),
    repair: { label: 'Remove {count|it|them}', safe: always, apply: writeFieldFixes },
  }),
  'spec-version.limit': check({
    severity: 'error',
    message:
      '{count} angle {count|limit has|limits have} a version number that is not text ({names}), so UniVRM apps will not open the file.',
    // A missing `specVersion` is accepted, since UniVRM's own exporter writes none.
    find: (subject) => outdated(entriesOf(subject).joints, JOINT_LIMIT, isTextOrMissing),
    repair: { label, safe: always, apply: writeFieldFixes },
  }),
};
