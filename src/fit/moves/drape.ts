// The move that lays a skirt on the lap. A VRoid skirt's front chains ride on the thighs, so sitting carries their roots
// into the belly. Here each gets a pivot, and one large sphere on the hips, the lap guard, stands like a wall before the
// belly. The guard only just clears the chains at rest. As a thigh rises it holds the root forward, which tips the chain
// down onto the thigh.

import { bodyOf } from '../../sim/body.ts';
import { sumBy } from '../../util/arrays.ts';
import { add, clamp, DEGREE, type Vec3 } from '../../util/math.ts';
import type { Random } from '../../util/random.ts';
import { rootOf } from '../../vrm/rig.ts';
import { FIT } from '../parameters/index.ts';
import type { Scope } from '../scope.ts';
import { type AddedCollider, nextAddedId, type Setup, setupOf } from '../setup.ts';
import { type Move, middleOf, type Proposer, tiedTo, toMillimetres, withChains } from './move.ts';
import { towardsHip, withPivots } from './pivots.ts';
import { deepestOverlap, withAdded } from './spheres.ts';
import { roundValue, withStep } from './values.ts';

/** Those of the chains that hang from a thigh, in front of the hip joint. */
export function lapChains(scope: Scope, chains: number[]): number[] {
  const isInFront = (chain: number) => (towardsHip(scope, chain)?.[2] ?? 0) < -FIT.lapDepth * scope.metre;
  const lap = tiedTo(scope, chains.filter(isInFront));
  return lap.every((chain) => towardsHip(scope, chain)) ? lap : [];
}

const guardOf = ({ added, chains }: Setup, [chain]: number[]) =>
  added.find(({ id, tilt }) => tilt !== undefined && chains[chain].added.includes(id));

function withGuard(scope: Scope, setup: Setup, chains: number[], tilt: number): Setup | undefined {
  const { rig, metre } = scope;
  const node = rig.skeleton.humanBones.get('hips');
  if (node === undefined) return undefined;
  const roots = chains.map((chain) => bodyOf(rig).placeOf(rootOf(rig.chains[chain])));
  const [y, z] = [1, 2].map((axis) => sumBy(roots, (root) => root[axis]) / roots.length);
  const reach = FIT.guardRadius * metre;
  const center = [y + reach * Math.sin(tilt * DEGREE), z - reach * Math.cos(tilt * DEGREE)];
  const sphere = { node, center: [middleOf(scope), ...center.map((value) => toMillimetres(scope, value))] as Vec3 };
  const radius = -deepestOverlap(scope, setup, chains, { ...sphere, radius: 0 }) - FIT.guardGap * metre;
  const id = guardOf(setup, chains)?.id ?? nextAddedId(setup);
  const guard: AddedCollider = { id, tilt, radius: toMillimetres(scope, radius), spheres: [sphere] };
  return radius > 0 ? withAdded(setup, chains, guard) : undefined;
}

/** Starts again from the author's values, made stiffer, since a soft pivot would let the root wobble. */
function freshDrape(scope: Scope, chains: number[], random: Random): Move {
  const [down, back] = [FIT.pivotDown, FIT.pivotBack].map((range) => random.within(range) * scope.metre);
  const [tilt, stiffer] = [random.within(FIT.guardTilt), random.logBetween(FIT.drapeStiffness)];
  const hitRadius = random.within(FIT.drapeHitSteps);
  return (setup) => {
    const stiffened = withChains(setup, chains, (own, chain) => ({
      ...own,
      values: setupOf(scope.rig).chains[chain].values.map((values) => ({
        ...values,
        stiffness: roundValue(stiffer * (values.stiffness || FIT.usualStiffness * scope.metre)),
      })),
    }));
    const pivoted = withPivots(
      scope,
      withStep(scope, stiffened, chains, [['hitRadius', hitRadius]]),
      chains,
      (chain) => [0, -down, (towardsHip(scope, chain) as Vec3)[2] - back],
    );
    return pivoted && withGuard(scope, pivoted, chains, tilt);
  };
}

export const drape: Proposer = ({ scope, random, setup, island }) => {
  const chains = lapChains(scope, scope.islands[island].chains);
  if (chains.length === 0) return undefined;
  if (!guardOf(setup, chains) || random.chance(FIT.freshDrapeOdds)) return freshDrape(scope, chains, random);

  const size = random.logBetween(FIT.drapeStep);
  const [y, z, turn, stiffness, hitRadius] = Array.from({ length: 5 }, () =>
    random.chance(0.5) ? size * random.normal() : 0,
  );
  const { pivot, tilt, values } = FIT.drapeSteps;
  const shift: Vec3 = [0, y * pivot * scope.metre, z * pivot * scope.metre];
  return (now) => {
    const old = guardOf(now, chains)?.tilt;
    if (old === undefined || !chains.every((chain) => now.chains[chain].pivot)) return undefined;
    const stepped = withStep(scope, now, chains, [
      ['stiffness', values * stiffness],
      ['hitRadius', values * hitRadius],
    ]);
    const pivoted = withPivots(scope, stepped, chains, (chain) => add(now.chains[chain].pivot as Vec3, shift));
    return pivoted && withGuard(scope, pivoted, chains, clamp(old + turn * tilt, ...FIT.guardTiltRange));
  };
};
