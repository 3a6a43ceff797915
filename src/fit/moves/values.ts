// Moves that change stiffness, drag, gravity and hit radius.

import { clamp } from '../../util/math.ts';
import type { Random } from '../../util/random.ts';
import { NUMBER_KEYS, type NumberKey, type Values } from '../../vrm/rig.ts';
import { worldScaleOf } from '../../vrm/skeleton.ts';
import { FIT } from '../parameters/index.ts';
import type { Scope } from '../scope.ts';
import { type Setup, setupOf } from '../setup.ts';
import { decade, type Proposer, partChains, roundTo, tiedTo, withChains } from './move.ts';

/** Rounds to the values that an artist would type: 0.35, 0.8, 1.2, 2.5. */
export function roundValue(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return value > 0 ? roundTo(value, power * (value < 2 * power ? 0.1 : 0.5)) : 0;
}

/** `amount` is in the units of `FIT.valueSteps`. */
function stepped(
  scope: Scope,
  chain: number,
  key: NumberKey,
  values: Required<Values>,
  original: Required<Values>,
  amount: number,
) {
  const { rig, metre } = scope;
  const step = amount * FIT.valueSteps[key];
  const within = (value: number, low: number, high: number) =>
    clamp(value, Math.min(low, original[key]), Math.max(high, original[key]));
  switch (key) {
    case 'stiffness': {
      const usual = original.stiffness || FIT.usualStiffness * metre;
      const [low, high] = FIT.stiffnessRange.map((factor) => roundValue(factor * usual));
      return within(roundValue((values.stiffness || usual) * Math.exp(step)), low, high);
    }
    case 'dragForce':
      return within(roundTo(values.dragForce + step, 0.05), FIT.dragRange[0], FIT.dragRange[1]);
    case 'gravityPower': {
      const pull = Math.max(values.stiffness, FIT.usualStiffness * metre);
      const unit = 0.01 * decade(pull);
      return within(roundValue(roundTo(values.gravityPower + step * pull, unit)), 0, roundValue(FIT.maxGravity * pull));
    }
    case 'hitRadius': {
      // UniVRM scales a 0.x hit radius with its bone and three-vrm does not. What is stored is too large in neither.
      const scale =
        rig.version === '0.x' ? Math.max(1, worldScaleOf(rig.skeleton, rig.chains[chain].joints[0].node)) : 1;
      const unit = 0.002 * decade(metre / scale);
      return within(
        roundTo(values.hitRadius + (step * metre) / scale, unit),
        0,
        roundTo((FIT.maxHitRadius * metre) / scale, unit),
      );
    }
  }
}

/** How a change is spread from a chain's root, at 0, to its tip, at 1. The even spread is listed twice, to double its odds. */
const PROFILES: ((along: number) => number)[] = [() => 1, () => 1, (along) => along, (along) => 1 - along];

function pickSteps(random: Random, adjust: boolean): [NumberKey, number][] {
  const first = adjust ? (random.pick(NUMBER_KEYS, (key) => FIT.valueOdds[key]) as NumberKey) : 'hitRadius';
  const keys = NUMBER_KEYS.filter((key) => key === first || (adjust && random.chance(FIT.secondValueOdds)));
  return keys.map((key) => [key, (random.chance(FIT.raiseOdds) ? 1 : -1) * random.logBetween(FIT.stepRange)]);
}

export const changeValues: Proposer = (target) => {
  const { scope, random, chain, island } = target;
  const widths = [[chain], scope.islands[island].chains, partChains(target)];
  const chains = tiedTo(scope, widths[random.pick([0, 1, 2], (width) => FIT.widthOdds[width]) as number]);
  const steps = pickSteps(random, scope.adjust);
  const profile = random.pick(PROFILES) as (along: number) => number;
  return (setup) => withStep(scope, setup, chains, steps, profile);
};

/** Each step is in the units of `FIT.valueSteps`. */
export function withStep(
  scope: Scope,
  setup: Setup,
  chains: number[],
  steps: [NumberKey, number][],
  profile = PROFILES[0],
): Setup {
  return withChains(setup, chains, (own, place) => ({
    ...own,
    values: own.values.map((old, joint) => {
      const original = setupOf(scope.rig).chains[place].values[joint];
      const share = own.values.length > 1 ? profile(joint / (own.values.length - 1)) : 1;
      const values = { ...old };
      for (const [key, amount] of steps)
        if (share * amount !== 0) values[key] = stepped(scope, place, key, old, original, share * amount);
      // Where the author used no gravity, its direction was never seen, and may be anything.
      values.gravityDir = original.gravityPower === 0 && values.gravityPower > 0 ? [0, -1, 0] : original.gravityDir;
      return values;
    }),
  }));
}
