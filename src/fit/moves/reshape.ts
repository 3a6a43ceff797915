// The move that shifts or resizes a collider. Left and right always change together.

import { colliderAtRest } from '../../rigging/world-colliders.ts';
import { bodyOf } from '../../sim/body.ts';
import { runtimeFor } from '../../sim/runtimes.ts';
import { add, length, multiplyScalar, normalize, transformPoint, type Vec3 } from '../../util/math.ts';
import { FIT } from '../parameters/index.ts';
import type { Scope } from '../scope.ts';
import { idOfAdded, keyOfAdded, type Setup } from '../setup.ts';
import { middleOf, type Proposer, roundTo, toMillimetres } from './move.ts';
import { mirrored, randomDirection, type Sphere } from './spheres.ts';

/** Moves or resizes a collider that the target's island comes near. */
export const reshapeCollider: Proposer = ({ scope, random, setup, figures, island, hotspot }) => {
  const { rig, metre } = scope;
  const sphereOf = (key: number, now: Setup): Sphere & { nodes: number[] } => {
    const added = now.added.find(({ id }) => keyOfAdded(id) === key);
    if (added)
      return { center: added.spheres[0].center, radius: added.radius, nodes: added.spheres.map(({ node }) => node) };
    const { start, radius } = colliderAtRest(rig, rig.colliders[key], runtimeFor(scope.runtime, rig.version));
    const { shift = [0, 0, 0], growth = 1 } = now.edits[key] ?? {};
    return {
      center: add(transformPoint(bodyOf(rig).toBody, start), shift),
      radius: radius * growth,
      nodes: [rig.colliders[key].node],
    };
  };
  const exists = (key: number, now: Setup) =>
    scope.editable.has(key) || now.added.some(({ id, tilt }) => keyOfAdded(id) === key && tilt === undefined);
  const near = [...figures[island].gaps].filter(([key, gap]) => exists(key, setup) && gap < FIT.nearGap * metre);
  const [key] =
    random.pick(near, ([each]) => (sphereOf(each, setup).nodes.includes(hotspot.node) ? FIT.sameBoneOdds : 1)) ?? [];
  if (key === undefined) return undefined;

  const step = metre * random.logBetween(FIT.colliderStep);
  const { center } = sphereOf(key, setup);
  const facing = (center[0] - middleOf(scope)) * (hotspot.point[0] - middleOf(scope)) < 0 ? -1 : 1;
  const outward: Vec3 = [facing * hotspot.normal[0], hotspot.normal[1], hotspot.normal[2]];
  const way = random.chance(0.5)
    ? randomDirection(random)
    : normalize(add(outward, multiplyScalar(randomDirection(random), 0.5)));
  // A shift, a change of size, or a swelling that leaves the far side where it is.
  const [along, grow] = random.pick([
    [1, 0],
    [1, 0],
    [0, 1],
    [0, -1],
    [0.5, 0.5],
    [-1, 1],
    [1, -1],
  ]) as number[];
  const [shift, gain] = [multiplyScalar(way, along * step), grow * step];

  return (now) => {
    if (!exists(key, now)) return undefined;
    const old = sphereOf(key, now);
    if (key >= 0) return withEdit(scope, now, key, old, shift, gain);
    const moved = { center: add(old.center, shift), radius: old.radius + gain };
    const changed = mirrored(scope, idOfAdded(key), old.nodes[0], moved, old.nodes.length === 1);
    return { ...now, added: now.added.map((each) => (each.id === changed.id ? { ...each, ...changed } : each)) };
  };
};

function withEdit(scope: Scope, setup: Setup, key: number, old: Sphere, by: Vec3, gain: number): Setup | undefined {
  const twin = scope.colliderTwins[key];
  const before = setup.edits[key] ?? { shift: [0, 0, 0], growth: 1 };
  const isOnMiddle = twin === key && Math.abs(old.center[0] - middleOf(scope)) < FIT.touchingGap * scope.metre;
  const shift = add(before.shift, [isOnMiddle ? 0 : by[0], by[1], by[2]]).map((value) =>
    toMillimetres(scope, value),
  ) as Vec3;
  const growth = roundTo(before.growth * (1 + gain / old.radius), 0.02);
  const [least, most] = FIT.growthRange;
  const isAllowed = length(shift) <= FIT.maxColliderShift * scope.metre && growth >= least && growth <= most;
  if (!isAllowed) return undefined;
  const edits = { ...setup.edits, [key]: { shift, growth } };
  if (twin >= 0 && twin !== key) edits[twin] = { shift: [0 - shift[0], shift[1], shift[2]], growth };
  return { ...setup, edits };
}
