import { DEFAULT_RATE } from '../../../sim/runtimes.ts';
import { groupBy } from '../../../util/group-by.ts';
import { chainPlace, check } from '../check.ts';
import { bonesAtRest, type RestingBone } from '../swinging.ts';

/** Stiffness moves a tail `pull` bone lengths a step. With high drag, 0.5 returns it to rest in a few frames. */
function isRigid({ values: { stiffness, dragForce }, length }: RestingBone): boolean {
  const pull = stiffness / DEFAULT_RATE / length;
  return pull >= 10 || (dragForce >= 0.9 && pull >= 0.5);
}

export const rigid = {
  rigid: check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand has|strands have} so much stiffness and drag for {count|its|their} length that {count|it looks|they look} rigid in every app ({names}). Lower both to see a swing.',
    find(subject) {
      const bones = bonesAtRest(subject).filter(({ length }) => length > 1e-5);
      return [...groupBy(bones, (bone) => bone.chain)].flatMap(([chain, own]) =>
        own.every(isRigid) ? chainPlace(chain) : [],
      );
    },
  }),
};
