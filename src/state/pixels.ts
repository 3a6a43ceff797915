import { imageSize } from 'image-size';

/** The most that the page decodes for one avatar: 2 GiB, or 32 textures of 4096². A small file can claim far more. */
export const MOST_PIXELS = 2 ** 29;

/** What an image's header claims. One that cannot be read has none, and the browser will not decode it either. */
export function pixelsOf(image: Uint8Array): number {
  try {
    const { width, height } = imageSize(image);
    return width * height;
  } catch {
    return 0;
  }
}
