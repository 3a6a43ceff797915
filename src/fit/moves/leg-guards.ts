// The move that keeps a leg from slipping between a skirt's chains. A sphere as wide as the leg parts them, and they
// slide off it into the gap between the legs. A leg guard is a much larger one, sunk behind the leg until only a nearly
// flat cap stands out. It would swallow the chains on its far side, so only those that it faces use it.

import { MEASURE } from '../../measure/clipping/parameters.ts';
import { tipJoint } from '../../measure/driving-joints.ts';
import { bodyOf } from '../../sim/body.ts';
import { add, lerp, type Vec3 } from '../../util/math.ts';
import { nextOnLimb } from '../../vrm/humanoid.ts';
import { rootOf } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { FIT } from '../parameters/index.ts';
import type { Scope } from '../scope.ts';
import { nextAddedId } from '../setup.ts';
import { middleOf, type Proposer, tiedTo } from './move.ts';
import { mirrored, sunkCenter, withAdded } from './spheres.ts';
import { withAddedWiring } from './wiring.ts';

/** Whether these chains are enough to make a skirt, and hang from the trunk. */
export const hangsAroundLegs = ({ rig }: Scope, chains: number[]) =>
  chains.filter((chain) => /hips|spine/.test(bodyBones(rig.skeleton)[rootOf(rig.chains[chain])] ?? '')).length >=
  MEASURE.skirtChains;

/** It takes the place of the guard that the leg has on that side. */
export const addLegGuard: Proposer = ({ scope, random, island, chain, hotspot }) => {
  const { rig, metre } = scope;
  const body = bodyOf(rig);
  const bone = bodyBones(rig.skeleton)[hotspot.node] ?? '';
  const end = /Leg/.test(bone) ? body.positionOf(nextOnLimb(bone) ?? '') : undefined;
  const { chains: all } = scope.islands[island];
  if (!end || !hangsAroundLegs(scope, all)) return undefined;

  const start = body.placeOf(hotspot.node);
  /** The cosine of a chain's bearing from straight ahead. */
  const forwardness = (place: number) => {
    const [x, , z] = body.placeOf(tipJoint(rig.chains[place])?.node ?? rootOf(rig.chains[place]));
    return (z - start[2]) / (Math.hypot(x - middleOf(scope), z - start[2]) || 1);
  };
  const side = forwardness(chain) > -FIT.legGuardBack ? 1 : -1;
  const width = random.within(FIT.legGuardWidth);
  const chains = tiedTo(
    scope,
    all.filter((place) => side * forwardness(place) > width),
  );
  if (chains.length === 0) return undefined;
  const radius = metre * random.logBetween(FIT.legGuardRadius);
  const facing: Vec3 = [0, 0, side];
  const onAxis = lerp(start, end, random.within(FIT.legGuardAlong));
  const across = random.within(FIT.legGuardAcross) * (start[0] - middleOf(scope));
  const placed = add(onAxis, [across, 0, side * (metre * random.within(FIT.legGuardReach) - radius)]);
  const guards = `${bone.replace(/left|right/, '')} ${side}`;

  return (setup) => {
    const old = setup.added.find((each) => each.guards === guards && setup.chains[chains[0]].added.includes(each.id));
    const bare = old ? withAddedWiring(setup, [...scope.free], old.id, false) : setup;
    const center = sunkCenter(scope, bare, chains, { center: placed, radius }, facing);
    const pair = mirrored(scope, nextAddedId(bare), hotspot.node, { center, radius }, false);
    return withAdded(bare, chains, { ...pair, guards });
  };
};
