import { Unzlib } from 'fflate';

/** Bytes. Deflate expands at most 1,032 times, so one slice gives at most 17 MB. */
const SLICE = 2 ** 14;

/** What a zlib stream inflates to, in pieces, or undefined as soon as that passes `most` bytes. Damaged data throws. */
export function inflateWithin(stream: Uint8Array, most: number): Uint8Array[] | undefined {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const inflater = new Unzlib((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  for (let at = 0; at < stream.length && size <= most; at += SLICE)
    inflater.push(stream.subarray(at, at + SLICE), at + SLICE >= stream.length);
  return size <= most ? pieces : undefined;
}
