import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { VrmError } from '../../src/vrm/errors.ts';
import { packChunks, packGlb, sampleBytes, unpackGlb } from '../support/files.ts';
import { avatarV0, avatarV1, tuned } from '../support/tuned-avatars.ts';

const raw = (text: string) => Buffer.from(text, 'latin1');
const many = <T>(count: number, item: (index: number) => T) => Array.from({ length: count }, (_, i) => item(i));
const v1With = (fields: object, chunks = []) => packGlb({ ...avatarV1(), ...fields }, chunks);
const withExtras = (text: string) =>
  packGlb(JSON.stringify({ ...avatarV1(), extras: 0 }).replace('"extras":0', `"extras":${text}`));
const line = (count: number) => many(count, (i) => (i + 1 < count ? { children: [i + 1] } : {}));
const withData = (fields: object) =>
  v1With({ buffers: [{ byteLength: 8 }], bufferViews: [{ buffer: 0, byteLength: 8 }], ...fields }, [
    { type: 'BIN\0', data: Buffer.alloc(8) },
  ]);

/** The message that refuses a file, if any. An error that is not our own fails the test. */
function refusalOf(bytes: Uint8Array) {
  try {
    openDocument(bytes);
  } catch (error) {
    if (error instanceof VrmError) return error.message;
    throw error;
  }
}

describe('a refusal names the cause and the next step', () => {
  it.each([
    ['an empty file', raw(''), /empty.*again/],
    [
      'a Git LFS pointer',
      raw('version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n'),
      /LFS.*git lfs pull/,
    ],
    ['a web page', raw('\xef\xbb\xbf\n<!DOCTYPE html><html>'), /web page.*download/],
    ['a ZIP archive', raw('PK\x03\x04\x14\0avatar.vrm'), /ZIP.*Unpack/],
    ['a VRoid project', raw('PK\x03\x04\x14\0v1model/data.bin'), /VRoid Studio project.*export/],
    ['a binary FBX', raw('Kaydara FBX Binary  \0'), /FBX.*Convert/],
    ['a text FBX', raw('; FBX 7.4.0 project file'), /FBX.*Convert/],
    ['a PMX', raw('PMX \0\0\0@'), /MMD.*Convert/],
    ['a Unity package', gzipSync('asset'), /Unity package.*Import/],
    ['a picture', raw('\x89PNG\r\n'), /not a VRM.*Choose/],
    ['JSON that is no glTF', raw('{"error":"Not found"}'), /not a VRM.*Choose/],
    ['a plain GLB', v1With({ extensions: {} }), /no VRM data.*original/],
    ['an animation', v1With({ extensions: { VRMC_vrm_animation: {} } }), /animation.*Open/],
    ['a glTF 1 file', packGlb(avatarV1()).fill(1, 4, 5), /glTF 1.*Export/],
    ['a GLB with no JSON', packChunks([{ type: 'BIN\0', data: Buffer.alloc(4) }]), /damaged.*Export/],
    ['broken JSON', packGlb('{"asset":}'), /JSON cannot be read.*Export/],
    ['a node that is its own child', v1With({ nodes: [{ children: [0] }] }), /node 0 is its own ancestor.*Export/],
    [
      'a cycle under a root',
      v1With({ nodes: [{ children: [1] }, { children: [2] }, { children: [1] }] }),
      /node [12] is its own/,
    ],
    [
      'a view past its buffer',
      withData({ bufferViews: [{ buffer: 0, byteOffset: 4, byteLength: 8 }] }),
      /bufferViews\/0 claims/,
    ],
    [
      'an accessor past its view',
      withData({ accessors: [{ bufferView: 0, componentType: 5126, type: 'SCALAR', count: 3 }] }),
      /accessors\/0 claims/,
    ],
    [
      'a huge accessor with no data',
      withData({ accessors: [{ componentType: 5126, type: 'VEC3', count: 1e9 }] }),
      /accessors\/0 claims/,
    ],
  ])('for %s', (_, bytes, message) => {
    expect(refusalOf(bytes)).toMatch(message);
  });

  it('for a file that is cut off, wherever the cut is', () => {
    const whole = withData({});
    for (let size = 4; size < whole.length; size++)
      expect(refusalOf(whole.subarray(0, size))).toMatch(/cut off.*again/);
    const sample = sampleBytes();
    expect(refusalOf(sample.subarray(0, -1))).toContain(`needs ${sample.length.toLocaleString('en-US')} bytes`);
  });
});

