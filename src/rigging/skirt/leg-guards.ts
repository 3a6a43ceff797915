// The guards that keep the legs inside a rebuilt skirt. A chain has one for each way in which a leg can move toward it:
// forward, back or sideways. A guard that faced a diagonal chain would throw it out like a wing when the avatar sits.

import type { Body } from '../../sim/body.ts';
import { wave } from '../../sim/motions/curves.ts';
import { quantile, spreadOf } from '../../util/arrays.ts';
import {
  add,
  clamp,
  cross,
  DEGREE,
  distance,
  dot,
  lerp,
  multiplyScalar,
  normalize,
  sub,
  type Vec3,
} from '../../util/math.ts';
import { isBone, nextOnLimb } from '../../vrm/humanoid.ts';
import { type Guard, overlapAlong } from '../guards.ts';
import type { SkirtChain } from './chains.ts';
import { HEM, SKIRT } from './parameters.ts';
import { turnsApart } from './polar.ts';

type Flesh = Map<string, Vec3[]>;

/** Metres: the radius of a leg that has no mesh, the length of leg that is measured, and a chain's least clearance. */
const [USUAL_RADIUS, SLICE, CLEARANCE] = [0.06, 0.1, 0.002];
/** Share of a leg's points that lie behind its guard's face. The rest may be a garter or a buckle. */
const WITHIN = 0.97;
/** The ways, as turns from the front. */
const WAYS = [
  ['front', 0],
  ['side', 0.25],
  ['back', 0.5],
  ['side', 0.75],
] as const;

const levelAt = (turn: number): Vec3 => [wave(turn), 0, wave(turn + 0.25)];

/** The guard, moved back until each tail is its `slack` clear of it. */
function sunk(guard: Guard, facing: Vec3, { places }: SkirtChain, slack: (tail: Vec3) => number): Guard {
  const overlaps = places.slice(1).map((tail) => overlapAlong(guard, facing, tail) + slack(tail));
  return { ...guard, center: sub(guard.center, multiplyScalar(facing, Math.max(0, ...overlaps))) };
}

function guardsOnLeg(body: Body, flesh: Flesh, chain: SkirtChain, gap: number, bone: string, isOwn: boolean): Guard[] {
  const [{ metre }, { turn, places }] = [body, chain];
  const hem = places[places.length - 1];
  const [start, end] = [bone, nextOnLimb(bone) as string].map((name) => body.positionOf(name) as Vec3);
  const covered = clamp((start[1] - hem[1]) / (start[1] - end[1]), 0, 1);
  const isThigh = isBone(bone, 'thigh');
  if (!isThigh && covered < SKIRT.longFrom) return [];
  const axis = normalize(sub(end, start));
  // A front guard leans in where its chain flares out, so a raised thigh gathers the cloth instead of spreading it.
  const flare = Math.atan2(hem[0] - places[1][0], places[1][1] - hem[1]) / (2 * Math.PI);
  // A diagonal chain that flares out past the thigh drapes beside it. Lifted, it would make the lap a tray.
  const outwardOf = ([x]: Vec3) => Math.sign(wave(turn)) * (x - start[0]);
  const halfWidth = quantile((flesh.get(bone) ?? []).map(outwardOf), WITHIN) || USUAL_RADIUS * metre;
  const isBeside = turnsApart(turn, 0) > 1 / 8 && outwardOf(hem) > halfWidth + SKIRT.beside * metre;

  return WAYS.map(([name, way]) => ({ name, way, apart: 360 * turnsApart(turn, way) }))
    .filter(
      ({ name, apart }) => apart < (isOwn && isThigh ? SKIRT.ownReach : SKIRT.otherReach) && (isOwn || name !== 'side'),
    )
    .filter(({ name }) => name !== 'front' || !isBeside)
    .sort((a, b) => b.apart - a.apart)
    .map(({ name, way, apart }) => {
      const own = SKIRT.guards[name];
      const onAxis = lerp(start, end, covered * own.level);
      const around = (flesh.get(bone) ?? [])
        .map((point) => sub(point, onAxis))
        .filter((offset) => Math.abs(dot(offset, axis)) < (SLICE / 2) * metre);
      const facing = cross(normalize(cross(axis, levelAt(name === 'front' ? -SKIRT.inward * flare : way))), axis);
      const thickness =
        quantile(
          around.map((offset) => dot(offset, facing)),
          WITHIN,
        ) || USUAL_RADIUS * metre;
      const radius = own.radius * metre;
      const center = add(onAxis, multiplyScalar(facing, thickness + own.gap * gap * metre - radius));
      const lag = Math.sin(own.lag * (isOwn ? 1 : SKIRT.otherLag) * (apart / 90) ** 2 * DEGREE);
      return sunk(
        { bone, center, radius },
        facing,
        chain,
        (tail) => CLEARANCE * metre + lag * Math.max(0, start[1] - tail[1]),
      );
    });
}

/** It keeps a close chain from swinging into the belly or the seat. */
function guardOnHips({ metre }: Body, flesh: Flesh, chain: SkirtChain): Guard[] {
  const [facing, level] = [levelAt(chain.turn), lerp(chain.places[1], chain.places[2], 0.6)];
  const points = ['hips', 'leftUpperLeg', 'rightUpperLeg'].flatMap((bone) => flesh.get(bone) ?? []);
  const room = spreadOf(points.map((point) => distance(point, level))).min / metre;
  const { near, radius, gap } = SKIRT.hips;
  const center = sub(level, multiplyScalar(facing, (radius + Math.max(room - gap, 0)) * metre));
  return room > near
    ? []
    : [sunk({ bone: 'hips', center, radius: radius * metre }, facing, chain, () => CLEARANCE * metre)];
}

/** In a squat the thighs tip their guards past level, and the front chains would slide off them over the back. */
function guardOnBelly({ metre }: Body, chain: SkirtChain): Guard[] {
  if (360 * turnsApart(chain.turn, 0) > SKIRT.ownReach) return [];
  const [facing, radius] = [levelAt(0), SKIRT.bellyRadius * metre];
  const center = sub(chain.places[0], multiplyScalar(facing, radius));
  return [sunk({ bone: 'hips', center, radius }, facing, chain, () => CLEARANCE * metre)];
}

/** In the order in which they push, so the chain's own thigh has the last word. */
export function guardsFor(body: Body, flesh: Flesh, chain: SkirtChain, gap: number): Guard[] {
  const sides = chain.turn < 0.5 ? ['right', 'left'] : ['left', 'right'];
  return [
    ...guardOnHips(body, flesh, chain),
    ...guardOnBelly(body, chain),
    ...sides.flatMap((side, i) =>
      ['LowerLeg', 'UpperLeg'].flatMap((bone) => guardsOnLeg(body, flesh, chain, gap, side + bone, i === 1)),
    ),
  ];
}

/** A hem's chain hangs from a leg, so a single guard on that leg keeps it off the flesh in every pose. */
export function guardBehind({ metre }: Body, flesh: Flesh, chain: SkirtChain, bone: string): Guard {
  const [facing, radius] = [levelAt(chain.turn), HEM.radius * metre];
  const roomAt = (tail: Vec3) =>
    Math.min(spreadOf((flesh.get(bone) ?? []).map((point) => distance(point, tail))).min, USUAL_RADIUS * metre);
  const center = sub(chain.places[1], multiplyScalar(facing, radius / 2));
  return sunk({ bone, center, radius }, facing, chain, (tail) => CLEARANCE * metre + HEM.inward * roomAt(tail));
}
