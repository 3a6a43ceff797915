// Parses an FBX into records. The parser builds whatever a file claims and gives no cause when it fails, so the file is
// counted first.

import { parseAsciiFBX } from '@babylonjs/loaders/FBX/parsers/fbxAsciiParser.js';
import { parseBinaryFBX } from '@babylonjs/loaders/FBX/parsers/fbxBinaryParser.js';
import type { FBXDocument } from '@babylonjs/loaders/FBX/types/fbxTypes.js';
import { decodeText } from '../../../util/text.ts';
import { VrmError } from '../../../vrm/errors.ts';
import { MOCAP } from '../../parameters.ts';

const { fbx: LIMIT } = MOCAP;
/** Bytes of a value, by its type's letter. A small letter is an array of them. */
const SIZES: Record<string, number> = { B: 1, C: 1, Z: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 };
/** Bytes before a binary file's version. */
const SIGNATURE = 23;

/** Counts numbers that the parser will hold, and refuses the file past the limit. */
type Spend = (numbers: number) => void;

function refuseOld(version: number): void {
  if (version < 7000) throw new VrmError('motionOldFbx', { version: (version / 1000).toFixed(1) });
}

function parseText(bytes: Uint8Array, spend: Spend): FBXDocument {
  refuseOld(Number(/FBXVersion: (\d+)/.exec(decodeText(bytes.subarray(0, 4096)))?.[1]));
  let unclosed = 0;
  for (const byte of bytes) {
    unclosed += Number(byte === 0x7b) - Number(byte === 0x7d);
    // A comma stands for a number, and a colon for a record.
    spend(byte === 0x2c ? 1 : byte === 0x3a ? LIMIT.record : 0);
  }
  if (unclosed > 0) throw new VrmError('motionCutOff');
  return parseAsciiFBX(decodeText(bytes));
}

function parseBinary(original: Uint8Array, spend: Spend): FBXDocument {
  const { buffer } = new Uint8Array(original);
  const view = new DataView(buffer);
  let at = SIGNATURE;
  function take(size: number): number {
    at += size;
    if (at > buffer.byteLength) throw new VrmError('motionCutOff');
    return at - size;
  }
  /** Only the low half of a number of 8 bytes is read. */
  const whole = (size = 4) => view.getUint32(take(size), true);

  const version = whole();
  refuseOld(version);
  const width = version >= 7500 ? 8 : 4;
  // A record starts with the offset of its end, and one of zeros ends a list.
  for (const ends: number[] = []; ; ) {
    const [end, properties] = [whole(width), whole(width), whole(width)];
    take(view.getUint8(take(1)));
    if (end > buffer.byteLength) throw new VrmError('motionCutOff');
    if (end === 0 && ends.length === 0) return parseBinaryFBX(buffer);
    if (end === 0) at = Math.max(at, ends.pop() as number);
    else ends.push(end);
    spend(LIMIT.record + properties);
    for (let left = end && properties; left > 0; left--) {
      const type = String.fromCharCode(view.getUint8(take(1)));
      if (type === 'S' || type === 'R') take(whole());
      else if (SIZES[type]) take(SIZES[type]);
      else if (SIZES[type.toUpperCase()]) {
        const [count, , size] = [whole(), whole(), whole()];
        spend(count);
        take(size);
      } else throw new VrmError('motionDamaged');
    }
    while (at === ends.at(-1)) ends.pop();
    if (at > (ends.at(-1) ?? at)) throw new VrmError('motionDamaged');
  }
}

/** It refuses a file that is old, cut off, damaged or past the limit. */
export function parseFbx(bytes: Uint8Array): FBXDocument {
  const limit = Math.min(LIMIT.mostNumbers, LIMIT.freeNumbers + LIMIT.numbersPerByte * bytes.length);
  let spent = 0;
  function spend(numbers: number): void {
    spent += numbers;
    if (spent > limit) throw new VrmError('motionSize', { limit });
  }
  try {
    return (bytes[0] === 0x4b ? parseBinary : parseText)(bytes, spend);
  } catch (error) {
    throw error instanceof VrmError ? error : new VrmError('motionDamaged');
  }
}
