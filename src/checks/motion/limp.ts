import { groupBy } from '../../util/arrays.ts';
import { chainPlace, check } from '../check.ts';
import { bonesAtRest } from '../swinging.ts';

export const limp = {
  limp: check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand has|strands have} neither stiffness nor gravity ({names}). Nothing brings {count|it|them} back, so in every app {count|it floats|they float} wherever the last movement ended. Raise either one.',
    find: (subject) =>
      [...groupBy(bonesAtRest(subject), (bone) => bone.chain)].flatMap(([chain, bones]) =>
        bones.every(({ values }) => values.stiffness === 0 && values.gravityPower === 0) ? chainPlace(chain) : [],
      ),
  }),
};
