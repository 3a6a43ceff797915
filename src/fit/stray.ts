// The fit places no collider so far from its bone that `check` would warn of it.

import { offBone, SAFE_SHARE } from '../rigging/off-bone.ts';
import { colliderAtRest, type WorldCollider } from '../rigging/world-colliders.ts';
import { bodyOf } from '../sim/body.ts';
import { runtimeFor } from '../sim/runtimes.ts';
import { transformPoint, type Vec3 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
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
    return { node, start, span: [0, 0, 0] as Vec3, radius };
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
