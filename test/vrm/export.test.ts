import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { settingsOf } from '../../src/vrm/rig.ts';
import { corpusFiles, corpusKinds, hasCorpus } from '../support/corpus.ts';
import { packGlb, sameBytes, sampleBytes, unpackGlb, validatorErrors } from '../support/files.ts';
import { awkwardRig } from '../support/rigs.ts';
import { loadScene } from '../support/three-vrm.ts';
import { avatarV0, avatarV1, exported, tuned, withValues } from '../support/tuned-avatars.ts';

const NUMBERS = { stiffness: 1.375, gravityPower: 0.0625, dragForce: 0.8125, hitRadius: 0.003 };

/** The text with each of the four numbers' fields taken out. */
const withoutNumbers = (text: string) =>
  text.replace(/,?\s*"(stiffi?ness|gravityPower|dragForce|hitRadius)"\s*:\s*[-+.\deE]+/g, '');

function expectUnchanged(bytes: Uint8Array) {
  expect(sameBytes(exported(openDocument(bytes)), bytes)).toBe(true);
}

const jointsOf = async (file: Uint8Array) => [...(await loadScene(file, { threeVrm: true })).springs.joints];

async function expectOnlyValuesChanged(bytes: Uint8Array) {
  const result = tuned(bytes, NUMBERS);
  if (openDocument(bytes).rig.chains.length === 0) return expect(sameBytes(result, bytes)).toBe(true);
  const [before, after] = [unpackGlb(bytes), unpackGlb(result)];
  expect(withoutNumbers(after.text)).toBe(withoutNumbers(before.text));
  expect(after.chunks.map(({ type }) => type)).toEqual(before.chunks.map(({ type }) => type));
  expect(after.chunks.every(({ data }, i) => sameBytes(data, before.chunks[i].data))).toBe(true);
  expect(await validatorErrors(bytes)).toEqual(expect.arrayContaining(await validatorErrors(result)));
}

async function expectThreeVrmToRead(bytes: Uint8Array) {
  const [old, joints] = [await jointsOf(bytes), await jointsOf(tuned(bytes, NUMBERS))];
  expect(joints.map(({ settings }) => settings)).toEqual(old.map(({ settings }) => ({ ...settings, ...NUMBERS })));
}

describe.each(['1.0', '0.x'] as const)('exporting the VRM %s sample', (version) => {
  it('gives the same bytes with no edits', () => expectUnchanged(sampleBytes(version)));

  it('changes only the edited values', () => expectOnlyValuesChanged(sampleBytes(version)));

  it('gives three-vrm the new values', () => expectThreeVrmToRead(sampleBytes(version)));

  it('copies no binary data', () => {
    const bytes = sampleBytes(version);
    const pieces = exportDocument(withValues(openDocument(bytes), NUMBERS));
    const shared = pieces.filter((piece) => piece.buffer === bytes.buffer).map((piece) => piece.length);
    expect(shared).toEqual(unpackGlb(bytes).chunks.map(({ data }) => data.length));
  });

  it('leaves the document before an edit as it was', () => {
    const doc = openDocument(sampleBytes(version));
    withValues(doc, NUMBERS);
    expect(JSON.stringify(doc.json)).toBe(JSON.stringify(unpackGlb(sampleBytes(version)).json));
  });
});

it.each(['1.0', '0.x'] as const)(
  'changes only the values of random VRM %s rigs, and three-vrm reads them',
  async (version) => {
    for (let seed = 0; seed < 15; seed++) {
      const { json } = unpackGlb(
        awkwardRig(version, seed, ['branches', 'skippedNodes', 'centers', 'extendedColliders']),
      );
      const bytes = packGlb(JSON.stringify(json, null, seed % 3), [
        { type: 'XTRA', data: Buffer.alloc(seed + 1, seed) },
      ]);
      await expectOnlyValuesChanged(bytes);
      await expectThreeVrmToRead(bytes);
    }
  },
);

describe.skipIf(!hasCorpus)('exporting real avatars', () => {
  it('gives the same bytes with no edits', () => {
    for (const { path } of [...corpusFiles(), ...corpusFiles('.gltf')]) expectUnchanged(readFileSync(path));
  });

  it.each(corpusKinds())('changes only the edited values of $name', ({ path }) =>
    expectOnlyValuesChanged(readFileSync(path)),
  );

  it.for(corpusKinds())('gives three-vrm the new values of $name', async ({ path }, { skip }) => {
    await jointsOf(readFileSync(path)).catch(() => skip('three-vrm cannot load the original'));
    await expectThreeVrmToRead(readFileSync(path));
  });
});

describe('an edit', () => {
  const respelt = (text: string) => packGlb(JSON.stringify(avatarV1()).replace('"dragForce":0.25', text));

  it('that is edited back gives the same bytes', () => {
    const bytes = respelt('"dragForce":2.50e-1');
    const there = withValues(openDocument(bytes), { dragForce: 1, stiffness: 2 });
    expect(sameBytes(exported(withValues(there, { dragForce: 0.25, stiffness: undefined })), bytes)).toBe(true);
  });

  it('keeps the spelling of a value that it sets to what it was', () => {
    const result = tuned(respelt('"dragForce":"0.25","stiffness":1'), { dragForce: 0.25, stiffness: 2 });
    expect(unpackGlb(result).text).toContain('"dragForce":"0.25","stiffness":2}');
  });

  it('keeps the bare NaN and Infinity beside it', () => {
    const others = '"hitRadius":NaN,"gravityPower": -Infinity,"dragForce":';
    expect(sameBytes(tuned(respelt(`${others}0.25`), { dragForce: 0.5 }), respelt(`${others}0.5`))).toBe(true);
  });

  it('adds a missing field in the layout of its neighbours', () => {
    const pretty = (joint: object) =>
      JSON.stringify(avatarV1({ springs: [{ joints: [joint, { node: 2 }] }] }), null, 2);
    const result = tuned(packGlb(pretty({ node: 1 })), { stiffness: 2, dragForce: 1 });
    expect(unpackGlb(result).text).toBe(pretty({ node: 1, stiffness: 2, dragForce: 1 }));
  });

  it('removes every copy of a repeated field, so that no earlier one takes over', () => {
    const result = tuned(respelt('"dragForce":1,"dragForce":0.25'), { dragForce: undefined });
    expect(unpackGlb(result).json.extensions.VRMC_springBone.springs[0].joints[0]).toEqual({ node: 1 });
  });

  it('is stored in 0.x under its spelling of stiffness, with z mirrored', () => {
    const result = tuned(packGlb(avatarV0()), { stiffness: 2, gravityDir: [0.6, 0, 0.8] });
    expect(unpackGlb(result).json.extensions.VRM.secondaryAnimation.boneGroups).toEqual([
      { bones: [1], dragForce: 0.25, stiffiness: 2, gravityDir: { x: 0.6, y: 0, z: -0.8 } },
    ]);
  });

  it('goes to the 1.0 springs where a file has both versions', () => {
    const { VRM } = avatarV0().extensions;
    const result = tuned(packGlb({ ...avatarV1(), extensions: { VRM, ...avatarV1().extensions } }), { dragForce: 1 });
    expect(unpackGlb(result).json.extensions.VRM).toEqual(VRM);
    expect(settingsOf(openDocument(result).rig.chains)).toMatchObject([{ values: { dragForce: 1 } }]);
  });
});
