import { costOf } from '../../sim/cost.ts';
import { buildPlan } from '../../sim/plan.ts';
import { chainPlace, check } from '../check.ts';

export const circular = {
  circular: check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand moves|strands move} a collider or center that {count|it depends|they depend} on ({names}). Each app breaks the loop its own way, and the strand may push itself around. Move the collider or center to a bone of the body, or stop using it there.',
    find: ({ rig, runtimeName }) => costOf(rig, buildPlan(rig, runtimeName)).circular.map(chainPlace),
  }),
};
