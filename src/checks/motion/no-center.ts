import { groupBy } from '../../util/arrays.ts';
import { memo } from '../../util/memo.ts';
import { rootOf } from '../../vrm/rig.ts';
import { check, never, type Subject, writeFieldFixes } from '../check.ts';
import { swingingChains } from '../swinging.ts';

/**
 * Each spring without a center, with the topmost node above it. `root` is that node's name, or empty if it is the hips
 * or a joint.
 */
const uncentered = memo((subject: Subject) => {
  const { nodes, order, humanBones } = subject.rig.skeleton;
  const tops = new Int32Array(nodes.length);
  for (const node of order) tops[node] = nodes[node].parent < 0 ? node : tops[nodes[node].parent];
  const chains = swingingChains(subject);
  const unfit = new Set([humanBones.get('hips'), ...chains.map(rootOf)]);
  const places = [...groupBy(chains, (chain) => chain.spring)]
    .filter(([spring]) => (spring.center ?? subject.runtime.missingCenter) < 0)
    .map(([{ pointer, name }, members]) => {
      const top = tops[rootOf(members[0])];
      const ids = members.map((chain) => chain.id);
      return { pointer, name, ids, at: `${pointer}/center`, value: top, root: unfit.has(top) ? '' : nodes[top].name };
    });
  return { places, hasRoot: places.some(({ root }) => root) };
});

const WHY =
  '{count} {count|strand has|strands have} no center, as in most avatars, and may thrash when an app walks or moves the avatar.';
const HIPS = 'A center on the hips would also remove the bounce that a seated VTuber wants.';

export const noCenter = {
  'no-center.root': check({
    severity: 'note',
    countsStrands: true,
    message: `${WHY} A center on {root}, above the hips, calms that. ${HIPS}`,
    find: (subject) => (uncentered(subject).hasRoot ? uncentered(subject).places : []),
    values: (places) => ({ root: places.find(({ root }) => root)?.root ?? '' }),
    repair: {
      label: 'Center on {root}',
      safe: never,
      apply: (subject, places) =>
        writeFieldFixes(
          subject,
          places.filter(({ root }) => root),
        ),
    },
  }),
  'no-center.rootless': check({
    severity: 'note',
    countsStrands: true,
    message: `${WHY} To calm that, add a root bone above the hips in your modelling tool and make it the center. ${HIPS}`,
    find: (subject) => (uncentered(subject).hasRoot ? [] : uncentered(subject).places),
  }),
};
