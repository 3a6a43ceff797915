import { DEFAULT_RATE } from '../../sim/runtimes.ts';
import { groupBy } from '../../util/arrays.ts';
import { chainPlace, check } from '../check.ts';
import { bonesAtRest, NO_LENGTH, type RestingBone } from '../swinging.ts';

/** Bone lengths by which stiffness moves a tail in a step. From here it is back at rest after one step, whatever the drag. */
const RIGID_PULL = 10;
/** With this much drag, this pull brings it back in a few steps. */
const [HIGH_DRAG, DAMPED_PULL] = [0.9, 0.5];

function isRigid({ values: { stiffness, dragForce }, length }: RestingBone): boolean {
  const pull = stiffness / DEFAULT_RATE / length;
  return pull >= RIGID_PULL || (dragForce >= HIGH_DRAG && pull >= DAMPED_PULL);
}

export const rigid = {
  rigid: check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand is|strands are} so stiff for {count|its|their} length that {count|it looks|they look} rigid in every app ({names}). Lower the stiffness and the drag to see a swing.',
    find(subject) {
      const bones = bonesAtRest(subject).filter(({ length }) => length > NO_LENGTH);
      return [...groupBy(bones, (bone) => bone.chain)].flatMap(([chain, own]) =>
        own.every(isRigid) ? chainPlace(chain) : [],
      );
    },
  }),
};
