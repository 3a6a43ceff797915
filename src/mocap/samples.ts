// A few poses from along a motion. The skeleton is matched by them, and its T-pose and floor are found from them.

import { sumBy } from '../util/arrays.ts';
import { add, decompose, type Mat4, multiplyScalar, normalize, positionOf, sub, type Vec3 } from '../util/math.ts';
import { type Skeleton, worldMatrices } from '../vrm/skeleton.ts';
import type { CaptureClip } from './capture.ts';
import { MOCAP } from './parameters.ts';

/** Every node's world matrix in one pose. */
export type Sample = Mat4[];

/** The first is the first clip's start. */
export function samplesOf(skeleton: Skeleton, clips: CaptureClip[]): Sample[] {
  return Array.from({ length: MOCAP.samples }, (_, i) => {
    const clip = clips[Math.floor((i * clips.length) / MOCAP.samples)];
    // Steps of the golden ratio cover a clip evenly, and cannot fall in step with a gait.
    return worldMatrices(skeleton, clip.poseAt(((i * 0.618034) % 1) * clip.duration));
  });
}

export const placeIn = (sample: Sample, node: number) => positionOf(sample[node]);
export const rotationIn = (sample: Sample, node: number) => decompose(sample[node]).rotation;
export const spanIn = (sample: Sample, from: number, to: number) => sub(placeIn(sample, to), placeIn(sample, from));
export const directionIn = (sample: Sample, from: number, to: number) => normalize(spanIn(sample, from, to));

export const meanVector = (samples: Sample[], vectorIn: (sample: Sample) => Vec3) =>
  multiplyScalar(samples.map(vectorIn).reduce(add), 1 / samples.length);

export const meanOver = (samples: Sample[], valueIn: (sample: Sample) => number) =>
  sumBy(samples, valueIn) / samples.length;
