import { newItem, removeItems } from '../../vrm/edits/draft.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { always, check } from '../check.ts';
import { type Entry, entriesOf } from '../entries.ts';

export const strayEntry = {
  'stray-entry': check({
    severity: 'error',
    message:
      'The lists of springs, joints and colliders hold {count} {count|entry that is|entries that are} none of these, such as null. UniVRM and three-vrm apps may not open the file.',
    find: (subject) =>
      Object.values<Entry[]>(entriesOf(subject)).flatMap((list) => list.filter(({ stray }) => stray !== undefined)),
    repair: {
      label: 'Remove {count|it|them}',
      safe: always,
      apply: ({ doc, runtime }, entries) =>
        restructure(doc, (draft) => {
          const removed = new Set(entries.map(({ id }) => id));
          // Removing such a group would activate the later ones, so it is replaced by a valid group on no bone.
          for (const group of runtime.stopsAtBrokenGroup ? draft.groups.slice(0, -1) : []) {
            if (!removed.delete(group.id)) continue;
            group.json = newItem(draft, { node: -1, colliders: [] }).json;
            group.stray = undefined;
          }
          removeItems(draft, removed);
        }),
    },
  }),
};
