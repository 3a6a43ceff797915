// The GLB container, or a bare .gltf: finding the JSON among the bytes, and wrapping new JSON in the same chunks.
import { VrmError } from './errors.ts';
import { enforce } from './limits.ts';
import { sniff } from './sniff.ts';

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
export const BIN_CHUNK = 0x004e4942;
/** Real files have two or three chunks. Anything past this many is treated as stray bytes. */
const MOST_CHUNKS = 1024;

export type ContainerFault = 'bom' | 'nulPadding' | 'unaligned' | 'totalLength' | 'strayBytes';

interface Chunk {
  type: number;
  data: Uint8Array;
}

/** Every array here is a view of the file's bytes, not a copy. */
export interface Container {
  binary: boolean;
  /** Without a byte-order mark, and in a GLB without its padding. */
  json: Uint8Array;
  /** The chunks after the JSON. */
  chunks: Chunk[];
  bin: Uint8Array | undefined;
  faults: ContainerFault[];
}

const aligned = (size: number) => Math.ceil(size / 4) * 4;
const isBlank = (byte: number) => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
const hasBom = (bytes: Uint8Array) => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isGlb = (bytes: Uint8Array) => bytes.length >= 4 && viewOf(bytes).getUint32(0, true) === MAGIC;

export function readContainer(bytes: Uint8Array): Container {
  if (bytes.length === 0) throw new VrmError('empty');
  enforce('fileSize', bytes.length);
  if (isGlb(bytes)) return readGlb(bytes);

  const json = hasBom(bytes) ? bytes.subarray(3) : bytes;
  if (json.find((byte) => !isBlank(byte)) !== 0x7b) throw new VrmError(sniff(bytes));
  enforce('jsonSize', json.length);
  return { binary: false, json, chunks: [], bin: undefined, faults: json === bytes ? [] : ['bom'] };
}

function readGlb(bytes: Uint8Array): Container {
  const [size, view] = [bytes.length, viewOf(bytes)];
  const word = (at: number) => view.getUint32(at, true);
  if (size < 20) throw new VrmError('cutOff', { needed: size >= 12 ? Math.max(word(8), 20) : 20, size });
  if (word(4) !== 2) throw new VrmError('glbVersion', { version: word(4) });
  if (word(16) !== JSON_CHUNK) throw new VrmError('noJson');
  const cutOff = (end: number) => new VrmError('cutOff', { needed: Math.max(end, word(8)), size });
  let at = 20 + word(12);
  if (at > size) throw cutOff(at);
  enforce('jsonSize', word(12));

  const faults = new Set<ContainerFault>();
  let json = bytes.subarray(20, at);
  if (hasBom(json)) {
    faults.add('bom');
    json = json.subarray(3);
  }
  // A line break after the last brace belongs to the text. The padding is the spaces after it, and all from a NUL on.
  const nul = json.indexOf(0, json.findLastIndex((byte) => byte !== 0 && !isBlank(byte)) + 1);
  if (nul >= 0) {
    faults.add('nulPadding');
    json = json.subarray(0, nul);
  }
  const end = json.findLastIndex((byte) => byte !== 0x20) + 1;

  const chunks: Chunk[] = [];
  const fits = (start: number) => start + 8 <= size && word(start + 4) !== 0 && start + 8 + word(start) <= size;
  const isBin = (start: number) => start + 8 <= size && word(start + 4) === BIN_CHUNK;
  while (chunks.length < MOST_CHUNKS) {
    // A length that leaves out its padding is followed by the padding in some files, and not in others.
    if (at % 4 !== 0) {
      faults.add('unaligned');
      if (isBin(aligned(at)) || !(isBin(at) || fits(at))) at = aligned(at);
    }
    if (!fits(at)) {
      if (isBin(at)) throw cutOff(at + 8 + word(at));
      break;
    }
    chunks.push({ type: word(at + 4), data: bytes.subarray(at + 8, at + 8 + word(at)) });
    at += 8 + word(at);
  }
  if (at < size) faults.add('strayBytes');
  if (word(8) !== size) faults.add('totalLength');
  const bin = chunks.find((chunk) => chunk.type === BIN_CHUNK)?.data;
  return { binary: true, json: json.subarray(0, end), chunks, bin, faults: [...faults] };
}

/** A well-formed GLB of this JSON and these chunks, in pieces, so that no binary data is copied. */
export function writeGlb(json: Uint8Array, chunks: Chunk[]): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let total = 12;
  for (const { type, data } of [{ type: JSON_CHUNK, data: json }, ...chunks]) {
    const size = aligned(data.length);
    pieces.push(words(size, type), data, new Uint8Array(size - data.length).fill(type === JSON_CHUNK ? 0x20 : 0));
    total += 8 + size;
  }
  return [words(MAGIC, 2, total), ...pieces];
}

function words(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (const [i, value] of values.entries()) view.setUint32(4 * i, value, true);
  return new Uint8Array(view.buffer);
}

export function concatBytes(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
