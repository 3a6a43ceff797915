// What the moves that place spheres share. Places are in body space, at rest.

import { tailAtRest } from '../../measure/driving-joints.ts';
import { twinNode } from '../../rigging/mirror/twins.ts';
import { bodyOf } from '../../sim/body.ts';
import {
  add,
  clamp,
  distance,
  multiplyScalar,
  normalize,
  positionOf,
  transformPoint,
  type Vec3,
} from '../../util/math.ts';
import type { Random } from '../../util/random.ts';
import { rootOf } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { FIT } from '../parameters/index.ts';
import type { Scope } from '../scope.ts';
import { type AddedCollider, countSpheres, type Setup } from '../setup.ts';
import { middleOf, toMillimetres } from './move.ts';
import { withAddedWiring } from './wiring.ts';

export interface Sphere {
  center: Vec3;
  radius: number;
}

export const randomDirection = (random: Random) => normalize([random.normal(), random.normal(), random.normal()]);

/** A sphere on a bone with its mirror image. With `isSingle`, a bone on the midline gets one sphere on the midline instead. */
export function mirrored(
  scope: Scope,
  id: number,
  node: number,
  { center, radius }: Sphere,
  isSingle: boolean,
): AddedCollider {
  const [twin, middle] = [twinNode(scope.rig, node), middleOf(scope)];
  const [across, y, z] = [center[0] - middle, center[1], center[2]].map((value) => toMillimetres(scope, value));
  const spheres: AddedCollider['spheres'] = [
    { node, center: [twin === node && isSingle ? middle : middle + across, y, z] },
  ];
  if (twin >= 0 && !(twin === node && isSingle)) spheres.push({ node: twin, center: [middle - across, y, z] });
  const [least, most] = FIT.radiusRange.map((size) => size * scope.metre);
  return { id, radius: toMillimetres(scope, clamp(radius, least, most)), spheres };
}

/** Metres by which the deepest of the chains' resting tails lies in a sphere. It is negative if all are clear. */
export function deepestOverlap({ rig }: Scope, setup: Setup, chains: number[], { center, radius }: Sphere): number {
  const inFile = transformPoint(bodyOf(rig).toFile, center);
  let deepest = -Infinity;
  for (const place of chains) {
    const { values, ends, pivot } = setup.chains[place];
    const root = positionOf(restWorld(rig.skeleton)[rootOf(rig.chains[place])]);
    if (pivot) deepest = Math.max(deepest, radius + values[0].hitRadius - distance(root, inFile));
    rig.chains[place].joints.forEach((joint, j) => {
      const tail = tailAtRest(rig, joint, ends[joint.node]);
      deepest = Math.max(deepest, radius + (values[j] ?? values[0]).hitRadius - distance(tail, inFile));
    });
  }
  return deepest;
}

/** Moves a sphere against `outward` until no resting tail lies in it, so that it leaves the resting shape alone. */
export function sunkCenter(scope: Scope, setup: Setup, chains: number[], sphere: Sphere, outward: Vec3): Vec3 {
  let { center } = sphere;
  for (let round = 0; round < FIT.sinkRounds; round++) {
    const depth = Math.max(0, deepestOverlap(scope, setup, chains, { ...sphere, center }));
    center = add(center, multiplyScalar(outward, -depth));
  }
  return center;
}

/** Adds a collider for these chains, or replaces the one with its id. Gives nothing if that makes too many. */
export function withAdded(setup: Setup, chains: number[], collider: AddedCollider): Setup | undefined {
  const added = [...setup.added.filter(({ id }) => id !== collider.id), collider].sort((a, b) => a.id - b.id);
  const next = withAddedWiring({ ...setup, added }, chains, collider.id, true);
  return countSpheres(next) <= FIT.maxColliders ? next : undefined;
}
