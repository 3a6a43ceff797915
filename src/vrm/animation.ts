// Reads a VRM animation (.vrma): its skeleton, and the first clip's tracks for humanoid bones.

import { angleBetween, DEGREE, length, positionOf, sub, type Vec3 } from '../util/math.ts';
import { type DataSource, itemAt, type Numbers, readAccessor } from './accessors.ts';
import { readContainer } from './container.ts';
import { VrmError } from './errors.ts';
import { enforceExtents, TYPE_WIDTHS } from './extents.ts';
import {
  asList,
  asObject,
  eachObject,
  extensionOf,
  isObject,
  type Json,
  type JsonObject,
  readIndex,
  readNumber,
} from './json.ts';
import { parseJson } from './parse.ts';
import type { Resources } from './resources.ts';
import { MOST_HUMAN_BONES, readSkeleton, restWorld, type Skeleton } from './skeleton.ts';

export interface KeyframeTrack {
  interpolation: 'STEP' | 'LINEAR' | 'CUBICSPLINE';
  /** Seconds, in non-decreasing order. */
  times: Numbers;
  /** For a cubic, each key has three values: the slope before it, itself, and the slope after. */
  values: Numbers;
}

export interface VrmAnimation {
  skeleton: Skeleton;
  /** Seconds. 0 for a single pose. */
  duration: number;
  /** Local rotations, by humanoid bone. */
  rotations: Map<string, KeyframeTrack>;
  /** The hips' local translation. */
  hips?: KeyframeTrack;
}

/** An hour at 60 keys a second on every bone is still within these. */
export const MOST_SECONDS = 3600;
const MOST_NUMBERS = 60_000_000;
/** No rotation, slope or distance comes near this, and arithmetic on what is below it cannot overflow. */
const LARGEST = 1e9;

const T_POSE: [from: string, to: string, way: Vec3][] = [
  ['leftUpperArm', 'leftHand', [1, 0, 0]],
  ['rightUpperArm', 'rightHand', [-1, 0, 0]],
  ['leftUpperLeg', 'leftFoot', [0, -1, 0]],
  ['rightUpperLeg', 'rightFoot', [0, -1, 0]],
];
/** Avatars' own T-poses are this far from straight. */
const T_POSE_SLACK = 15 * DEGREE;

/** The kind of motion that a glTF holds: a VRM animation, or a plain model's animations. An avatar holds none. */
export function motionKindOf(json: JsonObject): 'vrma' | 'gltf' | undefined {
  if (extensionOf(json, 'VRMC_vrm') || extensionOf(json, 'VRM')) return undefined;
  if (extensionOf(json, 'VRMC_vrm_animation')) return 'vrma';
  return asList(json.animations).length > 0 && !extensionOf(json, 'VRMC_springBone') ? 'gltf' : undefined;
}

/**
 * Whether it is a VRM animation that plays as it is. One that rests in another pose than a T that faces +Z is converted,
 * as any glTF motion is. Bones that all rest at one place say nothing against it.
 */
export function isPlainVrma(json: JsonObject): boolean {
  if (motionKindOf(json) !== 'vrma') return false;
  const skeleton = readSkeleton(json);
  const placeOf = (bone: string) => restWorld(skeleton)[skeleton.humanBones.get(bone) ?? -1];
  const spans = T_POSE.map(([from, to, way]) => {
    const ends = [placeOf(from), placeOf(to)];
    return { way, span: ends.every(Boolean) ? sub(positionOf(ends[1]), positionOf(ends[0])) : ([0, 0, 0] as Vec3) };
  });
  return (
    spans.some(({ span }) => length(span) === 0) ||
    spans.every(({ span, way }) => angleBetween(span, way) < T_POSE_SLACK)
  );
}

/** The JSON of a glTF file, or an empty object for any other. */
export function jsonOf(bytes: Uint8Array): JsonObject {
  try {
    return parseJson(readContainer(bytes).json).json;
  } catch (error) {
    if (error instanceof VrmError) return {};
    throw error;
  }
}

