// Inputs that are large, or that claim to be.
import { constants, deflateSync } from 'node:zlib';
import { packGlb, uint32, unpackGlb } from './files.ts';
import { line, tubeAvatar } from './tubes.ts';

const STRAND = 5;

/** A figure with strands of hair all around it, in rings so wide apart that each adds the same work. */
export function hairyAvatar(joints: number): Uint8Array {
  const strands = Array.from({ length: joints / STRAND }, (_, i) => {
    const radius = 0.12 + 0.02 * Math.sqrt(i);
    const at = (k: number) => [radius * Math.sin(2.4 * i), 1.5 - 0.08 * k, radius * Math.cos(2.4 * i)];
    return line(`Hair${i}_`, 'head', [...Array(STRAND + 1).keys()].map(at));
  });
  const { bytes, nodeOf } = tubeAvatar('0.x', strands.flat());
  const { json, chunks } = unpackGlb(bytes);
  const bones = strands.map(([{ name }]) => nodeOf(name));
  json.extensions.VRM.secondaryAnimation.boneGroups = [{ comment: 'Hair', bones, stiffiness: 0.5, dragForce: 0.4 }];
  return packGlb(json, chunks);
}

/** A .vrma of two keys, in which the hips slowly turn and bow. */
export function longClip(seconds: number): Uint8Array {
  const data = new Uint8Array(Float32Array.of(0, seconds, 0, 0, 0, 1, 0.5, 0.5, 0, Math.SQRT1_2).buffer);
  const accessor = { bufferView: 0, componentType: 5126, count: 2 };
  const json = {
    asset: { version: '2.0' },
    extensions: { VRMC_vrm_animation: { specVersion: '1.0', humanoid: { humanBones: { hips: { node: 0 } } } } },
    nodes: [{ translation: [0, 1, 0] }],
    buffers: [{ byteLength: data.length }],
    bufferViews: [{ buffer: 0, byteLength: data.length }],
    accessors: [
      { ...accessor, type: 'SCALAR' },
      { ...accessor, type: 'VEC4', byteOffset: 8 },
    ],
    animations: [
      { channels: [{ sampler: 0, target: { node: 0, path: 'rotation' } }], samplers: [{ input: 0, output: 1 }] },
    ],
  };
  return packGlb(json, [{ type: 'BIN\0', data }]);
}

/** A zlib stream of so many mebibytes of zeros, made by repeating one flushed block. Its checksum is wrong. */
export function zeros(mebibytes: number): Buffer {
  const block = deflateSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([block, ...Array(mebibytes - 1).fill(block.subarray(2)), Buffer.of(3, 0, 0, 0, 0, 0)]);
}

type FbxRecord = [name: string, properties: Buffer[], children?: FbxRecord[]];

export const fbxArray = (type: string, count: number, packed: Buffer) =>
  Buffer.concat([Buffer.from(type), uint32(count), uint32(1), uint32(packed.length), packed]);
export const fbxId = (id: number) => Buffer.concat([Buffer.from('I'), uint32(id)]);
export const fbxText = (text: string) => Buffer.concat([Buffer.from('S'), uint32(text.length), Buffer.from(text)]);

/** A binary FBX 7.4. */
export function fbxFile(...records: FbxRecord[]): Buffer {
  function listAt(start: number, list: FbxRecord[]): Buffer {
    let bytes = Buffer.alloc(0);
    for (const [name, properties, children] of list) {
      const own = Buffer.concat([Buffer.of(name.length), Buffer.from(name), ...properties]);
      const ownEnd = start + bytes.length + 12 + own.length;
      const below = children ? listAt(ownEnd, children) : Buffer.alloc(0);
      const head = [ownEnd + below.length, properties.length, own.length - name.length - 1].map(uint32);
      bytes = Buffer.concat([bytes, ...head, own, below]);
    }
    return Buffer.concat([bytes, Buffer.alloc(13)]);
  }
  const header = Buffer.concat([Buffer.from('Kaydara FBX Binary  \0\x1a\0'), uint32(7400)]);
  return Buffer.concat([header, listAt(header.length, records), Buffer.alloc(170)]);
}

/** A PNG whose header says RGBA at 8 bits. Its checksums are zero. */
export function pngFile(side: number, ...chunks: [type: string, data: Buffer][]): Buffer {
  const big = (value: number) => uint32(value).reverse();
  const header = Buffer.concat([big(side), big(side), Buffer.of(8, 6, 0, 0, 0)]);
  const all: typeof chunks = [['IHDR', header], ...chunks, ['IEND', Buffer.alloc(0)]];
  const framed = all.flatMap(([type, data]) => [big(data.length), Buffer.from(type), data, big(0)]);
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...framed]);
}
