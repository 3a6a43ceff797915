// Plays a VRM animation on any body, by the retargeting that the VRMC_vrm_animation specification gives.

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
  type Quat,
  slerp,
  sub,
  transformPoint,
  transformVector,
  type Vec3,
} from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { KeyframeTrack, VrmAnimation } from '../../vrm/animation.ts';
import { pathToRoot, restWorld } from '../../vrm/skeleton.ts';
import type { Body } from '../body.ts';
import { wrap } from './curves.ts';
import type { Motion } from './motion.ts';
import { sampleRotation, sampleVector } from './sampler.ts';

/** Seconds for which a clip of one pose is shown. */
const STILL_SECONDS = 2;
/** A clip loops if it ends this near to its start: in radians for each bone, and in hips' heights for the hips. */
const LOOP_ANGLE = 15 * DEGREE;
const LOOP_DISTANCE = 0.03;
/** In hips' heights. The hips go no further, so that the solver's numbers stay precise. */
const FURTHEST = 1e4;
/** In hips' heights. The camera follows hips that go further from the origin. */
const CAMERA_SLACK = 0.3;
/** Seconds between the five places of the hips whose mean the camera follows. */
const CAMERA_SMOOTHING = 0.15;

/** Each adds a share of the difference between `from` and `to`. */
const shiftRotation = (now: Quat, from: Quat, to: Quat, share: number) =>
  multiplyQuats(now, slerp(IDENTITY_QUAT, multiplyQuats(conjugate(from), to), share));
const shiftPosition = (now: Vec3, from: Vec3, to: Vec3, share: number) =>
  add(now, multiplyScalar(sub(to, from), share));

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
  const rotationsFor = memo(({ skeleton: own, bones }: Body) => {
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
      (at) => Math.abs(multiplyQuats(conjugate(at(0)), at(duration))[3]) > Math.cos(LOOP_ANGLE / 2),
    ) &&
    (!hips || distance(hipsAt(hips, 0), hipsAt(hips, duration)) < LOOP_DISTANCE);

  /**
   * A track's value at any time. A loop seldom ends exactly as it began, and the jump would kick the springs. So only
   * the first lap is played as stored, and the laps before and after it spread the difference over their length.
   */
  function sampleLooped<T extends number[]>(
    at: (time: number) => T,
    seconds: number,
    shift: (now: T, from: T, to: T, share: number) => T,
  ): T {
    const held = clamp(seconds, 0, duration);
    if (!loops || duration === 0 || held === seconds) return at(held);
    const time = wrap(seconds, duration);
    const [first, last] = [at(0), at(duration)];
    if (first.every((value, i) => value === last[i])) return at(time);
    return seconds < 0
      ? shift(at(time), last, first, time / duration)
      : shift(at(time), first, last, 1 - time / duration);
  }

  return {
    duration: duration || STILL_SECONDS,
    loops,
    wander(body, seconds) {
      if (!hips) return [0, 0, 0];
      const time = loops && duration > 0 ? wrap(seconds, duration) : seconds;
      const around = [-2, -1, 0, 1, 2].map((step) => hipsAt(hips, clamp(time + step * CAMERA_SMOOTHING, 0, duration)));
      const [x, , z] = multiplyScalar(around.reduce(add), 1 / around.length);
      const share = Math.max(0, 1 - CAMERA_SLACK / Math.hypot(x, z));
      return transformVector(body.toFile, multiplyScalar([x, 0, z], share * body.size));
    },
    pose(body, seconds, pose) {
      const bones: Record<string, Quat> = {};
      for (const { name, parts } of rotationsFor(body))
        bones[name] = multiplyQuats(...parts.map((at) => sampleLooped(at, seconds, shiftRotation)));
      const place = hips && sampleLooped((time) => hipsAt(hips, time), seconds, shiftPosition);
      body.applyMocap({ bones, hips: place }, pose);
    },
  };
}
