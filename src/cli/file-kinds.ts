// Keeps one kind of file from being written over another, or under another's name.

import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { formatOf } from '../mocap/format.ts';
import { motionKindOf } from '../vrm/animation.ts';
import { isGlb } from '../vrm/container.ts';
import { extensionOf, type JsonObject } from '../vrm/json.ts';
import { LIMITS } from '../vrm/limits.ts';
import { parseJson } from '../vrm/parse.ts';
import { onDisk } from './file-names.ts';

/** What the commands write. The first ending is the usual one. */
const OUTPUTS = {
  avatar: { words: 'an avatar', endings: ['.vrm', '.glb', '.gltf'] },
  vrma: { words: 'a VRM animation', endings: ['.vrma', '.glb'] },
  preset: { words: 'a preset', endings: ['.json'] },
};
const KNOWN_ENDINGS = [...Object.values(OUTPUTS).flatMap(({ endings }) => endings), '.bvh', '.fbx', '.vmd'];
/** Bytes before the JSON of a GLB. The JSON's length is 8 before their end. */
const GLB_HEADER = 20;

export type OutputKind = keyof typeof OUTPUTS;

function describeJson(json: JsonObject): string | undefined {
  if (['VRM', 'VRMC_vrm', 'VRMC_springBone'].some((name) => extensionOf(json, name))) return OUTPUTS.avatar.words;
  if (motionKindOf(json) === 'vrma') return OUTPUTS.vrma.words;
  if (json.asset) return motionKindOf(json) ? 'a glTF motion' : 'a glTF model';
  if (json.version && json.springs) return OUTPUTS.preset.words;
  return Object.keys(json).length > 0 ? 'other JSON data' : undefined;
}

/** What a file holds, in words, where that can be told. Only its start and its JSON are read. */
async function describeFile(path: string): Promise<string | undefined> {
  const read = (start: number, size: number) =>
    buffer(createReadStream(onDisk(path), { start, end: start + Math.min(size, LIMITS.jsonSize) - 1 }));
  const head = await read(0, 256);
  const format = formatOf(head);
  if (format) return `a motion or model in ${format.toUpperCase()}`;
  try {
    if (!isGlb(head) && !/^\s*\{/.test(head.toString())) return undefined;
    const text = isGlb(head) ? await read(GLB_HEADER, head.readUInt32LE(GLB_HEADER - 8)) : await read(0, Infinity);
    return describeJson(parseJson(text.subarray(text.indexOf('{'), text.lastIndexOf('}') + 1)).json);
  } catch {
    return undefined;
  }
}

/** `isTaken` says that a file with some content is there. Where that content is damaged or unknown, the ending decides. */
export async function requireKind(path: string, kind: OutputKind, isTaken: boolean): Promise<void> {
  const { words, endings } = OUTPUTS[kind];
  const ending = extname(path).toLowerCase();
  const found = isTaken ? await describeFile(path) : undefined;
  if (found ? found === words : endings.includes(ending)) return;
  const advice = `Name a new ${endings[0]} file.`;
  if (isTaken) throw new Error(`It holds ${found ?? 'another kind of data'}, which ${words} would replace. ${advice}`);
  if (KNOWN_ENDINGS.includes(ending)) throw new Error(`The output is ${words}, which is no ${ending} file. ${advice}`);
}
