import { jointLimit } from '../../vrm/handlers/limit.ts';
import { asObject, getAt } from '../../vrm/json.ts';
import { check, fieldFix, placeOf, writeFieldFixes } from '../check.ts';

export const draftLimit = {
  'draft-limit': check({
    severity: 'warning',
    message:
      '{count} angle {count|limit uses|limits use} the draft names phi and theta ({names}). UniVRM apps read both as 0, which locks the joint.',
    find: ({ doc, rig }) =>
      rig.chains.flatMap(({ joints, name }) =>
        joints.flatMap((joint) => {
          if (!joint.limit?.draft) return [];
          const renamed = jointLimit.writeLimit?.(asObject(getAt(doc.json, joint.pointer)), joint.limit);
          return fieldFix(placeOf(joint, name), renamed);
        }),
      ),
    repair: {
      label: 'Rename to pitch and yaw',
      safe: ({ runtime }) => runtime.limits !== 'unchecked',
      apply: writeFieldFixes,
    },
  }),
};
