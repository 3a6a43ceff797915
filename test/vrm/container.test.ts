import { describe, expect, it } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { packChunks, packGlb, padded, sameBytes, uint32 } from '../support/files.ts';
import { avatarV0, avatarV1, exported, tuned } from '../support/tuned-avatars.ts';

const BOM = '\ufeff';
const BIN = { type: 'BIN\0', data: Buffer.from([1, 2, 3, 4, 5, 6, 7, 0]) };
const EXTRA = { type: 'XTRA', data: Buffer.from('note') };

const jsonChunk = (data: Uint8Array) => ({ type: 'JSON', data });
const withWord = (bytes: Uint8Array, at: number, word: number) => Buffer.from(bytes).fill(uint32(word), at, at + 4);

describe.each([
  ['1.0', avatarV1()],
  ['0.x', avatarV0()],
])('a VRM %s file', (_, avatar) => {
  const textOf = (spaces: number) =>
    JSON.stringify(
      { ...avatar, buffers: [{ byteLength: 7 }], bufferViews: [{ buffer: 0, byteLength: 7 }] },
      null,
      spaces,
    );
  // One byte past a boundary, so that three bytes of padding are due.
  const text = textOf(0).padStart(Math.ceil(textOf(0).length / 4) * 4 + 1);
  const json = Buffer.from(text);
  const sound = packGlb(text, [BIN]);
  const edited = (from: string) => from.replace('0.25', '0.125');

  it.each([
    ['unaligned JSON', packChunks([jsonChunk(json), BIN])],
    ['a JSON length that leaves out its padding', withWord(sound, 12, json.length)],
    ['JSON padded with NULs', packChunks([jsonChunk(padded(json, 0)), BIN])],
    ['a byte-order mark', packGlb(BOM + text, [BIN])],
    [
      'an unaligned binary chunk',
      packChunks([jsonChunk(padded(json, 0x20)), { ...BIN, data: BIN.data.subarray(0, 7) }]),
    ],
    ['a total length of 0', withWord(sound, 8, 0)],
    ['a total length that is too small', withWord(sound, 8, sound.length - 8)],
    ['a total length that is too large', withWord(sound, 8, 2 ** 32 - 1)],
    ['stray bytes at its end', Buffer.concat([sound, Buffer.from('\r\n')])],
  ])('with %s is kept as it is until edited, and then is well formed', (_, bytes) => {
    expect(openDocument(bytes).source.container.faults).not.toEqual([]);
    expect(sameBytes(exported(openDocument(bytes)), bytes)).toBe(true);
    expect(new Uint8Array(tuned(bytes, { dragForce: 0.125 }))).toEqual(packGlb(edited(text), [BIN]));
  });

  it.each([
    ['chunks after the binary one', text, [BIN, EXTRA, EXTRA]],
    ['a chunk before the binary one', text, [EXTRA, BIN]],
    ['an empty chunk', text, [BIN, { ...EXTRA, data: Buffer.alloc(0) }]],
    ['pretty-printed JSON that ends in a line break', `${textOf(2)}\r\n`, [BIN]],
  ])('keeps %s through an edit', (_, text, chunks) => {
    const bytes = packGlb(text, chunks);
    expect(openDocument(bytes).source.container.faults).toEqual([]);
    expect(new Uint8Array(tuned(bytes, { dragForce: 0.125 }))).toEqual(packGlb(edited(text), chunks));
  });

  it('opens from the middle of a larger buffer', () => {
    const view = Buffer.concat([Buffer.alloc(3), sound, Buffer.alloc(5)]).subarray(3, -5);
    expect(new Uint8Array(tuned(view, { dragForce: 0.125 }))).toEqual(packGlb(edited(text), [BIN]));
  });

  it.each(['', BOM])('stays a .gltf, in its layout (start %j)', (start) => {
    const gltf = `${JSON.stringify(avatar, null, '\t')}\n`;
    expect(tuned(Buffer.from(start + gltf), { dragForce: 0.125 }).toString()).toBe(edited(gltf));
  });
});

it.each(['1.0-beta', '1.0-draft', undefined])('opens springs with no humanoid and the version %s', (specVersion) => {
  const { VRMC_springBone } = avatarV1({ specVersion }).extensions;
  const { rig } = openDocument(packGlb({ ...avatarV1(), extensions: { VRMC_springBone } }));
  expect(rig).toMatchObject({ version: '1.0', chains: [{ joints: [{ node: 1, tail: 2 }] }] });
});
