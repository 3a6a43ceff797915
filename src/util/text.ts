import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js';

/** The text of a file that people save: UTF-8, or what its byte-order mark says. */
export const decodeText = (bytes: Uint8Array, options?: { fatal: boolean }) =>
  new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', options).decode(bytes);
