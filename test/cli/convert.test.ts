import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { unpackGlb } from '../support/files.ts';
import { overBudget } from '../support/over-budget.ts';
import { tubeAvatar } from '../support/tubes.ts';

test('convert prints the terms and writes nothing, until they are confirmed', async () => {
  const { sway, path } = folderWith({ 'a.vrm': tubeAvatar('0.x', []).bytes });
  const args = ['convert', 'a.vrm', '--to', '1.0', '-o', 'b.vrm'];
  expect(await sway(...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Commercial use: Not stated → Not allowed'),
  });
  expect(existsSync(path('b.vrm'))).toBe(false);
  expect((await sway(...args, '--confirm-terms')).status).toBe(0);
  expect(Object.keys(unpackGlb(readFileSync(path('b.vrm'))).json.extensions)).toEqual(['VRMC_vrm']);
});

test('convert --app brings the rig within the limits where the version stays, and refuses a version that the app does not open', async () => {
  const { sway, path } = folderWith({ 'a.vrm': overBudget() });
  expect(await sway('convert', 'a.vrm', '--to', '1.0', '--app', 'cluster', '-o', 'b.vrm')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/264 → 200 joints[\s\S]*\d mm/),
  });
  expect(unpackGlb(readFileSync(path('b.vrm'))).json.extensions.VRMC_springBone.springs).toHaveLength(20);
  expect((await sway('convert', 'a.vrm', '--to', '1.0', '--app', 'vseeface', '-o', 'c.vrm')).status).toBe(2);
});
