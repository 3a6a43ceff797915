// Turns someone's motion file into a VRM animation: read it, match its skeleton, find its T-pose and its floor, and write.

import { VrmError } from '../vrm/errors.ts';
import { isBone } from '../vrm/humanoid.ts';
import type { Resources } from '../vrm/resources.ts';
import type { Skeleton } from '../vrm/skeleton.ts';
import { type Capture, type CaptureClip, withoutCalibration } from './capture.ts';
import { formatOf } from './format.ts';
import { HUMAN_BONES, isRequired } from './humanoid.ts';
import { matchSkeleton } from './match/index.ts';
import { MOCAP } from './parameters.ts';
import { readBvh } from './readers/bvh.ts';
import { readGltf } from './readers/gltf.ts';
import { readVmd } from './readers/vmd.ts';
import { retarget } from './retarget.ts';
import { samplesOf } from './samples.ts';
import { writeVrma } from './vrma.ts';

export interface ImportChoices {
  /** An index into `clips`. */
  clip?: number;
  /** The node for a humanoid bone, in place of the one that was matched, or −1 for none. */
  corrections?: Record<string, number>;
}

/** Plain data, so that a Worker can send it. */
export interface ImportedMotion {
  /** A .vrma. */
  bytes: Uint8Array;
  /** Seconds. */
  duration: number;
  clips: string[];
  clip: number;
  /** The names of the file's nodes, and the one that each humanoid bone follows. */
  nodes: string[];
  bones: Record<string, number>;
}

/** Throws a `VrmError` for a file that holds no motion. */
export async function readCapture(bytes: Uint8Array, resources: Resources = new Map()): Promise<Capture> {
  const format = formatOf(bytes);
  const read =
    format === 'fbx'
      ? (await import('./readers/fbx/index.ts')).readFbx
      : format && { bvh: readBvh, vmd: readVmd }[format];
  const capture = read ? read(bytes) : readGltf(bytes, resources);
  if (capture.clips.length === 0) throw new VrmError(format === 'fbx' ? 'fbx' : 'motionNone');
  return capture;
}

/** Libraries of clips often start with one that only holds the rest pose, or moves only a face or a prop. */
function isMovement(clip: CaptureClip, skeleton: Skeleton, bones: number[]): boolean {
  if (!(clip.duration > 0.1) || /(^|[^a-z])([at].?|bind.?|rest.?)pose/i.test(clip.name)) return false;
  const [first, ...others] = samplesOf(skeleton, [clip]);
  return others.some((other) =>
    bones.some((node) => other[node].some((value, i) => Math.abs(value - first[node][i]) > 1e-5)),
  );
}

/** Throws a `VrmError` for a motion that cannot be played. */
export function convertCapture(capture: Capture, choices: ImportChoices = {}): ImportedMotion {
  const { skeleton, clips } = capture;
  // One skeleton serves every clip, so all of them show how it is built.
  const all = samplesOf(skeleton, clips.map(withoutCalibration));
  const matched = skeleton.humanBones.has('hips') ? skeleton.humanBones : matchSkeleton(skeleton, all);
  const bones = new Map(
    HUMAN_BONES.flatMap((bone): [string, number][] => {
      const node = choices.corrections?.[bone] ?? matched.get(bone) ?? -1;
      return node >= 0 ? [[bone, node]] : [];
    }),
  );
  // The limbs and hips are needed. A spine or head that was not found stays at rest.
  if (HUMAN_BONES.some((bone) => isRequired(bone) && !isBone(bone, 'spine', 'head') && !bones.has(bone)))
    throw new VrmError('motionNoHumanoid');
  const index =
    choices.clip ??
    Math.max(
      0,
      clips.findIndex((each) => isMovement(each, skeleton, [...bones.values()])),
    );
  const clip = withoutCalibration(clips[index]);
  if (!(clip.duration <= MOCAP.mostSeconds)) throw new VrmError('motionLength');
  const poseAt = retarget(capture, bones, clip, clips.length > 1 ? samplesOf(skeleton, [clip]) : all, all);
  const { name, duration } = clip;
  // Every second or third key is kept of a faster clip, so none is made up between two.
  const rate = clip.rate / Math.ceil(clip.rate / MOCAP.mostRate - 0.01);
  return {
    bytes: writeVrma({ name: name || 'Motion', bones: new Set(bones.keys()), duration, rate, poseAt }),
    duration,
    clips: clips.map((each) => each.name),
    clip: index,
    nodes: skeleton.nodes.map((node) => node.name),
    bones: Object.fromEntries(bones),
  };
}
