// Biovision Hierarchy. three.js's loader keeps an object for each joint of each frame, trusts the frame count, and adds
// a joint's offset to its position channels, which already hold it. This one reads a frame from the text when asked.

import {
  add,
  axisAngle,
  DEGREE,
  length,
  lerp,
  multiplyQuats,
  slerp,
  type Transform,
  type Vec3,
} from '../../util/math.ts';
import { decodeText } from '../../util/text.ts';
import { VrmError } from '../../vrm/errors.ts';
import { type Capture, type CaptureNode, skeletonOf } from '../capture.ts';
import { MOCAP } from '../parameters.ts';

/** Bytes. A hierarchy of the most nodes allowed fits in it. */
const LONGEST_HEADER = 4 * 2 ** 20;
const LARGEST = 1e9;
/** An hour at 1000 frames a second. */
const MOST_FRAMES = 3_600_000;
const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

interface Channel {
  node: number;
  axis: number;
  isPosition: boolean;
}

const decoder = new TextDecoder();
const damaged = () => new VrmError('motionDamaged');
/** Quoted as in JSON, so that a character that cannot be seen is spelt out. */
const misplaced = (word: string | undefined) =>
  word ? new VrmError('motionWord', { word: JSON.stringify(word.slice(0, 40)) }) : damaged();

function numberIn(word: string | undefined): number {
  const value = Number(word?.replace(',', '.'));
  if (!(Math.abs(value) < LARGEST)) throw misplaced(word);
  return value;
}

function readHierarchy(text: string): { nodes: CaptureNode[]; channels: Channel[] } {
  const words = text.replace(/[{}]/g, ' $& ').trim().split(/\s+/);
  const [nodes, channels, open]: [CaptureNode[], Channel[], number[]] = [[], [], []];
  for (let at = 1; at < words.length; ) {
    const word = words[at++].toUpperCase();
    const node = open.at(-1) ?? -1;
    if (['ROOT', 'JOINT', 'END'].includes(word)) {
      const brace = words.indexOf('{', at);
      if (brace < 0) throw damaged();
      const name = word === 'END' ? `${nodes[node]?.name} end` : words.slice(at, brace).join(' ');
      open.push(nodes.push({ name, parent: node }) - 1);
      at = brace + 1;
    } else if (node < 0) throw damaged();
    else if (word === '}') open.pop();
    else if (word === 'OFFSET') nodes[node].translation = AXES.map(() => numberIn(words[at++])) as Vec3;
    else if (word !== 'CHANNELS') throw misplaced(words[at - 1]);
    else
      for (let left = numberIn(words[at++]); left > 0; left--) {
        const [, axis, kind] = /^([xyz])(position|rotation|scale)$/.exec(words[at++]?.toLowerCase()) ?? [];
        if (!axis) throw misplaced(words[at - 1]);
        channels.push({
          node: kind === 'scale' ? -1 : node,
          axis: 'xyz'.indexOf(axis),
          isPosition: kind === 'position',
        });
      }
  }
  if (open.length > 0 || channels.length === 0) throw damaged();
  return { nodes, channels };
}

/** Where each frame starts, and where the last one ends. Frames are counted by their numbers, however the lines break. */
function findFrames(bytes: Uint8Array, from: number, width: number, most: number): number[] {
  const starts: number[] = [];
  let [words, wasBlank, isNewLine] = [0, true, true];
  for (let at = from; at < bytes.length; at++) {
    const isBlank = bytes[at] <= 0x20;
    if (wasBlank && !isBlank) {
      if (words++ % width === 0) {
        // A frame that starts in the middle of a line means that the channels do not match the numbers.
        if (!isNewLine) throw damaged();
        if (starts.push(at) > most) throw new VrmError('motionLength');
      }
      isNewLine = false;
    }
    if (bytes[at] === 0x0a || bytes[at] === 0x0d) isNewLine = true;
    wasBlank = isBlank;
  }
  if (words === 0 || words % width !== 0) throw new VrmError('motionCutOff');
  return [...starts, bytes.length];
}

export function readBvh(file: Uint8Array): Capture {
  // Frames are read in place, as ASCII. A file that does not start as ASCII has a byte-order mark.
  const bytes = file[0] < 0x80 ? file : new TextEncoder().encode(decodeText(file));
  // In Latin-1 a character is a byte, so an index in this text is one in the file.
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER));
  const motion = /\bMOTION\s+Frames\s*:\s*\S*\s+Frame\s*Time\s*:\s*(\S+)/i.exec(head);
  if (!motion) throw bytes.length < LONGEST_HEADER ? new VrmError('motionCutOff') : damaged();
  const { nodes, channels } = readHierarchy(decoder.decode(bytes.subarray(0, motion.index)));
  const skeleton = skeletonOf(nodes);
  const step = numberIn(motion[1]) > 0 ? numberIn(motion[1]) : 1 / 30;
  const most = Math.min(MOCAP.mostSeconds / step + 1, MOST_FRAMES);
  const starts = findFrames(bytes, motion.index + motion[0].length, channels.length, most);

  function readFrame(frame: number): Transform[] {
    const words = decoder.decode(bytes.subarray(starts[frame], starts[frame + 1])).split(/[\0- ]+/);
    const locals = skeleton.nodes.map(
      ({ translation: [x, y, z], rotation, scale }): Transform => ({
        translation: [x, y, z],
        rotation,
        scale,
      }),
    );
    for (const [i, { node, axis, isPosition }] of channels.entries()) {
      const [local, value] = [locals[node], numberIn(words[i])];
      if (local && isPosition) local.translation[axis] = value;
      else if (local) local.rotation = multiplyQuats(local.rotation, axisAngle(AXES[axis], value * DEGREE));
    }
    return locals;
  }

  // Some writers give a joint's position as a shift from its offset. It is then about zero.
  const shifted = readFrame(0).flatMap(({ translation }, node) =>
    length(translation) < 0.1 * length(skeleton.nodes[node].translation) ? [node] : [],
  );
  function frameAt(frame: number): Transform[] {
    const locals = readFrame(frame);
    for (const node of shifted)
      locals[node].translation = add(locals[node].translation, skeleton.nodes[node].translation);
    return locals;
  }

  const last = starts.length - 2;
  function poseAt(seconds: number): Transform[] {
    const frame = Math.min(Math.floor(seconds / step + 0.01), last);
    const [from, share] = [frameAt(frame), seconds / step - frame];
    if (share < 0.01 || frame === last) return from;
    return frameAt(frame + 1).map(({ translation, rotation, scale }, node) => ({
      translation: lerp(from[node].translation, translation, share),
      rotation: slerp(from[node].rotation, rotation, share),
      scale,
    }));
  }
  return { skeleton, clips: [{ name: '', duration: last * step, rate: 1 / step, poseAt }] };
}
