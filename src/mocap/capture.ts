// What every reader gives: a skeleton of any shape, and clips that pose it.

import { sampleRotation, sampleVector } from '../sim/motions/sampler.ts';
import { spreadOf, sumBy } from '../util/arrays.ts';
import { angleBetweenQuats, distance, length, type Mat4, type Transform, type Vec3 } from '../util/math.ts';
import type { KeyframeTrack } from '../vrm/animation.ts';
import { VrmError } from '../vrm/errors.ts';
import { type Skeleton, subtree } from '../vrm/skeleton.ts';
import { MOCAP } from './parameters.ts';

export interface CaptureClip {
  name: string;
  /** Seconds. */
  duration: number;
  /** Keys a second. */
  rate: number;
  /** Every node's local transform. */
  poseAt(seconds: number): Transform[];
}

export interface Capture {
  /** Its `humanBones` are empty, unless the format fixes them. */
  skeleton: Skeleton;
  /** World matrices of poses that are likelier to be the rest pose than the skeleton's own, the likeliest first. */
  rests?: Mat4[][];
  clips: CaptureClip[];
  /** Which way is up, by the format. A BVH does not say, and its rest pose need not be in the same space as its clip. */
  up?: Vec3;
}

export type CaptureNode = Partial<Transform> & { name: string; parent: number };

export function enforceNodeLimit(count: number): void {
  if (count > MOCAP.mostNodes) throw new VrmError('motionBones', { limit: MOCAP.mostNodes });
}

/** In `list`, parents come before their children. */
export function skeletonOf(list: CaptureNode[]): Skeleton {
  enforceNodeLimit(list.length);
  const nodes = list.map((node): Skeleton['nodes'][number] => ({
    translation: [0, 0, 0],
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
    ...node,
    children: [],
    wrapsMesh: false,
  }));
  for (const [index, { parent }] of nodes.entries()) nodes[parent]?.children.push(index);
  const order = nodes.flatMap(({ parent }, index) => (parent < 0 ? subtree({ nodes }, index) : []));
  return { nodes, order, humanBones: new Map() };
}

export interface Channel {
  node: number;
  path: keyof Transform;
  track: KeyframeTrack;
}

/** A clip of keyframe tracks. It starts at its first key. */
export function keyedClip(name: string, { nodes }: Skeleton, all: Channel[]): CaptureClip {
  // A file may repeat a channel any number of times, and only the last shows.
  const channels = [...new Map(all.map((channel) => [`${channel.node} ${channel.path}`, channel])).values()];
  const start = spreadOf(channels.map(({ track }) => track.times[0])).min;
  const duration = spreadOf(channels.map(({ track }) => track.times[track.times.length - 1])).max - start;
  // A clip baked at 30 keys a second keeps that rate. Any other may hold curves, and is sampled at the full rate.
  const keyRate = (spreadOf(channels.map(({ track }) => track.times.length)).max - 1) / duration;
  return {
    name,
    duration,
    rate: Math.abs(keyRate - 30) < 0.1 ? keyRate : MOCAP.mostRate,
    poseAt(seconds) {
      const locals = nodes.map(({ translation, rotation, scale }) => ({ translation, rotation, scale }));
      for (const { node, path, track } of channels) {
        if (path === 'rotation') locals[node].rotation = sampleRotation(track, start + seconds);
        else locals[node][path] = sampleVector(track, start + seconds);
      }
      return locals;
    },
  };
}

/** Replaces a lone first frame, in a T-pose or at the origin, with the next. The jump out of it would kick every spring. */
export function withoutCalibration(clip: CaptureClip): CaptureClip {
  const { seconds, leastTurn, leastShift, ratio } = MOCAP.calibration;
  if (clip.duration < 2 * seconds) return clip;
  const poses = [0, 1, 2].map((frame) => clip.poseAt(frame * seconds));
  function jumps(least: number, between: (from: Transform, to: Transform) => number): boolean {
    const [first, second] = [0, 1].map((frame) =>
      sumBy(poses[frame], (from, node) => between(from, poses[frame + 1][node])),
    );
    return first > Math.max(least, ratio * second);
  }
  const turn = (from: Transform, to: Transform) => angleBetweenQuats(from.rotation, to.rotation);
  const longest = spreadOf(poses[1].map(({ translation }) => length(translation))).max;
  const isLone =
    jumps(leastTurn, turn) || jumps(leastShift * longest, (from, to) => distance(from.translation, to.translation));
  return isLone ? { ...clip, poseAt: (time) => clip.poseAt(Math.max(time, seconds)) } : clip;
}
