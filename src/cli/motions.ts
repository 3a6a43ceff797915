import { existsSync } from 'node:fs';
import { formatOf } from '../mocap/format.ts';
import { convertCapture, type ImportedMotion, readCapture } from '../mocap/index.ts';
import { bodyOf } from '../sim/body.ts';
import { MOTION_NAMES, type MotionSource, motionOf, motionsFor } from '../sim/motions/index.ts';
import { jsonOf, motionKindOf } from '../vrm/animation.ts';
import { resourceUris } from '../vrm/resources.ts';
import type { Rig } from '../vrm/rig.ts';
import { failure } from './errors.ts';
import { readResources, readWithinLimit } from './read.ts';
import { printMessage } from './terminal.ts';

export const MOTION_FILES = 'a .vrma, .bvh, .fbx, .vmd, .glb or .gltf';

/** A built-in motion by its name in any spelling, or else a file. */
export async function motionNamed(name: string, rig: Rig): Promise<MotionSource> {
  const plain = (text: string) => text.toLowerCase().replace(/[-_ ]/g, '');
  const builtIn = MOTION_NAMES.find((each) => plain(each) === plain(name));
  if (builtIn) return builtIn;
  if (!/[./\\]/.test(name) && !existsSync(name))
    throw new Error(`There is no motion "${name}". Name a motion file, or one of ${motionsFor(rig).join(', ')}.`);
  return readClip(name, rig);
}

/** A motion file as a .vrma. One that is a .vrma already comes as it is, with no `imported`. */
export async function readMotion(
  path: string,
  clipName?: string,
): Promise<{ bytes: Uint8Array; imported?: ImportedMotion }> {
  const bytes = await readWithinLimit(path, 0);
  const json = formatOf(bytes) ? {} : jsonOf(bytes);
  if (motionKindOf(json) === 'vrma') {
    motionOf(bytes);
    return { bytes };
  }
  const resources = new Map<string, Uint8Array>();
  await readResources(path, resourceUris(json, ['buffers']), resources, bytes.length);
  const capture = await readCapture(bytes, resources);
  const names = capture.clips.map(({ name }) => name);
  const clip = clipName === undefined ? undefined : names.indexOf(clipName);
  if (clip === -1)
    throw new Error(
      `It has no clip "${clipName}". ${names.length > 1 ? `Name one of: ${names.join(', ')}.` : 'It has only one, so leave --clip out.'}`,
    );
  const imported = convertCapture(capture, { clip });
  if (clip === undefined && names.length > 1)
    printMessage(
      `Took the clip ${names[imported.clip]} from ${path}. For another, run "vrm-sway motion" with --clip and one of: ${names.join(', ')}.`,
    );
  return { bytes: imported.bytes, imported };
}

export async function readClip(path: string, rig: Rig): Promise<Uint8Array> {
  try {
    const { bytes } = await readMotion(path);
    if (!bodyOf(rig).isHumanoid)
      throw new Error('The avatar has no humanoid bones to play it on. Leave it out, or use shake or turn.');
    return bytes;
  } catch (error) {
    throw failure(`play ${path}`, error);
  }
}