/** Reads as far as the JSON, and rewords the refusals that speak of an avatar. */
export function openAnimation(
  bytes: Uint8Array,
  resources: Resources = new Map(),
): DataSource & { skeleton: Skeleton } {
  try {
    const container = readContainer(bytes);
    const { json } = parseJson(container.json);
    if (!isObject(json.asset)) throw new VrmError('notMotion');
    enforceExtents(json, container, bytes.length);
    return { container, json, resources, skeleton: readSkeleton(json) };
  } catch (error) {
    const code = error instanceof VrmError ? error.code : '';
    if (['unknown', 'vroid', 'fbx', 'pmx', 'unitypackage', 'glbVersion'].includes(code))
      throw new VrmError('notMotion');
    if (['noJson', 'badJson', 'cycle', 'overrun'].includes(code)) throw new VrmError('motionDamaged');
    throw error;
  }
}

/** Reads a file's samplers, and refuses damaged ones, or too many keys in all. `bone` is for the error's text. */
export function trackReader(source: DataSource) {
  const { json } = source;
  let numbers = 0;

  function read(index: Json | undefined, kind: string, bone: string): Numbers {
    numbers += Math.max(0, readNumber(itemAt(json.accessors, index)?.count) ?? 0) * TYPE_WIDTHS[kind];
    if (numbers > MOST_NUMBERS) throw new VrmError('motionLength');
    const values = readAccessor(source, index, kind);
    if (!values?.length) throw new VrmError('motionData', { bone });
    if (!values.every((value) => Math.abs(value) < LARGEST)) throw new VrmError('motionKeys', { bone });
    return values;
  }

  return (sampler: JsonObject | undefined, kind: string, bone: string): KeyframeTrack => {
    const [times, values] = [read(sampler?.input, 'SCALAR', bone), read(sampler?.output, kind, bone)];
    const named = sampler?.interpolation;
    const interpolation = named === 'STEP' || named === 'CUBICSPLINE' ? named : 'LINEAR';
    const isWhole = values.length === times.length * TYPE_WIDTHS[kind] * (interpolation === 'CUBICSPLINE' ? 3 : 1);
    if (!isWhole || times.some((time, i) => time < times[i - 1])) throw new VrmError('motionKeys', { bone });
    if (times[times.length - 1] > MOST_SECONDS) throw new VrmError('motionLength');
    return { interpolation, times, values };
  };
}

/** Throws a `VrmError` for a file that cannot be played. */
export function readAnimation(bytes: Uint8Array): VrmAnimation {
  const source = openAnimation(bytes);
  const { json, skeleton } = source;
  if (!extensionOf(json, 'VRMC_vrm_animation')) throw new VrmError('notMotion');
  const clip = asObject(asList(json.animations)[0]);
  const boneOf = new Map([...skeleton.humanBones].slice(0, MOST_HUMAN_BONES).map(([name, node]) => [node, name]));
  const animation: VrmAnimation = { skeleton, duration: 0, rotations: new Map() };
  const readTrack = trackReader(source);

  eachObject(clip.channels, (channel) => {
    const { node, path } = asObject(channel.target);
    const bone = boneOf.get(readIndex(node, skeleton.nodes.length) ?? -1);
    const sampler = itemAt(clip.samplers, channel.sampler);
    if (bone === 'hips' && path === 'translation') animation.hips ??= readTrack(sampler, 'VEC3', bone);
    if (bone && path === 'rotation' && !animation.rotations.has(bone))
      animation.rotations.set(bone, readTrack(sampler, 'VEC4', bone));
  });
  if (!animation.hips && animation.rotations.size === 0) throw new VrmError('motionEmpty');
  const tracks = [...animation.rotations.values(), ...(animation.hips ? [animation.hips] : [])];
  return { ...animation, duration: Math.max(0, ...tracks.map(({ times }) => times[times.length - 1])) };
}
