// An image's alpha, by its format.

import { imageSize } from 'image-size';
import { sumBy } from '../util/arrays.ts';
import { decodeBase64 } from '../util/base64.ts';
import { memo } from '../util/memo.ts';
import { imageBytes } from '../vrm/accessors.ts';
import type { Source } from '../vrm/document.ts';
import type { JsonObject } from '../vrm/json.ts';
import { LIMITS } from '../vrm/limits.ts';
import { cutOutImages } from './cut-out.ts';
import { hasAlpha, pngAlpha } from './png-alpha.ts';

export interface AlphaMap {
  width: number;
  height: number;
  alpha: Uint8Array;
}

export const OPAQUE: AlphaMap = { width: 1, height: 1, alpha: Uint8Array.of(255) };
/** The most that the page draws for one avatar: 2 GiB, or 32 textures of 4096². A small file can claim far more. */
export const MOST_DRAWN_PIXELS = 2 ** 29;
/** A larger image is not decoded. */
const MOST_PIXELS = 8192 * 8192;

/** What an image's header claims. One that cannot be read has no pixels. */
export function headerOf(bytes: Uint8Array): { type?: string; pixels: number } {
  try {
    const { type, width, height } = imageSize(bytes);
    return { type, pixels: width * height };
  } catch {
    return { pixels: 0 };
  }
}

/** How many pixels are decoded for an image's alpha. */
export function alphaPixelsOf(bytes: Uint8Array): number {
  const { type, pixels } = headerOf(bytes);
  return pixels <= MOST_PIXELS && (type === 'webp' || (type === 'png' && hasAlpha(bytes))) ? pixels : 0;
}

const webpMaps = memo((_: Source) => new Map<JsonObject, AlphaMap>());

/** The decoder loads only for a file that needs it, so these are decoded before they are asked for. */
export async function decodeWebps(source: Source): Promise<void> {
  const images = [...cutOutImages(source.json)]
    .map((image) => ({ image, bytes: imageBytes(source, image) }))
    .filter(({ bytes }) => headerOf(bytes).type === 'webp' && alphaPixelsOf(bytes) > 0);
  if (images.length === 0 || sumBy(images, ({ bytes }) => alphaPixelsOf(bytes)) > LIMITS.alphaPixels) return;
  const { default: decoderOf } = await import('@jsquash/webp/codec/dec/webp_dec.js');
  const { default: address } = await import('@jsquash/webp/codec/dec/webp_dec.wasm?url&inline');
  const decoder = await decoderOf({ wasmBinary: decodeBase64(address.slice(address.indexOf(',') + 1)) });
  for (const { image, bytes } of images) {
    const { width = 0, height = 0, data } = decoder.decode(bytes) ?? {};
    const alpha = new Uint8Array(width * height);
    for (let i = 0; data && i < alpha.length; i++) alpha[i] = data[4 * i + 3];
    if (data) webpMaps(source).set(image, { width, height, alpha });
  }
}

/** Nothing for an image that is missing, damaged, too large, or neither PNG, JPEG nor WebP. */
export function alphaMapOf(source: Source, image: JsonObject): AlphaMap | undefined {
  const bytes = imageBytes(source, image);
  const { type, pixels } = headerOf(bytes);
  if (type === 'jpg' || (type === 'png' && !hasAlpha(bytes))) return OPAQUE;
  return type === 'png' && pixels <= MOST_PIXELS ? pngAlpha(bytes, 4 * MOST_PIXELS) : webpMaps(source).get(image);
}
