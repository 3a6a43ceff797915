// Moves that add, move and resize colliders. Left and right always change together.

import { bodyOf } from '../../../sim/body.ts';
import { runtimeFor } from '../../../sim/runtimes.ts';
import {
  add,
  clamp,
  distance,
  dot,
  length,
  lerp,
  multiplyScalar,
  normalize,
  positionOf,
  sub,
  transformPoint,
  type Vec3,
} from '../../../util/math.ts';
import type { Random } from '../../../util/random.ts';
import { rootOf } from '../../../vrm/rig.ts';
import { bodyBones, restWorld } from '../../../vrm/skeleton.ts';
import { nextOnLimb } from '../../clipping/limbs.ts';
import { FIT } from '../../clipping/parameters.ts';
import { tailOnBone } from '../../driving-joints.ts';
import { twinNode } from '../../mirror/twins.ts';
import { colliderAtRest } from '../../world-colliders.ts';
import type { Scope } from '../scope.ts';
import { type AddedCollider, countSpheres, keyOfAdded, nextAddedId, type Setup } from '../setup.ts';
import { type Move, middleOf, type Proposer, partChains, roundTo, type Target, tiedTo, toMillimetres } from './move.ts';
import { withAddedWiring } from './wiring.ts';

interface Sphere {
  center: Vec3;
  radius: number;
}

const direction = (random: Random) => normalize([random.normal(), random.normal(), random.normal()]);

/** A sphere on a bone with its mirror image. One that `isSingle` on a middle bone is put on the middle instead. */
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

/** How deep the chains' tails lie in a sphere as they are modelled. */
export function pressure({ rig }: Scope, setup: Setup, chains: number[], { center, radius }: Sphere): number {
  const inFile = transformPoint(bodyOf(rig).toFile, center);
  let deepest = -Infinity;
  for (const place of chains) {
    const { values, ends, pivot } = setup.chains[place];
    const root = positionOf(restWorld(rig.skeleton)[rootOf(rig.chains[place])]);
    if (pivot) deepest = Math.max(deepest, radius + values[0].hitRadius - distance(root, inFile));
    rig.chains[place].joints.forEach((joint, j) => {
      const tail = transformPoint(restWorld(rig.skeleton)[joint.node], ends[joint.node] ?? tailOnBone(rig, joint));
      deepest = Math.max(deepest, radius + (values[j] ?? values[0]).hitRadius - distance(tail, inFile));
    });
  }
  return deepest;
}

/** The target's chain, its island, or every island of its part that goes into the same bone. */
function usersFor(target: Target): number[] {
  const { scope, random, figures, island, chain, hotspot } = target;
  const bones = [hotspot.node, twinNode(scope.rig, hotspot.node)];
  const alike = partChains(target, (other) => figures[other].hotspots.some(({ node }) => bones.includes(node)));
  return tiedTo(scope, random.pick([[chain], scope.islands[island].chains, alike]) as number[]);
}

function adding(scope: Scope, chains: number[], node: number, spheres: Sphere[], isSingle: boolean): Move {
  return (setup) => {
    let next = setup;
    for (const sphere of spheres) {
      const id = nextAddedId(next);
      next = withAddedWiring(
        { ...next, added: [...next.added, mirrored(scope, id, node, sphere, isSingle)] },
        chains,
        id,
        true,
      );
    }
    return countSpheres(next) <= FIT.maxColliders ? next : undefined;
  };
}

/** A sphere that lies along the body where the cloth goes in, or one that would have pushed the tail out. */
export const addSphere: Proposer = (target) => {
  const { scope, random, setup, chain, hotspot } = target;
  const { rig, metre } = scope;
  const chains = usersFor(target);
  const normal = normalize(add(hotspot.normal, multiplyScalar(direction(random), FIT.normalJitter * random.next())));
  const radius = metre * random.logBetween(FIT.newRadius);
  const { hitRadius } = setup.chains[chain].values.at(-1) ?? { hitRadius: 0 };
  const touch = random.chance(0.5) ? hotspot.point : hotspot.tail;
  let center = add(touch, multiplyScalar(normal, metre * random.logBetween(FIT.newPush) - radius - hitRadius));
  const isSingle = Math.abs(center[0] - middleOf(scope)) < radius * random.next();
  if (isSingle && twinNode(rig, hotspot.node) === hotspot.node) center = [middleOf(scope), center[1], center[2]];
  // Sink it until it leaves the resting shape alone.
  for (let round = 0; round < 3; round++)
    center = add(center, multiplyScalar(normal, -Math.max(0, pressure(scope, setup, chains, { center, radius }))));
  return adding(scope, chains, hotspot.node, [{ center, radius }], isSingle);
};

/** A row of spheres down a limb. UniVRM tests a capsule nearest to a bone's head, so one along a strand barely pushes it. */
export const addRow: Proposer = (target) => {
  const { scope, random, setup, hotspot } = target;
  const body = bodyOf(scope.rig);
  const bone = bodyBones(scope.rig.skeleton)[hotspot.node] ?? '';
  const next = body.positionOf(nextOnLimb(bone) ?? '');
  if (!next) return undefined;
  const chains = usersFor(target);
  const start = body.placeOf(hotspot.node);
  const [axis, offset] = [normalize(sub(next, start)), sub(hotspot.point, start)];
  const girth = length(sub(offset, multiplyScalar(axis, dot(offset, axis)))) * random.logBetween(FIT.rowGirth);
  const [first, last, count] = [random.between(0.1, 0.5), random.between(0.65, 1), random.chance(0.5) ? 2 : 3];
  const spheres = Array.from({ length: count }, (_, i) => {
    const center = lerp(start, next, first + ((last - first) * i) / (count - 1));
    return { center, radius: girth - Math.max(0, pressure(scope, setup, chains, { center, radius: girth })) };
  });
  return adding(scope, chains, hotspot.node, spheres, false);
};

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
  const way = random.chance(0.5) ? direction(random) : normalize(add(outward, multiplyScalar(direction(random), 0.5)));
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
    const changed = mirrored(scope, keyOfAdded(key), old.nodes[0], moved, old.nodes.length === 1);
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
  if (
    !(
      length(shift) <= FIT.maxColliderShift * scope.metre &&
      growth >= FIT.growthRange[0] &&
      growth <= FIT.growthRange[1]
    )
  )
    return undefined;
  const edits = { ...setup.edits, [key]: { shift, growth } };
  if (twin >= 0 && twin !== key) edits[twin] = { shift: [0 - shift[0], shift[1], shift[2]], growth };
  return { ...setup, edits };
}
