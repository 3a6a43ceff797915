// A move that gives a skirt's chain a pivot at the hip joint. `ChainSetup` says what a pivot is for.

import { bodyOf } from '../../../sim/body.ts';
import { distance, type Vec3 } from '../../../util/math.ts';
import { rootOf } from '../../../vrm/rig.ts';
import { bodyBones } from '../../../vrm/skeleton.ts';
import { FIT } from '../../clipping/parameters.ts';
import type { Scope } from '../scope.ts';
import { type Proposer, tiedTo, withChains } from './move.ts';

/** Whether the chain hangs from a thigh at the hip joint. One that already has a pivot starts there, and gets no second. */
export function canPivot({ rig, metre, adjust }: Scope, chain: number): boolean {
  const body = bodyOf(rig);
  const root = rootOf(rig.chains[chain]);
  const { parent } = rig.skeleton.nodes[root];
  const bone = bodyBones(rig.skeleton)[parent] ?? '';
  const isAtJoint = (node: number) =>
    distance(body.placeOf(node), body.positionOf(bone) as Vec3) < FIT.lapDepth * metre;
  return (
    adjust && /UpperLeg/.test(bone) && bodyBones(rig.skeleton)[root] === bone && isAtJoint(parent) && !isAtJoint(root)
  );
}

export const addPivot: Proposer = ({ scope, chain }) => {
  const chains = tiedTo(scope, [chain]);
  return chains.every((each) => canPivot(scope, each))
    ? (setup) => withChains(setup, chains, (own) => ({ ...own, hasPivot: true }))
    : undefined;
};
