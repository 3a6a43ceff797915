// Prepares an FBX for three.js's loader, which builds whatever a file claims and gives no cause when it fails.

import { inflateWithin } from '../../util/inflate.ts';
import { concatBytes } from '../../vrm/container.ts';
import { VrmError } from '../../vrm/errors.ts';
import { MOCAP } from '../parameters.ts';

const { fbx: LIMIT } = MOCAP;
/** Bytes of a value, by its type's letter. A small letter is an array of them. */
const SIZES: Record<string, number> = { B: 1, C: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 };
/** Bytes before the first record of a binary file, and at most after the last. */
const [HEADER, FOOTER] = [27, 176];
/** This is put before a text file. The loader mistakes one for binary if certain early letters match that signature. */
const COMMENT = `${';'.repeat(400)}\n`;
/** The loader builds this type of object with as many points as its order says. Under another name it is left empty. */
const [CURVE, NO_CURVE] = ['NurbsCurve', 'EmptyCurve'];

const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];

/** Counts numbers that the loader will hold, and refuses the file past the limit. */
type Spend = (numbers: number) => void;

function refuseOld(version: number): void {
  if (version < 7000) throw new VrmError('motionOldFbx', { version: (version / 1000).toFixed(1) });
}

/** The loader adds a key of four numbers for each half turn between two keys. */
function spendOnTurns(degrees: ArrayLike<number>, spend: Spend): void {
  for (let i = 1; i < degrees.length; i++) spend(4 * Math.floor(Math.abs(degrees[i] - degrees[i - 1]) / 180) || 0);
}

function prepareText(bytes: Uint8Array, spend: Spend): Uint8Array<ArrayBuffer> {
  refuseOld(Number(/FBXVersion: (\d+)/.exec(decoder.decode(bytes.subarray(0, 4096)))?.[1]));
  let unclosed = 0;
  for (const byte of bytes) {
    unclosed += Number(byte === 0x7b) - Number(byte === 0x7d);
    // A comma stands for a number, and a line for a record.
    spend(byte === 0x2c ? 1 : byte === 0x0a ? LIMIT.record : 0);
  }
  if (unclosed > 0) throw new VrmError('motionCutOff');
  const text = decoder.decode(bytes);
  for (const [, keys] of text.matchAll(/KeyValueFloat:[^{]*\{\s*a:([^}]*)/g))
    spendOnTurns(keys.split(',').map(Number.parseFloat), spend);
  return encoder.encode(COMMENT + text.replaceAll(`"${CURVE}"`, `"${NO_CURVE}"`));
}

/** Reads record after record as the loader does, whatever their nesting. */
function prepareBinary(original: Uint8Array, spend: Spend): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(original);
  const view = new DataView(bytes.buffer);
  let at = HEADER - 4;
  function take(size: number): Uint8Array {
    at += size;
    if (at > bytes.length) throw new VrmError('motionCutOff');
    return bytes.subarray(at - size, at);
  }
  /** Only the low half of a number of 8 bytes is read. */
  const whole = (size = 4) => view.getUint32(take(size).byteOffset, true);

  function readArray(name: string, type: string): void {
    const [start, count, isPacked, packedSize] = [at, whole(), whole() !== 0, whole()];
    spend(count);
    const size = count * SIZES[type.toUpperCase()];
    const pieces = isPacked ? inflateWithin(take(packedSize), size) : [take(size)];
    if (!pieces) throw new VrmError('motionDamaged');
    if (name === 'KeyValueFloat') {
      if (type !== 'f' && type !== 'd') throw new VrmError('motionDamaged');
      spendOnTurns(new (type === 'f' ? Float32Array : Float64Array)(concatBytes(pieces).buffer), spend);
    }
    // A motion needs no faces, and building them takes ten times their numbers.
    if (name === 'PolygonVertexIndex' && isPacked) view.setUint32(start, 0);
  }

  const version = whole();
  refuseOld(version);
  const width = version >= 7500 ? 8 : 4;
  // A record starts with the offset of its end, and one of zeros ends a list. The loader reads on until the footer.
  for (let topEnd = at, isClosed = false; !isClosed || at + FOOTER < bytes.length; ) {
    const isAtTop = at >= topEnd;
    const [end, properties] = [whole(width), whole(width), whole(width)];
    if (end > bytes.length) throw new VrmError('motionCutOff');
    const name = decoder.decode(take(take(1)[0]));
    if (isAtTop) [topEnd, isClosed] = [end, end === 0];
    if (end === 0) continue;
    spend(LIMIT.record + properties);
    for (let left = properties; left > 0; left--) {
      const type = String.fromCharCode(take(1)[0]);
      if (type === 'S' || type === 'R') {
        const text = take(whole());
        if (decoder.decode(text.subarray(0, CURVE.length)) === CURVE) text.set(encoder.encode(NO_CURVE));
      } else if (SIZES[type]) take(SIZES[type]);
      else if (SIZES[type.toUpperCase()]) readArray(name, type);
      else throw new VrmError('motionDamaged');
    }
  }
  return bytes;
}

/** A copy for the loader. It refuses a file that is old, cut off or past the limit. */
export function fbxInput(bytes: Uint8Array): ArrayBuffer {
  const limit = Math.min(LIMIT.mostNumbers, LIMIT.freeNumbers + LIMIT.numbersPerByte * bytes.length);
  let spent = 0;
  function spend(numbers: number): void {
    spent += numbers;
    if (spent > limit) throw new VrmError('motionSize', { limit });
  }
  return (bytes[0] === 0x4b ? prepareBinary : prepareText)(bytes, spend).buffer;
}
