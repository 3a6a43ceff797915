import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { judge } from '../judge/judge.ts';
import { clipMotion, MOTIONS } from '../judge/motions.ts';
import { folderWith } from '../support/cli.ts';
import { clipFile } from '../support/clips.ts';
import { corpusFiles } from '../support/corpus.ts';
import { FIGURES } from '../support/figures/index.ts';
import { packGlb, sameBytes, unpackGlb, validatorErrors } from '../support/files.ts';
import { expectNoWorse, expectOnlyNewColliders, expectSameModel } from '../support/fits.ts';
import { vroidRig } from '../support/rigs.ts';
import { line, tubeAvatar } from '../support/tubes.ts';

const figure = (name) => FIGURES.find((each) => each.name === name).build();

describe('fit', { timeout: 300_000 }, () => {
  it('removes clipping with new colliders alone, also in a motion of the user’s', async () => {
    const [original, clip] = [figure('chibi'), clipFile()];
    const { sway, path } = folderWith({ 'in.vrm': original, 'own.vrma': clip });
    expect(await sway('fit', 'in.vrm', '--motion', 'own.vrma', '-o', 'out.vrm')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/own\.vrma[\s\S]*Clipping removed: \d+%/),
    });
    const fitted = new Uint8Array(readFileSync(path('out.vrm')));
    await expectSameModel(original, fitted);
    expectOnlyNewColliders(original, fitted);
    expect((await sway('check', 'out.vrm')).status).toBe(0);

    const verdict = await judge(original, fitted, { motions: [...MOTIONS, await clipMotion('own', clip)] });
    expectNoWorse(verdict);
    expect(verdict.added).toBeLessThanOrEqual(16);
    expect(verdict.after.cutCm).toBeLessThan(0.7 * verdict.before.cutCm);
    expect(verdict.after.byMotion.own).toBeLessThan(0.8 * verdict.before.byMotion.own);
  });

  it('with --app, stays within what that app takes', async () => {
    // One strand down the back, for which a fit with no limit adds more than the two colliders that are left.
    const points = [1.3, 1.2, 1.1, 1, 0.9].map((height) => [0, height, -0.13]);
    const { bytes, nodeOf } = tubeAvatar('1.0', line('Strand', 'chest', points));
    const { json, chunks } = unpackGlb(bytes);
    const values = { stiffness: 0.5, dragForce: 0.3, gravityPower: 0.1, hitRadius: 0.01 };
    json.extensionsUsed.push('VRMC_springBone');
    json.extensions.VRMC_springBone = {
      specVersion: '1.0',
      springs: [{ joints: [0, 1, 2, 3].map((i) => ({ node: nodeOf(`Strand${i}`), ...values })) }],
      colliders: Array.from({ length: 498 }, () => ({ node: 0, shape: { sphere: { radius: 0.01 } } })),
    };
    const { sway, path } = folderWith({ 'in.vrm': packGlb(json, chunks) });
    const { stderr } = await sway('fit', 'in.vrm', '--app', 'cluster', '-o', 'out.vrm');
    expect(stderr).toMatch(/Added [12] collider/);
    expect(
      unpackGlb(readFileSync(path('out.vrm'))).json.extensions.VRMC_springBone.colliders.length,
    ).toBeLessThanOrEqual(500);
  });

  const dress = corpusFiles('v1-vroid-victoria.vrm')[0];

  it.skipIf(!dress)(
    'with --rebuild, lays a real dress on the lap and removes most of the clipping that the judge sees',
    async () => {
      const { sway, path } = folderWith();
      expect(await sway('fit', dress.path, '--rebuild', '-o', 'out.vrm')).toMatchObject({ status: 0 });
      const [original, fitted] = [dress.path, path('out.vrm')].map((file) => new Uint8Array(readFileSync(file)));
      expect(await validatorErrors(fitted)).toEqual(await validatorErrors(original));
      const verdict = await judge(original, fitted);
      expectNoWorse(verdict);
      expect(verdict.after.cutCm).toBeLessThan(0.15 * verdict.before.cutCm);
      expect(verdict.after.riseCm).toBeLessThan(13);
    },
  );

  it('refuses a motion that cannot be played, and writes nothing', async () => {
    const { sway, path } = folderWith({ 'in.vrm': figure('chibi'), 'own.vrma': 'not a motion' });
    expect(await sway('fit', 'in.vrm', '--adjust', '--motion', 'own.vrma', '-o', 'out.vrm')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Cannot play own.vrma'),
    });
    expect(existsSync(path('out.vrm'))).toBe(false);
  });

  it('leaves a file with no mesh as it is, and says why', async () => {
    const original = vroidRig('1.0', 20);
    const { sway, path } = folderWith({ 'in.vrm': original });
    expect(await sway('fit', 'in.vrm', '-o', 'out.vrm')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('No part of the mesh swings'),
    });
    expect(sameBytes(readFileSync(path('out.vrm')), original)).toBe(true);
  });
});
