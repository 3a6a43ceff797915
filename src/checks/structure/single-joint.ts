import { newItem } from '../../vrm/edits/draft.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { allJoints } from '../../vrm/rig.ts';
import { chainPlace, check, never, type Subject } from '../check.ts';

/** Each spring of one joint, with a child bone that could be its tip. */
function singleJoints({ rig }: Subject) {
  const taken = new Set(rig.chains.flatMap(allJoints).map((joint) => joint.node));
  return rig.chains.flatMap((chain) => {
    if (!chain.end || chain.joints.length > 0) return [];
    const child = rig.skeleton.nodes[chain.end.node].children.at(0);
    return { ...chainPlace(chain), tip: child === undefined || taken.has(child) ? undefined : child };
  });
}

const WHY =
  '{count} {count|spring has|springs have} only one joint ({names}). In VRM 1.0 the last joint just marks the tip, so nothing swings in any app.';

export const singleJoint = {
  'single-joint.child': check({
    severity: 'warning',
    message: WHY,
    find: (subject) => singleJoints(subject).filter(({ tip }) => tip !== undefined),
    repair: {
      label: 'Add the next bone as the tip',
      safe: never,
      apply: ({ doc }, places) =>
        restructure(doc, (draft) => {
          const tips = new Map(places.map(({ ids, tip }) => [ids[0], tip]));
          for (const { id, joints } of draft.springs)
            if (tips.has(id)) joints.push(newItem(draft, { node: tips.get(id) }));
        }),
    },
  }),
  'single-joint.leaf': check({
    severity: 'warning',
    message: `${WHY} Add a bone under it, and make that the second joint.`,
    find: (subject) => singleJoints(subject).filter(({ tip }) => tip === undefined),
  }),
};
