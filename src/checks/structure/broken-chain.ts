import { length } from '../../util/math.ts';
import { newItem, type SpringItem } from '../../vrm/edits/draft.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { allJoints, type Joint } from '../../vrm/rig.ts';
import { check, never, nodePlace, type Subject } from '../check.ts';
import { descendantTest, NO_LENGTH } from '../swinging.ts';

/** The 1.0 joints that stand in this relation to the joint before them. */
function followers({ rig }: Subject, test: (node: number, before: number) => boolean) {
  const pairs = (joints: Joint[]) => joints.filter((joint, i) => i > 0 && test(joint.node, joints[i - 1].node));
  const joints = rig.version === '1.0' ? rig.chains.flatMap((chain) => pairs(allJoints(chain))) : [];
  return joints.map((joint) => nodePlace(rig, joint));
}

export const brokenChain = {
  'broken-chain.order': check({
    severity: 'warning',
    message:
      '{count} {count|joint is|joints are} not under the joint before {count|it|them} ({names}). That joint aims at a bone which it does not carry, so it twists, and differently in each app.',
    find(subject) {
      const isUnder = descendantTest(subject.rig.skeleton);
      return followers(subject, (node, before) => node !== before && !isUnder(node, before));
    },
    repair: {
      label: 'Split the spring there',
      safe: never,
      apply: ({ doc }, places) =>
        restructure(doc, (draft) => {
          const breaks = new Set(places.flatMap(({ ids }) => ids));
          draft.springs = draft.springs.flatMap((spring) => {
            const pieces: SpringItem[] = [{ ...spring, joints: [] }];
            for (const joint of spring.joints) {
              if (breaks.has(joint.id)) pieces.push({ ...spring, ...newItem(draft, spring.json), joints: [] });
              pieces[pieces.length - 1].joints.push(joint);
            }
            return pieces;
          });
        }),
    },
  }),
  'broken-chain.skipped': check({
    severity: 'note',
    message:
      'Springs skip bones on the way to {names}. That is allowed, but the skipped bones stay stiff, and UniVRM and three-vrm apps measure the gap differently. Make them joints too for the same swing everywhere.',
    find(subject) {
      const { skeleton } = subject.rig;
      const isUnder = descendantTest(skeleton);
      return followers(subject, (node, before) => skeleton.nodes[node].parent !== before && isUnder(node, before));
    },
  }),
  'broken-chain.length': check({
    severity: 'warning',
    message:
      'Some bones have no length ({names}), so they cannot swing and may twitch in UniVRM apps. Move the next bone away in your modelling tool, or leave these out of the spring.',
    find({ rig }) {
      const { nodes } = rig.skeleton;
      const isShort = (node: number) => length(nodes[node].translation) < NO_LENGTH;
      // A 0.x leaf takes its direction from its own offset. If its parent swings, the fault is the parent's.
      const hasNone = ({ node, tail }: Joint, i: number) => (tail < 0 ? i === 0 && isShort(node) : isShort(tail));
      return rig.chains.flatMap((chain) => chain.joints.filter(hasNone)).map((joint) => nodePlace(rig, joint));
    },
  }),
};