describe('the limits', () => {
  const joints = (count: number) => many(count, () => ({ node: 1 }));
  const v0Roots = (count: number) => packGlb(avatarV0({ boneGroups: [{ bones: many(count, () => 2) }] }));
  const wired = (count: number) =>
    avatarV1({
      colliders: joints(1),
      colliderGroups: [{ colliders: many(count, () => 0) }],
      springs: [{ joints: joints(1001), colliderGroups: [0] }],
    });

  it.each([
    ['nodes', 100_000, (n) => v1With({ nodes: many(n, () => ({})) }), /100,000 nodes/],
    ['levels of nodes', 1000, (n) => v1With({ nodes: line(n) }), /1,000 deep/],
    ['levels of JSON', 256, (n) => withExtras('['.repeat(n - 1) + ']'.repeat(n - 1)), /256 deep/],
    ['1.0 joints', 20_000, (n) => packGlb(avatarV1({ springs: [{ joints: joints(n) }] })), /20,000 joints/],
    ['0.x joints', 20_000, v0Roots, /20,000 joints/],
    ['1.0 colliders', 5000, (n) => packGlb(avatarV1({ colliders: joints(n) })), /5,000 colliders/],
    [
      '0.x colliders',
      5000,
      (n) => packGlb(avatarV0({ colliderGroups: [{ node: 0, colliders: joints(n) }] })),
      /5,000 colliders/,
    ],
    ['1.0 groups', 5000, (n) => packGlb(avatarV1({ colliderGroups: joints(n) })), /5,000 collider groups/],
    ['0.x groups', 5000, (n) => packGlb(avatarV0({ colliderGroups: joints(n) })), /5,000 collider groups/],
    ['bone groups', 20_000, (n) => packGlb(avatarV0({ boneGroups: joints(n) })), /20,000 springs or bone groups/],
    ['colliders on each of 1,000 joints', 5000, (n) => packGlb(wired(n)), /collision tests/],
  ])('allow as many %s as %i, and no more', (_, limit, build, message) => {
    expect(refusalOf(build(limit))).toBeUndefined();
    expect(refusalOf(build(limit + 1))).toMatch(message);
  });

  it('count each 0.x root with all its descendants', () => {
    const avatar = { ...avatarV0({ boneGroups: [{ bones: many(100_000, () => 0) }] }), nodes: line(1000) };
    expect(refusalOf(packGlb(avatar))).toMatch(/20,000 joints/);
  });

  it('do not count brackets inside text', () => {
    expect(refusalOf(withExtras(`"\\"${'['.repeat(300)}"`))).toBeUndefined();
  });

  it('refuse a file over 1 GiB, JSON over 64 MiB, and millions of empty lists', () => {
    expect(refusalOf(new Uint8Array(2 ** 30 + 1))).toMatch(/1 GiB/);
    expect(refusalOf(packGlb(Buffer.alloc(64 * 2 ** 20 + 4, '{')))).toMatch(/64 MiB/);
    expect(refusalOf(withExtras(`[${'[],'.repeat(2_000_000)}0]`))).toMatch(/objects and lists/);
  });
});

it('a file with damaged bytes is refused with our own error, or opens and exports well formed', () => {
  const files = [withData({}), packGlb(avatarV0())];
  const damage = fc.tuple(fc.nat(), fc.constantFrom(...raw('\0\xff019-.e"[]{},: ')));
  const property = fc.property(
    fc.constantFrom(...files),
    fc.array(damage, { minLength: 1, maxLength: 2 }),
    (file, changes) => {
      const bytes = file.slice();
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      if (refusalOf(bytes) || openDocument(bytes).rig.chains.every((chain) => chain.joints.length === 0)) return;
      expect(unpackGlb(tuned(bytes, { dragForce: 0.875 })).text).toContain('"dragForce":0.875');
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
