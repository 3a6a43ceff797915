// Reads a PNG's alpha channel, within the memory that its header asks for.

import { decode } from 'fast-png';
import { Zlib } from 'fflate';
import { inflateWithin } from '../util/inflate.ts';
import { concatBytes } from '../vrm/container.ts';

export interface AlphaMap {
  width: number;
  height: number;
  alpha: Uint8Array;
}

/** An image of more pixels, or of more bytes than such a one has at 8 bits a channel, is not decoded. */
const MOST_PIXELS = 8192 * 8192;
/** By the header's colour type. Grey and RGB are left out, as they have no alpha. */
const CHANNELS: Record<number, number> = { 3: 1, 4: 2, 6: 4 };
/** Bytes of the signature and the header chunk, and of a chunk's length, type and checksum. */
const [HEAD, CHUNK_FRAME] = [33, 12];
/** Bytes that filters, padding and interlacing add for each row, at most. */
const ROW_EXTRA = 8;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** How many pixels `alphaMapOf` decodes, and the most bytes that they take. Both are 0 for an image that it leaves. */
export function alphaSizeOf(bytes: Uint8Array): { pixels: number; size: number } {
  const none = { pixels: 0, size: 0 };
  if (bytes.length < HEAD || bytes[1] !== 'P'.charCodeAt(0)) return none;
  const [width, height] = [16, 20].map((at) => viewOf(bytes).getUint32(at));
  const pixels = width * height;
  const size = (pixels * CHANNELS[bytes[25]] * bytes[24]) / 8;
  const fits = pixels > 0 && pixels <= MOST_PIXELS && size <= 4 * MOST_PIXELS;
  return fits ? { pixels, size: size + ROW_EXTRA * (height + 1) } : none;
}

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
  let chunk = kept[0];
  for (let at = HEAD, type = ''; type !== 'IEND'; at += chunk.length) {
    chunk = bytes.subarray(at, at + CHUNK_FRAME + viewOf(bytes).getUint32(at));
    type = String.fromCharCode(...chunk.subarray(4, 8));
    if (type === 'PLTE' || type === 'tRNS') kept.push(chunk);
    if (type === 'IDAT') data.push(chunk.subarray(8, -4));
  }
  const pieces = inflateWithin(concatBytes(data), size);
  if (!pieces) return undefined;
  const store = new Zlib({ level: 0 }, (stored) => kept.push(...dataChunk(stored)));
  for (const [i, piece] of pieces.entries()) store.push(piece, i + 1 === pieces.length);
  return concatBytes([...kept, chunk]);
}

/** Undefined for an image that has no alpha, is too large or cannot be read. */
export function alphaMapOf(bytes: Uint8Array): AlphaMap | undefined {
  try {
    const { pixels, size } = alphaSizeOf(bytes);
    const png = pixels > 0 && inflatedPng(bytes, size);
    if (!png) return undefined;
    const { width, height, data, channels, depth, palette } = decode(png);
    const alpha = new Uint8Array(pixels);
    if (palette) {
      const rowBytes = Math.ceil((width * depth) / 8);
      for (let i = 0; i < alpha.length; i++) {
        const bit = (i % width) * depth;
        const byte = data[Math.floor(i / width) * rowBytes + (bit >> 3)];
        alpha[i] = palette[(byte >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)]?.[3] ?? 255;
      }
    } else for (let i = 0; i < alpha.length; i++) alpha[i] = data[(i + 1) * channels - 1] >> (depth - 8);
    return { width, height, alpha };
  } catch {
    return undefined;
  }
}
