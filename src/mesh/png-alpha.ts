// Reads a PNG's alpha channel, within the memory that its header asks for.

import { decode } from 'fast-png';
import { Zlib } from 'fflate';
import { inflateWithin } from '../util/inflate.ts';
import { concatBytes } from '../vrm/container.ts';

/** By the header's colour type. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Bytes of the signature and the header chunk, and of a chunk's length, type and checksum. */
const [HEAD, CHUNK_FRAME] = [33, 12];
/** Bytes that filters, padding and interlacing add for each row, at most. */
const ROW_EXTRA = 8;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Each chunk after the header, up to the last or to the end of a file that is cut off. */
function* chunksOf(bytes: Uint8Array) {
  for (let at = HEAD, type = ''; type !== 'IEND' && at + CHUNK_FRAME <= bytes.length; ) {
    const chunk = bytes.subarray(at, at + CHUNK_FRAME + viewOf(bytes).getUint32(at));
    type = String.fromCharCode(...chunk.subarray(4, 8));
    at += chunk.length;
    yield { type, chunk };
  }
}

/** In a channel, or as a palette's alphas or one colour that is clear. */
export const hasAlpha = (bytes: Uint8Array) =>
  bytes[25] > 3 || [...chunksOf(bytes)].some(({ type }) => type === 'tRNS');

/** The decoder checks no checksum. */
function dataChunk(data: Uint8Array): Uint8Array[] {
  const start = new TextEncoder().encode('sizeIDAT');
  viewOf(start).setUint32(0, data.length);
  return [start, data, new Uint8Array(4)];
}

/**
 * The decoder inflates without a limit. This is the file with its pixels inflated already, and with nothing else to
 * inflate, such as a colour profile. It is undefined if the pixels take more than `size` bytes.
 */
function inflatedPng(bytes: Uint8Array, size: number): Uint8Array | undefined {
  const [kept, data]: Uint8Array[][] = [[bytes.subarray(0, HEAD)], []];
  const chunks = [...chunksOf(bytes)];
  for (const { type, chunk } of chunks) {
    if (type === 'PLTE' || type === 'tRNS') kept.push(chunk);
    if (type === 'IDAT') data.push(chunk.subarray(8, -4));
  }
  const pieces = inflateWithin(concatBytes(data), size);
  if (!pieces) return undefined;
  const store = new Zlib({ level: 0 }, (stored) => kept.push(...dataChunk(stored)));
  for (const [i, piece] of pieces.entries()) store.push(piece, i + 1 === pieces.length);
  return concatBytes([...kept, chunks[chunks.length - 1].chunk]);
}

/** Undefined for an image that takes more than `mostBytes`, or cannot be read. */
export function pngAlpha(bytes: Uint8Array, mostBytes: number) {
  try {
    const [width, height] = [16, 20].map((at) => viewOf(bytes).getUint32(at));
    const size = (width * height * CHANNELS[bytes[25]] * bytes[24]) / 8;
    const png = size <= mostBytes && inflatedPng(bytes, size + ROW_EXTRA * (height + 1));
    if (!png) return undefined;
    const { data, channels, depth, palette, transparency: clear } = decode(png);
    const alpha = new Uint8Array(width * height);
    const rowBytes = Math.ceil((width * depth) / 8);
    function sample(pixel: number, channel: number): number {
      if (depth >= 8) return data[pixel * channels + channel];
      const bit = (pixel % width) * depth;
      return (data[Math.floor(pixel / width) * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
    }
    if (bytes[25] === 3) for (let i = 0; i < alpha.length; i++) alpha[i] = palette?.[sample(i, 0)]?.[3] ?? 255;
    else if (clear)
      for (let i = 0; i < alpha.length; i++)
        alpha[i] = clear.every((value, channel) => value === sample(i, channel)) ? 0 : 255;
    else for (let i = 0; i < alpha.length; i++) alpha[i] = data[(i + 1) * channels - 1] >> (depth - 8);
    return { width, height, alpha };
  } catch {
    return undefined;
  }
}
