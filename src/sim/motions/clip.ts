// Plays a VRM animation on any body, by the retargeting that the VRMC_vrm_animation specification gives.

import type { Quat, Vec3 } from '../../util/math.ts';
import {
  add,
  clamp,
  conjugate,
  DEGREE,
  decompose,
  distance,
  IDENTITY,
  IDENTITY_QUAT,
  multiplyQuats,
  multiplyScalar,
  normalizeQuat,
  slerp,
  sub,
  transformPoint,
  transformVector,
} from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { KeyframeTrack, VrmAnimation } from '../../vrm/animation.ts';
import { pathToRoot, restWorld } from '../../vrm/skeleton.ts';
import type { Body } from '../body.ts';
import { wrap } from './curves.ts';
import type { Motion } from './motion.ts';
import { sampleRotation, sampleVector } from './sampler.ts';

/** How long a clip of one pose is shown, in seconds. */
const STILL = 2;
/** A clip loops if it ends this near to its start: in radians for each bone, and in hips' heights for the hips. */
const SAME_TURN = 15 * DEGREE;
const SAME_PLACE = 0.03;
/** Hips that go further than this many of their heights are held back, so that the solver's numbers stay sound. */
const FURTHEST = 1e4;
/** The camera follows hips that go further than this many of their heights, by their mean over steps of these seconds. */
const [ROAM, STEADYING] = [0.3, 0.15];

const mendTurn = (now: Quat, from: Quat, to: Quat, share: number) =>
  multiplyQuats(now, slerp(IDENTITY_QUAT, multiplyQuats(conjugate(from), to), share));
const mendPlace = (now: Vec3, from: Vec3, to: Vec3, share: number) => add(now, multiplyScalar(sub(to, from), share));

export function clipMotion({ skeleton, duration, rotations, hips }: VrmAnimation): Motion {
  const { nodes, humanBones } = skeleton;
  const worlds = restWorld(skeleton);

  /** Each animated bone's rotation from the T-pose, by node. */
  const rotationsAt = new Map<number, (seconds: number) => Quat>();
  for (const [name, node] of humanBones) {
    const track = rotations.get(name);
    if (!track) continue;
    const world = decompose(worlds[node]).rotation;
    const [before, after] = [multiplyQuats(world, conjugate(normalizeQuat(nodes[node].rotation))), conjugate(world)];
    rotationsAt.set(node, (seconds) => multiplyQuats(before, sampleRotation(track, seconds), after));
  }

  /** The clip's rotations that apply to each bone, starting with those of the ancestors that this avatar lacks. */
  const sharesOf = memo(({ skeleton: own, bones }: Body) => {
    const kept = new Set([...own.humanBones.keys()].map((name) => humanBones.get(name)));
    return bones
      .map((name) => {
        const line = pathToRoot(skeleton, humanBones.get(name) ?? -1);
        const end = line.findIndex((node, i) => i > 0 && kept.has(node));
        const taken = line.slice(0, end < 0 ? 1 : end).reverse();
        return { name, parts: taken.flatMap((node) => rotationsAt.get(node) ?? []) };
      })
      .filter(({ parts }) => parts.length > 0);
  });

  const hipsNode = humanBones.get('hips') ?? -1;
  const above = worlds[nodes[hipsNode]?.parent] ?? IDENTITY;
  const placeAt = (track: KeyframeTrack, seconds: number) => transformPoint(above, sampleVector(track, seconds));
  // Some exporters leave the hips at the origin at rest. The first key then tells how high they stand.
  const heights = [worlds[hipsNode]?.[13], hips && placeAt(hips, 0)[1]];
  const height = heights.find((each = 0) => each > 1e-3);

  /** Where the hips are, in units of their standing height. */
  function hipsAt(track: KeyframeTrack, seconds: number): Vec3 {
    const place = placeAt(track, seconds);
    const scaled = height ? multiplyScalar(place, 1 / height) : add(sub(place, placeAt(track, 0)), [0, 1, 0]);
    return scaled.map((value) => clamp(value || 0, -FURTHEST, FURTHEST)) as Vec3;
  }

  const loops =
    [...rotationsAt.values()].every(
      (at) => Math.abs(multiplyQuats(conjugate(at(0)), at(duration))[3]) > Math.cos(SAME_TURN / 2),
    ) &&
    (!hips || distance(hipsAt(hips, 0), hipsAt(hips, duration)) < SAME_PLACE);

  /**
   * A cycle seldom ends just as it began. The lap on the timeline is played as stored. Each other lap spreads the gap
   * over its length, so that it joins its neighbours and the seam kicks no spring.
   */
  function cycled<T extends number[]>(
    at: (time: number) => T,
    seconds: number,
    mend: (now: T, from: T, to: T, share: number) => T,
  ): T {
    const held = clamp(seconds, 0, duration);
    if (!loops || duration === 0 || held === seconds) return at(held);
    const time = wrap(seconds, duration);
    const [first, last] = [at(0), at(duration)];
    if (first.every((value, i) => value === last[i])) return at(time);
    return seconds < 0
      ? mend(at(time), last, first, time / duration)
      : mend(at(time), first, last, 1 - time / duration);
  }

  return {
    duration: duration || STILL,
    loops,
    wander(body, seconds) {
      if (!hips) return [0, 0, 0];
      const time = loops && duration > 0 ? wrap(seconds, duration) : seconds;
      const around = [-2, -1, 0, 1, 2].map((step) => hipsAt(hips, clamp(time + step * STEADYING, 0, duration)));
      const [x, , z] = multiplyScalar(around.reduce(add), 1 / around.length);
      const share = Math.max(0, 1 - ROAM / Math.hypot(x, z));
      return transformVector(body.toFile, multiplyScalar([x, 0, z], share * body.size));
    },
    pose(body, seconds, pose) {
      const bones: Record<string, Quat> = {};
      for (const { name, parts } of sharesOf(body))
        bones[name] = multiplyQuats(...parts.map((at) => cycled(at, seconds, mendTurn)));
      const [x, , z] = multiplyScalar(body.positionOf('hips') ?? [0, 0, 0], 1 / body.size);
      const place = hips && cycled((time) => hipsAt(hips, time), seconds, mendPlace);
      body.apply({ bones, hips: place && sub(place, [x, 1, z]) }, pose, 'asStored');
    },
  };
}
