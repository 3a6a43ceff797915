import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { judge } from '../judge/judge.ts';
import { clipMotion, MOTIONS } from '../judge/motions.ts';
import { folderWith } from '../support/cli.ts';
import { clipFile } from '../support/clips.ts';
import { corpusFiles } from '../support/corpus.ts';
import { FIGURES } from '../support/figures/index.ts';
import { packGlb, sameBytes, unpackGlb } from '../support/files.ts';
import { expectNoWorse, expectOnlyRadiiAndNewColliders, expectSameModel } from '../support/fits.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';

const figure = (name) => FIGURES.find((each) => each.name === name).build();

describe('fit', { timeout: 300_000 }, () => {
  it('removes clipping with new colliders and hit radii alone, also in a motion of the user’s', async () => {
    const [original, clip] = [figure('chibi'), clipFile()];
    const { sway, path } = folderWith({ 'in.vrm': original, 'own.vrma': clip });
    expect(await sway('fit', 'in.vrm', '--motion', 'own.vrma', '-o', 'out.vrm')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/Clipping removed: \d+%.*the fit did not play/),
    });
    const fitted = new Uint8Array(readFileSync(path('out.vrm')));
    await expectSameModel(original, fitted);
    expectOnlyRadiiAndNewColliders(original, fitted);
    expect((await sway('check', 'out.vrm')).status).toBe(0);

    const verdict = await judge(original, fitted, { motions: [...MOTIONS, await clipMotion('own', clip)] });
    expectNoWorse(verdict);
    expect(verdict.after.cutCm).toBeLessThan(0.7 * verdict.before.cutCm);
    expect(verdict.after.byMotion.own).toBeLessThan(0.8 * verdict.before.byMotion.own);
  });

  it('with --app, stays within what that app takes', async () => {
    const { json, chunks } = unpackGlb(FIGURES[0].build());
    const springs = json.extensions.VRMC_springBone;
    springs.colliders = Array.from({ length: 498 }, () => ({ node: 0, shape: { sphere: { radius: 0.01 } } }));
    const { sway, path } = folderWith({ 'in.vrm': packGlb(json, chunks) });
    const { stderr } = await sway('fit', 'in.vrm', '--app', 'cluster', '-o', 'out.vrm');
    expect(stderr).toMatch(/Added [12] collider/);
    expect(
      unpackGlb(readFileSync(path('out.vrm'))).json.extensions.VRMC_springBone.colliders.length,
    ).toBeLessThanOrEqual(500);
  });

  const dress = corpusFiles('v1-vroid-victoria.vrm')[0];

  it.skipIf(!dress)(
    'with --adjust, removes three quarters of the clipping that the judge sees on a real dress',
    async () => {
      const { sway, path } = folderWith();
      expect(await sway('fit', dress.path, '--adjust', '-o', 'out.vrm')).toMatchObject({ status: 0 });
      const [original, fitted] = [dress.path, path('out.vrm')].map((file) => new Uint8Array(readFileSync(file)));
      await expectSameModel(original, fitted);
      const verdict = await judge(original, fitted);
      expectNoWorse(verdict);
      expect(verdict.after.cutCm).toBeLessThan(0.25 * verdict.before.cutCm);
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

describe('measure', () => {
  const bone = rigFile('1.0', {
    nodes: [{ translation: [0, 1, 0] }, { parent: 0 }, { parent: 1, translation: [0, -0.1, 0] }],
    springs: [{ name: '髪', nodes: [1, 2], stiffness: 1, dragForce: 0.1 }],
  });

  it.each([
    ['30', 0.47],
    ['144', 0.27],
  ])('gives the settle time of a 10 cm bone at %s Hz', async (rate, seconds) => {
    const { stdout } = await folderWith({ 'in.vrm': bone }).sway('measure', 'in.vrm', '--rate', rate, '--json');
    expect(JSON.parse(stdout).springs).toMatchObject([
      { name: '髪', settleSeconds: expect.closeTo(seconds, 2), clippingMm: 0, visibleCm: 0 },
    ]);
  });

  it('finds a skirt in the legs when the figure sits, and not when it rests', async () => {
    const { sway } = folderWith({ 'in.vrm': figure('slim') });
    const skirtIn = async (motion) => {
      const { springs } = JSON.parse((await sway('measure', 'in.vrm', '--motion', motion, '--json')).stdout);
      const skirt = springs.filter(({ name }) => name.includes('Skirt'));
      return {
        deepestMm: Math.max(...skirt.map(({ clippingMm }) => clippingMm)),
        visibleCm: skirt.reduce((sum, { visibleCm }) => sum + visibleCm, 0),
      };
    };
    const [seated, resting] = [await skirtIn('sit'), await skirtIn('rest')];
    // With no colliders, both thighs go right through the skirt.
    expect(seated.deepestMm).toBeGreaterThan(30);
    expect(seated.visibleCm).toBeGreaterThan(20);
    expect(resting.deepestMm).toBeLessThan(5);
    expect(resting.visibleCm).toBe(0);
    expect((await sway('measure', 'in.vrm', '--motion', 'sit')).stdout).toMatch(
      /mm +\S*Skirt.*into \w+UpperLeg, sit frame \d+/,
    );
  });

  it.each([
    ['dance', 'There is no motion "dance"'],
    ['in.vrm', 'Cannot play in.vrm'],
  ])('refuses the motion %s', async (motion, words) => {
    const result = await folderWith({ 'in.vrm': bone }).sway('measure', 'in.vrm', '--motion', motion);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  });
});
