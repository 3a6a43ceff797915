// GLB files by the letter of the glTF specification. Nothing here uses src, so it can judge it.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSample } from '../../scripts/sample/index.ts';

export interface Chunk {
  /** Four characters, such as `JSON` or `BIN\0`. */
  type: string;
  data: Uint8Array;
}

export function uint32(value: number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** A GLB of exactly these chunks, with no padding added. */
export function packChunks(chunks: Chunk[]) {
  const body = chunks.flatMap(({ type, data }) => [uint32(data.length), Buffer.from(type, 'latin1'), data]);
  const total = body.reduce((sum, piece) => sum + piece.length, 12);
  return new Uint8Array(Buffer.concat([Buffer.from('glTF'), uint32(2), uint32(total), ...body]));
}

export const padded = (data: Uint8Array, byte: number) => Buffer.concat([data, Buffer.alloc(-data.length & 3, byte)]);

/** A well-formed GLB. `json` is an object, or its text, or the bytes of its text. */
export function packGlb(json: object | string, chunks: Chunk[] = []) {
  const text = json instanceof Uint8Array ? json : Buffer.from(typeof json === 'string' ? json : JSON.stringify(json));
  const rest = chunks.map(({ type, data }) => ({ type, data: padded(data, 0) }));
  return packChunks([{ type: 'JSON', data: padded(text, 0x20) }, ...rest]);
}

/** Throws unless the GLB is well formed. `text` has one character a byte; `chunks` are those after the JSON. */
export function unpackGlb(bytes: Uint8Array) {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.toString('latin1', 0, 4) !== 'glTF' || file.readUInt32LE(4) !== 2) throw new Error('Not a GLB.');
  if (file.readUInt32LE(8) !== file.length) throw new Error('The total length is wrong.');
  const all = [];
  for (let at = 12; at < file.length; at += 8 + file.readUInt32LE(at)) {
    const end = at + 8 + file.readUInt32LE(at);
    if (end % 4 !== 0 || end > file.length) throw new Error(`The chunk at ${at} is unaligned or too long.`);
    all.push({ type: file.toString('latin1', at + 4, at + 8), data: file.subarray(at + 8, end) });
  }
  const [first, ...chunks] = all;
  if (first.type !== 'JSON') throw new Error('The first chunk is not JSON.');
  return { json: JSON.parse(first.data.toString()), text: first.data.toString('latin1').replace(/ +$/, ''), chunks };
}

/** Far quicker than `toEqual` on megabytes. */
export const sameBytes = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

/** Building a sample takes over a second, so the files of a test run share one. */
export function sampleBytes(version: '1.0' | '0.x' = '1.0') {
  const folder = process.env.SWAY_RUN_FOLDER;
  if (!folder) return buildSample(version);
  const path = join(folder, `sample-${version}.vrm`);
  if (!existsSync(path)) {
    writeFileSync(`${path}.${process.pid}`, buildSample(version));
    renameSync(`${path}.${process.pid}`, path);
  }
  return new Uint8Array(readFileSync(path));
}

/** The Khronos validator's errors, each as its code and pointer. */
export async function validatorErrors(bytes: Uint8Array): Promise<string[]> {
  const validator = createRequire(import.meta.url)('gltf-validator');
  const { issues } = await validator.validateBytes(new Uint8Array(bytes), { maxIssues: 0 });
  const messages: { severity: number; code: string; pointer?: string }[] = issues.messages;
  return messages.filter(({ severity }) => severity === 0).map(({ code, pointer }) => `${code} ${pointer ?? ''}`);
}
