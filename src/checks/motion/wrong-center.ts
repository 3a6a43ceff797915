import { memo } from '../../util/memo.ts';
import { setCenter } from '../../vrm/edits/springs.ts';
import { type Chain, rootOf, springsOf } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { chainPlace, check, never, type Place, type Subject } from '../check.ts';
import { descendantTest, swingingChains } from '../swinging.ts';

/** Each chain whose center turns with a part of the body other than the hips, which are a usual choice. */
const centeredOnBody = memo((subject: Subject) => {
  const { skeleton } = subject.rig;
  const [bones, isUnder] = [bodyBones(skeleton), descendantTest(skeleton)];
  return swingingChains(subject).flatMap((chain) => {
    const [{ center = -1, pointer }, root] = [chain.spring, rootOf(chain)];
    const bone = bones[center];
    // A center on the chain itself is a loop, which has its own finding.
    if (!bone || bone === 'hips' || center === root || isUnder(center, root)) return [];
    const carries = bone === bones[root];
    if (!carries && isUnder(root, skeleton.humanBones.get(bone) as number)) return [];
    return { ...chainPlace(chain), pointer: `${pointer}/center`, chain, carries };
  });
});

const repair = {
  label: 'Clear the center',
  safe: never,
  apply: ({ doc }: Subject, places: (Place & { chain: Chain })[]) =>
    setCenter(doc, springsOf(places.map(({ chain }) => chain)), -1),
};

export const wrongCenter = {
  'wrong-center.carrier': check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand has|strands have} the bone that {count|it hangs|they hang} from as the center ({names}). A spring does not feel its center move, so no motion of the body makes {count|it|them} swing.',
    find: (subject) => centeredOnBody(subject).filter(({ carries }) => carries),
    repair,
  }),
  'wrong-center.elsewhere': check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand has|strands have} a center on another part of the body ({names}). {count|It swings|They swing} whenever that part moves, as a skirt would when the head turns.',
    find: (subject) => centeredOnBody(subject).filter(({ carries }) => !carries),
    repair,
  }),
};
