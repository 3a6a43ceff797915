import { existsSync } from 'node:fs';
import { formatOf } from '../mocap/format.ts';
import { convertCapture, type ImportedMotion, readCapture } from '../mocap/index.ts';
import { bodyOf } from '../sim/body.ts';
import { MOTION_NAMES, type MotionSource, motionOf, motionsFor } from '../sim/motions/index.ts';
import { isPlainVrma, jsonOf } from '../vrm/animation.ts';
import { resourceUris } from '../vrm/resources.ts';
import type { Rig } from '../vrm/rig.ts';
import { failure } from './errors.ts';
import { namesLike, plainName } from './near-names.ts';
import { readResources, readWithinLimit } from './read.ts';
import { printMessage } from './terminal.ts';

export const MOTION_FILES = 'a .vrma, .bvh, .fbx, .vmd, .glb or .gltf';

/** A built-in motion by its name in any spelling, or else a file. */
export async function motionNamed(name: string, rig: Rig): Promise<MotionSource> {
  if (/[./\\]/.test(name)) return readClip(name, rig);
  const builtIn = MOTION_NAMES.find((each) => plainName(each) === plainName(name));
  if (builtIn) return builtIn;
  if (!existsSync(name))
    throw new Error(`There is no motion "${name}". Name a motion file, or one of ${motionsFor(rig).join(', ')}.`);
  return readClip(name, rig);
}

/** A motion file as a .vrma. One that is a .vrma already comes as it is, with no `imported`. */
export async function readMotion(
  path: string,
  clipName?: string,
): Promise<{ bytes: Uint8Array; imported?: ImportedMotion }> {
  const bytes = await readWithinLimit(path);
  const json = formatOf(bytes) ? {} : jsonOf(bytes);
  if (isPlainVrma(json)) {
    // This throws for one that cannot be played.
    motionOf(bytes);
    return { bytes };
  }
  const resources = new Map<string, Uint8Array>();
  await readResources(path, resourceUris(json, ['buffers']), resources, bytes.length);
  const capture = await readCapture(bytes, resources);
  const names = capture.clips.map(({ name }) => name);
  const clip = clipName === undefined ? undefined : names.indexOf(clipName);
  if (clipName !== undefined && clip === -1)
    throw new Error(`It has no clip "${clipName}". ${clipAdvice(clipName, names)}`);
  const imported = convertCapture(capture, { clip });
  if (clip === undefined && names.length > 1)
    printMessage(
      `Took the clip ${names[imported.clip]} from ${path}. For another, run "vrm-sway motion" with --clip and one of: ${names.join(', ')}.`,
    );
  return { bytes: imported.bytes, imported };
}

function clipAdvice(typed: string, names: string[]): string {
  if (names.length === 1) return 'It has only one, so leave --clip out.';
  const near = namesLike(typed, names);
  return near.length > 0 ? `Did you mean one of these: ${near.join(', ')}?` : `Name one of: ${names.join(', ')}.`;
}

/** A motion file as a .vrma that this rig can play. */
export async function readClip(path: string, rig: Rig): Promise<Uint8Array> {
  try {
    const { bytes } = await readMotion(path);
    if (!bodyOf(rig).isHumanoid) throw new Error('The avatar has no humanoid bones to play it on. Leave --motion out.');
    return bytes;
  } catch (error) {
    throw failure(`play ${path}`, error);
  }
}
