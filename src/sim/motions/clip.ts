// Plays a VRM animation on any body, by the retargeting that the VRMC_vrm_animation specification gives.

import type { Track, VrmAnimation } from '../../vrm/animation.ts';
import type { Quat, Vec3 } from '../../vrm/math.ts';
import {
  add,
  clamp,
  conjugate,
  DEGREE,
  decompose,
  distance,
  IDENTITY,
  sub,
  times,
  transformPoint,
  turns,
  unitQuat,
} from '../../vrm/math.ts';
import { memo } from '../../vrm/memo.ts';
import { lineage, restWorld } from '../../vrm/skeleton.ts';
import type { Body } from '../body.ts';
import { wrap } from './curves.ts';
import type { Motion } from './motion.ts';
import { sampleRotation, sampleVector } from './sampler.ts';

/** How long a clip of one pose is shown, in seconds. */
const STILL = 2;
/** A clip loops if it ends this near to its start: in radians for each bone, and in hips' heights for the hips. */
const SAME_TURN = 1 * DEGREE;
const SAME_PLACE = 0.005;
/** Hips that go further than this many of their heights are held back, so that the solver's numbers stay sound. */
const FURTHEST = 1e4;

export function clipMotion({ skeleton, duration, rotations, hips }: VrmAnimation): Motion {
  const { nodes, humanBones } = skeleton;
  const worlds = restWorld(skeleton);

  /** Each animated bone's turn from the T-pose, by node. */
  const turnsAt = new Map<number, (seconds: number) => Quat>();
  for (const [name, node] of humanBones) {
    const track = rotations.get(name);
    if (!track) continue;
    const world = decompose(worlds[node]).rotation;
    const [before, after] = [turns(world, conjugate(unitQuat(nodes[node].rotation))), conjugate(world)];
    turnsAt.set(node, (seconds) => turns(before, sampleRotation(track, seconds), after));
  }

  /** For each of a body's bones, the turns that it takes: first those of the bones above it that the body lacks. */
  const sharesOf = memo(({ skeleton: own, bones }: Body) => {
    const kept = new Set([...own.humanBones.keys()].map((name) => humanBones.get(name)));
    return bones
      .map((name) => {
        const line = lineage(skeleton, humanBones.get(name) ?? -1);
        const end = line.findIndex((node, i) => i > 0 && kept.has(node));
        const taken = line.slice(0, end < 0 ? 1 : end).reverse();
        return { name, parts: taken.flatMap((node) => turnsAt.get(node) ?? []) };
      })
      .filter(({ parts }) => parts.length > 0);
  });

  const hipsNode = humanBones.get('hips') ?? -1;
  const above = worlds[nodes[hipsNode]?.parent] ?? IDENTITY;
  const placeAt = (track: Track, seconds: number) => transformPoint(above, sampleVector(track, seconds));
  // Some exporters leave the hips at the origin at rest. The first key then tells how high they stand.
  const heights = [worlds[hipsNode]?.[13], hips && placeAt(hips, 0)[1]];
  const height = heights.find((each = 0) => each > 1e-3);

  /** Where the hips are, in units of their standing height. */
  function hipsAt(track: Track, seconds: number): Vec3 {
    const place = placeAt(track, seconds);
    const scaled = height ? times(place, 1 / height) : add(sub(place, placeAt(track, 0)), [0, 1, 0]);
    return scaled.map((value) => clamp(value || 0, -FURTHEST, FURTHEST)) as Vec3;
  }

  const loops =
    [...turnsAt.values()].every((at) => Math.abs(turns(conjugate(at(0)), at(duration))[3]) > Math.cos(SAME_TURN / 2)) &&
    (!hips || distance(hipsAt(hips, 0), hipsAt(hips, duration)) < SAME_PLACE);

  return {
    duration: duration || STILL,
    loops,
    pose(body, seconds, pose) {
      const time = loops && duration > 0 ? wrap(seconds, duration) : clamp(seconds, 0, duration);
      const bones: Record<string, Quat> = {};
      for (const { name, parts } of sharesOf(body))
        bones[name] = parts.length > 1 ? turns(...parts.map((at) => at(time))) : parts[0](time);
      const [x, , z] = times(body.positionOf('hips') ?? [0, 0, 0], 1 / body.size);
      body.apply({ bones, hips: hips && sub(hipsAt(hips, time), [x, 1, z]) }, pose, 'asStored');
    },
  };
}
