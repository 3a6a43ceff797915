import { existsSync } from 'node:fs';
import { bodyOf } from '../sim/body.ts';
import { MOTION_NAMES, type MotionSource, motionOf, motionsFor } from '../sim/motions/index.ts';
import type { Rig } from '../vrm/rig.ts';
import { failure } from './errors.ts';
import { readWithinLimit } from './read.ts';

/** A built-in motion by its name in any spelling, or else a .vrma file. */
export async function motionNamed(name: string, rig: Rig): Promise<MotionSource> {
  const plain = (text: string) => text.toLowerCase().replace(/[-_ ]/g, '');
  const builtIn = MOTION_NAMES.find((each) => plain(each) === plain(name));
  if (builtIn) return builtIn;
  if (!/[./\\]/.test(name) && !existsSync(name))
    throw new Error(`There is no motion "${name}". Name a .vrma file, or one of ${motionsFor(rig).join(', ')}.`);
  return readClip(name, rig);
}

export async function readClip(path: string, rig: Rig): Promise<Uint8Array> {
  try {
    const bytes = await readWithinLimit(path, 0);
    motionOf(bytes);
    if (!bodyOf(rig).isHumanoid)
      throw new Error('The avatar has no humanoid bones to play it on. Leave it out, or use shake or turn.');
    return bytes;
  } catch (error) {
    throw failure(`play ${path}`, error);
  }
}
