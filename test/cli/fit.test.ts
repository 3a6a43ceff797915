import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { judge } from '../judge/judge.ts';
import { folderWith } from '../support/cli.ts';
import { FIGURES } from '../support/figures/index.ts';
import { sameBytes, unpackGlb, validatorErrors } from '../support/files.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';

const figure = (name) => FIGURES.find((each) => each.name === name).build();

describe('fit', { timeout: 240_000 }, () => {
  it.each(['chibi', 'scaled'])(
    'removes the clipping of the %s figure, as three-vrm plays it in other motions',
    async (name) => {
      const original = figure(name);
      const { sway, path } = folderWith({ 'in.vrm': original });
      expect(await sway('fit', 'in.vrm', '-o', 'out.vrm')).toMatchObject({
        status: 0,
        stdout: '',
        stderr: expect.stringContaining('Clipping removed'),
      });
      const fitted = new Uint8Array(readFileSync(path('out.vrm')));
      const verdict = await judge(original, fitted);
      expect(verdict.removed).toBeGreaterThan(0.9);
      expect(verdict.swingKept).toBeGreaterThan(0.7);
      expect(verdict.shiftMm).toBeLessThan(10);
      expect(verdict.added).toBeLessThanOrEqual(48);

      const [before, after] = [original, fitted].map((bytes) => openDocument(bytes).rig);
      expect(after.colliders.slice(0, before.colliders.length)).toEqual(before.colliders);
      const rest = ({ chains }) =>
        chains.map(({ spring, joints }) => [
          spring.center,
          joints.map(({ settings }) => ({ ...settings.values, hitRadius: 0 })),
        ]);
      expect(rest(after)).toEqual(rest(before));
      expect(sameBytes(unpackGlb(fitted).chunks[0].data, unpackGlb(original).chunks[0].data)).toBe(true);
      expect(await validatorErrors(fitted)).toEqual([]);
      expect((await sway('check', 'out.vrm')).status).toBe(0);
    },
  );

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
      { name: '髪', settleSeconds: expect.closeTo(seconds, 2), clippingMm: 0 },
    ]);
  });

  it('finds a skirt in the legs when the figure sits, and not when it rests', async () => {
    const { sway } = folderWith({ 'in.vrm': figure('slim') });
    const deepest = async (motion) => {
      const { springs } = JSON.parse((await sway('measure', 'in.vrm', '--motion', motion, '--json')).stdout);
      return Math.max(...springs.filter(({ name }) => name.includes('Skirt')).map(({ clippingMm }) => clippingMm));
    };
    expect(await deepest('sit')).toBeGreaterThan(30);
    expect(await deepest('rest')).toBeLessThan(5);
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
