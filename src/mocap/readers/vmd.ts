// MikuMikuDance's motions. A VMD holds keys by bone name and no skeleton, so they pose the figure of `mmd-figure.ts`.

import { lastAtOrBefore } from '../../util/arrays.ts';
import { clamp, IDENTITY_QUAT, lerp, normalizeQuat, type Quat, slerp, type Vec3 } from '../../util/math.ts';
import { VrmError } from '../../vrm/errors.ts';
import type { Capture } from '../capture.ts';
import { type BoneKey, MMD_NAMES, mmdSkeleton, poseMmd } from './mmd-figure.ts';

const RATE = 30;
/** Bytes in a record of each section: bones and morphs, and then cameras, lights and shadows. */
const [BONE_KEY, MORPH_KEY] = [111, 23];
const STAGE_KEYS = [61, 28, 9];
/** Within a bone's key. */
const [FRAME, POSITION, ROTATION, CURVES] = [15, 19, 31, 47];
const LARGEST = 1e6;

/** The height of a cubic Bézier from (0, 0) to (1, 1), at `x`. */
function bezier(x: number, [x1, y1, x2, y2]: number[]): number {
  if (x1 === y1 && x2 === y2) return x;
  const at = (t: number, first: number, second: number) => 3 * t * (1 - t) * ((1 - t) * first + t * second) + t ** 3;
  let t = 0.5;
  for (let step = 0.25; step > 1e-6; step /= 2) t += at(t, x1, x2) < x ? step : -step;
  return at(t, y1, y2);
}

function readSections(bytes: Uint8Array, view: DataView) {
  const decoder = new TextDecoder('shift_jis');
  const textAt = (start: number, size: number) =>
    decoder
      .decode(bytes.subarray(start, start + size))
      .split('\0')[0]
      .normalize('NFKC');
  let at = textAt(0, 30).includes('0002') ? 50 : 40;
  function take(size: number): number {
    at += size;
    if (at > bytes.length) throw new VrmError('motionCutOff');
    return at - size;
  }
  // Older files end after any section.
  const count = () => (at === bytes.length ? 0 : view.getUint32(take(4), true));

  /** The offsets of each bone's keys. */
  const keys = new Map<string, number[]>(MMD_NAMES.map((name) => [name, []]));
  const bones = view.getUint32(take(4), true);
  for (let key = take(bones * BONE_KEY); key < at; key += BONE_KEY) keys.get(textAt(key, FRAME))?.push(key);
  take(count() * MORPH_KEY);
  const switches = new Map<string, { frame: number; isOn: boolean }[]>(MMD_NAMES.map((name) => [name, []]));
  const hasStage = bytes.length - at >= STAGE_KEYS[0];
  try {
    for (const size of STAGE_KEYS) take(count() * size);
    for (let left = count(); left > 0; left--) {
      const frame = view.getUint32(take(5), true);
      for (let entries = count(); entries > 0; entries--) {
        const entry = take(21);
        switches.get(textAt(entry, 20))?.push({ frame, isOn: bytes[entry + 20] > 0 });
      }
    }
  } catch (error) {
    // Old writers miscount these sections, or leave other data there. Of them only the IK switches move the body.
    if ([...switches.values()].some(({ length }) => length > 0)) throw error;
  }
  if (bones === 0) throw new VrmError(hasStage ? 'motionCamera' : 'motionEmpty');
  return { keys, switches };
}

export function readVmd(bytes: Uint8Array): Capture {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { keys, switches } = readSections(bytes, view);
  const frameOf = (key: number) => view.getUint32(key + FRAME, true);
  for (const list of keys.values()) list.sort((a, b) => frameOf(a) - frameOf(b));
  for (const list of switches.values()) list.sort((a, b) => a.frame - b.frame);
  const last = Math.max(...[...keys.values()].flatMap((list) => list.slice(-1).map(frameOf)));
  if (last < 0) throw new VrmError('motionNoHumanoid');

  /** MMD is left-handed. Negating z makes its figure face +Z, with its left at +X. */
  function readKey(key: number): BoneKey {
    const float = (at: number) => clamp(view.getFloat32(key + at, true) || 0, -LARGEST, LARGEST);
    const shift: Vec3 = [float(POSITION), float(POSITION + 4), -float(POSITION + 8)];
    const turn: Quat = [-float(ROTATION), -float(ROTATION + 4), float(ROTATION + 8), float(ROTATION + 12)];
    return { shift, turn: normalizeQuat(turn) };
  }

  function boneAt(name: string, frame: number): BoneKey {
    const list = keys.get(name) as number[];
    if (list.length === 0) return { shift: [0, 0, 0], turn: IDENTITY_QUAT };
    const index = lastAtOrBefore(list, frame, frameOf);
    const [key, next] = [list[index], list[index + 1]];
    if (next === undefined || frame <= frameOf(key)) return readKey(key);
    const [from, to, share] = [readKey(key), readKey(next), (frame - frameOf(key)) / (frameOf(next) - frameOf(key))];
    // The later key holds the curves that lead to it: one for each axis, and one for the rotation.
    const eased = (curve: number) =>
      bezier(
        share,
        [0, 4, 8, 12].map((at) => Math.min(bytes[next + CURVES + 16 * curve + at] / 127, 1)),
      );
    const shift = from.shift.map((value, axis) =>
      value === to.shift[axis] ? value : lerp(from.shift, to.shift, eased(axis))[axis],
    );
    return { shift: shift as Vec3, turn: slerp(from.turn, to.turn, eased(3)) };
  }

  function isSolved(target: string, joint: string, frame: number): boolean {
    const list = switches.get(target) ?? [];
    const latest = list[lastAtOrBefore(list, frame, (key) => key.frame)];
    if (latest) return latest.isOn || latest.frame > frame;
    // Converters that key the knees, and never the targets, leave it to the user to switch IK off.
    const countOf = (name: string) => keys.get(name)?.length ?? 0;
    return countOf(target) > 1 || countOf(joint) <= 2;
  }

  const poseAt = (seconds: number) =>
    poseMmd(
      (name) => boneAt(name, seconds * RATE),
      (target, joint) => isSolved(target, joint, seconds * RATE),
    );
  // Curves between keys a frame or two apart need a sample between frames.
  return {
    skeleton: mmdSkeleton(),
    clips: [{ name: '', duration: last / RATE, rate: 2 * RATE, poseAt }],
    up: [0, 1, 0],
  };
}
