import { LAYOUT } from '../../vrm/edits/draft.ts';
import { asList, extensionOf, getAt, isObject, withExtension } from '../../vrm/json.ts';
import { always, check, fieldFix, filePlace, removePlaces, type Subject, writeFieldFixes } from '../check.ts';
import { entriesOf, JOINT_LIMIT, wellFormed } from '../entries.ts';

const remove = { label: 'Remove {count|it|them}', safe: always, apply: removePlaces };

function emptySprings(subject: Subject) {
  const key = subject.rig.version === '1.0' ? 'joints' : 'bones';
  return wellFormed(entriesOf(subject).springs).filter(({ json }) => asList(json[key]).length === 0);
}

export const empty = {
  'empty.joints': check({
    severity: 'error',
    message:
      '{count} {count|spring has|springs have} no list of joints ({names}), so three-vrm apps will not open the file.',
    find: (subject) =>
      subject.rig.version === '1.0' ? emptySprings(subject).filter(({ json }) => json.joints === undefined) : [],
    repair: remove,
  }),
  'empty.limit': check({
    severity: 'error',
    message: '{count} angle {count|limit is|limits are} empty ({names}), so UniVRM apps will not open the file.',
    find: (subject) =>
      entriesOf(subject).joints.flatMap((joint) => {
        const extension = extensionOf(joint.json, JOINT_LIMIT);
        return extension && !isObject(extension.limit)
          ? fieldFix(joint, withExtension(joint.json, JOINT_LIMIT, undefined))
          : [];
      }),
    repair: { ...remove, apply: writeFieldFixes },
  }),
  'empty.spring': check({
    severity: 'note',
    message: '{count} {count|spring has|springs have} no bones, and {count|moves|move} nothing ({names}).',
    find: (subject) => emptySprings(subject).filter(({ json }) => subject.rig.version === '0.x' || json.joints),
    repair: remove,
  }),
  'empty.group': check({
    severity: 'note',
    message: '{count} collider {count|group has|groups have} no colliders, and {count|stops|stop} nothing ({names}).',
    // A 0.x group on no bone has its own finding, and removing it may change the motion.
    find: (subject) =>
      entriesOf(subject).groups.filter(({ colliders, ids }) => colliders.length === 0 && ids.length > 0),
    repair: remove,
  }),
  'empty.avatar': check({
    severity: 'note',
    message:
      'This avatar has no springs, so nothing swings in any app, and any colliders have nothing to stop. Press Rig springs in the app, or run vrm-sway auto.',
    find({ doc, rig }) {
      const { root } = LAYOUT[rig.version];
      // three-vrm plays 1.0 springs in a 0.x avatar, which is a finding of its own.
      const hasOthers = asList(getAt(doc.json, `${LAYOUT['1.0'].root}/springs`)).length > 0 && rig.version === '0.x';
      if (rig.chains.length > 0 || hasOthers) return [];
      return [filePlace(getAt(doc.json, root) === undefined ? '/extensions' : root)];
    },
  }),
};
