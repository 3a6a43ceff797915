// Moves that add spheres where the cloth goes into the body. Left and right always change together.

import { twinNode } from '../../rigging/mirror/twins.ts';
import { bodyOf } from '../../sim/body.ts';
import { add, dot, length, lerp, multiplyScalar, normalize, sub } from '../../util/math.ts';
import { nextOnLimb } from '../../vrm/humanoid.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { FIT } from '../parameters/index.ts';
import type { Scope } from '../scope.ts';
import { nextAddedId, type Setup } from '../setup.ts';
import { type Move, middleOf, type Proposer, partChains, type Target, tiedTo } from './move.ts';
import { deepestOverlap, mirrored, randomDirection, type Sphere, sunkCenter, withAdded } from './spheres.ts';

/** The target's chain, its island, or every island of its part that goes into the same bone. */
function usersFor(target: Target): number[] {
  const { scope, random, figures, island, chain, hotspot } = target;
  const bones = [hotspot.node, twinNode(scope.rig, hotspot.node)];
  const alike = partChains(target, (other) => figures[other].hotspots.some(({ node }) => bones.includes(node)));
  return tiedTo(scope, random.pick([[chain], scope.islands[island].chains, alike]) as number[]);
}

function adding(scope: Scope, chains: number[], node: number, spheres: Sphere[], isSingle: boolean): Move {
  return (setup) =>
    spheres.reduce<Setup | undefined>(
      (next, sphere) => next && withAdded(next, chains, mirrored(scope, nextAddedId(next), node, sphere, isSingle)),
      setup,
    );
}

/** A sphere that lies along the body where the cloth goes in, or one that would have pushed the tail out. */
export const addSphere: Proposer = (target) => {
  const { scope, random, setup, chain, hotspot } = target;
  const { rig, metre } = scope;
  const chains = usersFor(target);
  const normal = normalize(
    add(hotspot.normal, multiplyScalar(randomDirection(random), FIT.normalJitter * random.next())),
  );
  const radius = metre * random.logBetween(FIT.newRadius);
  const { hitRadius } = setup.chains[chain].values.at(-1) ?? { hitRadius: 0 };
  const touch = random.chance(0.5) ? hotspot.point : hotspot.tail;
  let center = add(touch, multiplyScalar(normal, metre * random.logBetween(FIT.newPush) - radius - hitRadius));
  const isSingle = Math.abs(center[0] - middleOf(scope)) < radius * random.next();
  if (isSingle && twinNode(rig, hotspot.node) === hotspot.node) center = [middleOf(scope), center[1], center[2]];
  center = sunkCenter(scope, setup, chains, { center, radius }, normal);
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
  const [first, last, count] = [random.within(FIT.rowStart), random.within(FIT.rowEnd), random.chance(0.5) ? 2 : 3];
  const spheres = Array.from({ length: count }, (_, i) => {
    const center = lerp(start, next, first + ((last - first) * i) / (count - 1));
    return { center, radius: girth - Math.max(0, deepestOverlap(scope, setup, chains, { center, radius: girth })) };
  });
  return adding(scope, chains, hotspot.node, spheres, false);
};
