// Moves that give a skirt's chain a pivot, and move it. `ChainSetup` says what a pivot is for.

import { bodyOf } from '../../sim/body.ts';
import { add, length, multiplyScalar, sub, type Vec3 } from '../../util/math.ts';
import { rootOf } from '../../vrm/rig.ts';
import { bodyBones, isPivot } from '../../vrm/skeleton.ts';
import { FIT } from '../parameters/index.ts';
import type { Scope } from '../scope.ts';
import type { Setup } from '../setup.ts';
import { middleOf, type Proposer, tiedTo, toMillimetres, withChains } from './move.ts';

/** From a chain's root to the hip joint of the thigh that it hangs from. Nothing if the chain cannot get a pivot. */
export function towardsHip({ rig, adjust }: Scope, chain: number): Vec3 | undefined {
  const { skeleton } = rig;
  const root = rootOf(rig.chains[chain]);
  const bone = bodyBones(skeleton)[skeleton.nodes[root].parent] ?? '';
  const isOnThigh = /UpperLeg/.test(bone) && bodyBones(skeleton)[root] === bone;
  // A chain that hangs from another joint has a root that moves already.
  const swings = rig.chains.some(({ joints }) => joints.some(({ node }) => node === skeleton.nodes[root].parent));
  if (!adjust || !isOnThigh || swings || isPivot(skeleton, root)) return undefined;
  return sub(bodyOf(rig).positionOf(bone) as Vec3, bodyOf(rig).placeOf(root));
}

/** Gives nothing if a pivot would lie too near to its root, or too far from it. */
export function withPivots(
  scope: Scope,
  setup: Setup,
  chains: number[],
  pivotOf: (chain: number) => Vec3,
): Setup | undefined {
  const [least, most] = FIT.leverRange.map((size) => size * scope.metre);
  if (!chains.every((chain) => length(pivotOf(chain)) > least && length(pivotOf(chain)) < most)) return undefined;
  return withChains(setup, chains, (own, chain) => ({
    ...own,
    pivot: pivotOf(chain).map((value) => toMillimetres(scope, value)) as Vec3,
  }));
}

/** A new pivot starts from the hip joint. */
export const movePivot: Proposer = ({ scope, random, chain }) => {
  const chains = tiedTo(scope, [chain]);
  if (!chains.every((each) => towardsHip(scope, each))) return undefined;
  const size = scope.metre * random.logBetween(FIT.pivotStep);
  const [outward, y, z] = multiplyScalar([random.normal(), random.normal(), random.normal()], size);
  const sideOf = (each: number) =>
    Math.sign(bodyOf(scope.rig).placeOf(rootOf(scope.rig.chains[each]))[0] - middleOf(scope));
  return (setup) =>
    withPivots(scope, setup, chains, (each) =>
      add(setup.chains[each].pivot ?? (towardsHip(scope, each) as Vec3), [sideOf(each) * outward, y, z]),
    );
};
