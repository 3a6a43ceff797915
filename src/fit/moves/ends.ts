// Moves that give a chain's last bone an end node. Colliders push only a bone's tail, and a 0.x leaf's tail is one that
// the runtime makes up, which often lies far from the mesh that the bone moves.

import { tailOnBone } from '../../measure/driving-joints.ts';
import { reflectionOf, twinNode } from '../../rigging/mirror/twins.ts';
import { add, invert, length, multiply, multiplyScalar, transformVector, type Vec3 } from '../../util/math.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { FIT } from '../parameters/index.ts';
import { roundLocal } from '../setup.ts';
import { type Proposer, withChains } from './move.ts';

export const moveEnd: Proposer = ({ scope, random, island, chain, hotspot }) => {
  const { rig, islands, chainTwins, metre } = scope;
  const { meshEnds } = islands[island];
  const joints = rig.chains[chain].joints.filter(({ node }) => node in meshEnds);
  const joint = joints.find(({ node }) => node === hotspot.joint) ?? random.pick(joints);
  if (!joint || !scope.adjust) return undefined;

  const worlds = restWorld(rig.skeleton);
  const { node } = joint;
  const twin = chainTwins[chain] < 0 ? -1 : twinNode(rig, node);
  const hasTwin = twin >= 0 && islands.some((other) => twin in other.meshEnds);
  const mirror = (end: Vec3) =>
    transformVector(multiply(invert(worlds[twin]), multiply(reflectionOf(rig), worlds[node])), end);
  const isFresh = random.chance(FIT.freshEndOdds);
  const spread = random.logBetween(FIT.endSpread);
  const stretch = Math.exp(spread * random.normal());
  const jitter = multiplyScalar([random.normal(), random.normal(), random.normal()], spread / 2);

  return (setup) => {
    const from = isFresh ? meshEnds[node] : (setup.chains[chain].ends[node] ?? tailOnBone(rig, joint));
    let end = multiplyScalar(add(from, multiplyScalar(jitter, length(from))), stretch);
    if (twin === node) end = multiplyScalar(add(end, mirror(end)), 0.5);
    const reach = length(end) / Math.max(length(meshEnds[node]), length(tailOnBone(rig, joint)));
    if (!(reach > FIT.endRange[0] && reach < FIT.endRange[1])) return undefined;
    const ends: [number, number, Vec3][] = [[chain, node, end]];
    if (hasTwin && twin !== node) ends.push([chainTwins[chain], twin, mirror(end)]);
    return ends.reduce(
      (next, [place, at, translation]) =>
        withChains(next, [place], (own) => ({
          ...own,
          ends: { ...own.ends, [at]: roundLocal(translation, worlds[at], 10 * metre) },
        })),
      setup,
    );
  };
};
