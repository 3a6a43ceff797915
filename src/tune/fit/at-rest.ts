// What a setup may not do to the avatar at rest, since `check` would warn of it.

import { bodyOf } from '../../sim/body.ts';
import { hitRadiusScale, runtimeFor } from '../../sim/runtimes.ts';
import { transformPoint, type Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { Rig } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { tailAtRest } from '../driving-joints.ts';
import { offBone, SAFE_SHARE } from '../off-bone.ts';
import { colliderAtRest, penetrationDepth, type WorldCollider } from '../world-colliders.ts';
import { FIT } from './parameters/index.ts';
import type { Scope } from './scope.ts';
import { type AddedCollider, editedShape, type Setup, setupOf } from './setup.ts';

const runtimeOf = ({ rig, runtime }: Scope) => runtimeFor(runtime, rig.version);

/** One of the author's colliders, as this setup leaves it. */
function authored(scope: Scope, { edits }: Setup, key: number): WorldCollider {
  const collider = scope.rig.colliders[key];
  const shape = editedShape(scope.rig, collider, edits[key]);
  return colliderAtRest(scope.rig, edits[key] ? { ...collider, shape } : collider, runtimeOf(scope));
}

const spheresOf = (rig: Rig, { spheres, radius }: AddedCollider) =>
  spheres.map(({ node, center }) => {
    const start = transformPoint(bodyOf(rig).toFile, center);
    return { node, start, span: [0, 0, 0] as Vec3, radius, inside: false };
  });

/** Whether the setup puts a collider too far from its bone, or moves one that already was further away. */
export function hasStrayCollider(scope: Scope, setup: Setup): boolean {
  const { rig } = scope;
  const shareOf = (own: Setup, key: number) => offBone(rig, rig.colliders[key].node, authored(scope, own, key)).share;
  return (
    setup.added
      .flatMap((each) => spheresOf(rig, each))
      .some((each) => offBone(rig, each.node, each).share > SAFE_SHARE) ||
    Object.keys(setup.edits)
      .map(Number)
      .some((key) => shareOf(setup, key) > Math.max(SAFE_SHARE, shareOf(setupOf(rig), key)))
  );
}

/** For each of the file's joints in a chain, the metres by which its resting tail lies in its colliders, or 0. */
function restingDepths(scope: Scope, setup: Setup, chain: number): number[] {
  const { rig } = scope;
  const { values, groups, added, ends } = setup.chains[chain];
  const colliders = [
    ...groups
      .flatMap((group) => rig.groups[group].colliders)
      .map((each) => authored(scope, setup, rig.colliders.indexOf(each))),
    ...setup.added.flatMap((each) => (added.includes(each.id) ? spheresOf(rig, each) : [])),
  ];
  const push: Vec3 = [0, 0, 0];
  return rig.chains[chain].joints.map((joint, i) => {
    const tail = tailAtRest(rig, joint, ends[joint.node]);
    const radius =
      (values[i] ?? values[0]).hitRadius * hitRadiusScale(restWorld(rig.skeleton)[joint.node], runtimeOf(scope));
    return colliders.reduce((most, collider) => Math.max(most, penetrationDepth(collider, tail, radius, push)), 0);
  });
}

const originalDepths = memo((scope: Scope) =>
  scope.rig.chains.map((_, chain) => restingDepths(scope, setupOf(scope.rig), chain)),
);

/** Whether a tail of these chains rests deeper in a collider than it did in the file that came. */
export function sinksTail(scope: Scope, setup: Setup, chains: number[]): boolean {
  const allowed = FIT.restingOverlap * scope.metre;
  return chains.some((chain) =>
    restingDepths(scope, setup, chain).some((depth, joint) => depth > originalDepths(scope)[chain][joint] + allowed),
  );
}
