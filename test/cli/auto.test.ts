import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { judge } from '../judge/judge.ts';
import { agreement } from '../judge/swung.ts';
import { folderWith } from '../support/cli.ts';
import { buildFigure } from '../support/figures/index.ts';
import { sameBytes, unpackGlb, validatorErrors } from '../support/files.ts';
import { withoutSprings } from '../support/strip.ts';
import { tubeAvatar } from '../support/tubes.ts';

it('rigs a stripped avatar so that it swings and clips no more than with its own springs', async () => {
  const original = buildFigure({ version: '0.x', height: 1.6, hair: 'cards' });
  const bare = withoutSprings(original, { keepsNames: false });
  const folder = folderWith({ 'a.vrm': bare });
  const { status, stderr } = await folder.sway('auto', 'a.vrm', '-o', 'b.vrm');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Made springs for:\n.*\d+ strands?, from Bone/)]);
  const result = new Uint8Array(readFileSync(folder.path('b.vrm')));
  expect(await agreement(original, result)).toEqual({ found: 1, right: 1 });
  const { before, after, swingKept } = await judge(original, result);
  expect(after.cutCm).toBeLessThan(before.cutCm + 1);
  expect(Math.abs(Math.log2(swingKept.hair))).toBeLessThan(1);
  expect(await validatorErrors(result)).toEqual(await validatorErrors(bare));
  expect((await folder.sway('check', 'b.vrm')).status).toBe(0);
}, 180_000);

it('with nothing to swing it says so, and changes nothing', async () => {
  const { bytes } = tubeAvatar('1.0', []);
  const folder = folderWith({ 'a.vrm': bytes });
  const { status, stderr } = await folder.sway('auto', 'a.vrm', '-o', 'b.vrm');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Nothing was found/)]);
  expect(sameBytes(new Uint8Array(readFileSync(folder.path('b.vrm'))), bytes)).toBe(true);
});

it('mesh with no bones gets them only with --rebuild', async () => {
  const tail = {
    name: 'tail',
    parent: 'hips',
    at: [0, 0.95, -0.11],
    to: [0, 0.8, -0.5],
    radius: 0.03,
    isBoneless: true,
  };
  const { bytes } = tubeAvatar('1.0', [tail]);
  const folder = folderWith({ 'a.vrm': bytes });
  expect((await folder.sway('auto', 'a.vrm', '-o', 'b.vrm')).stderr).toMatch(/Add --rebuild.*\n +Tail/);
  expect(sameBytes(new Uint8Array(readFileSync(folder.path('b.vrm'))), bytes)).toBe(true);
  await folder.sway('auto', 'a.vrm', '--rebuild', '-o', 'c.vrm');
  expect(unpackGlb(readFileSync(folder.path('c.vrm'))).json.extensions.VRMC_springBone.springs).toMatchObject([
    { name: 'Tail' },
  ]);
});
