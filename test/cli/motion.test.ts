import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readAnimation } from '../../src/vrm/animation.ts';
import { folderWith } from '../support/cli.ts';
import { clipFile, clipParts } from '../support/clips.ts';
import { buildFigure } from '../support/figures/index.ts';
import { bvhText, vmdFile } from '../support/mocap.ts';

it('converts a BVH, and measures in it as in the .vrma', async () => {
  const { sway, path } = folderWith({
    'a.bvh': bvhText(),
    'a.vrm': buildFigure({ version: '1.0', height: 1.6, hair: 'cards' }),
  });
  expect(await sway('motion', 'a.bvh', '-o', 'a.vrma')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('hips = Hips'),
  });
  expect(readAnimation(readFileSync(path('a.vrma'))).duration).toBeCloseTo(2);
  const [source, converted] = await Promise.all(
    ['a.bvh', 'a.vrma'].map((file) => sway('measure', 'a.vrm', '--motion', file, '--json')),
  );
  expect([source.status, source.stdout]).toEqual([0, converted.stdout]);
});

it.each([
  [['camera.vmd', '-o', 'a.vrma'], 'only the camera'],
  [['a.bvh', '--clip', 'Run', '-o', 'a.vrma'], 'no clip "Run"'],
  [['a.bvh', '-o', 'a.bvh'], 'Name a new .vrma'],
])('motion %j is refused', async (args, cause) => {
  const { sway } = folderWith({ 'a.bvh': bvhText(), 'camera.vmd': vmdFile([], { cameras: 1 }) });
  expect(await sway('motion', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

it('names the clips that are like a mistyped one, and all of them where none is', async () => {
  const { json, bin } = clipParts();
  delete json.extensions;
  json.animations = ['Idle', 'Slow_Walk_Loop', 'Walk_Loop'].map((name) => ({ ...json.animations[0], name }));
  const { sway } = folderWith({ 'a.glb': clipFile({ json, bin }) });
  const refusalOf = async (clip) => (await sway('motion', 'a.glb', '--clip', clip, '-o', 'a.vrma')).stderr;
  expect(await refusalOf('walk')).toContain('one of these: Walk_Loop, Slow_Walk_Loop?');
  expect(await refusalOf('run')).toContain('one of: Idle, Slow_Walk_Loop, Walk_Loop.');
});

it('relays a tracker to its own page and to no other origin', async () => {
  const url = await folderWith().serve('--port', '0', '--vmc', '0');
  const statusFor = async (headers) => {
    const response = await fetch(`${url}live`, { headers });
    await response.body.cancel();
    return response.status;
  };
  expect(await statusFor({ 'Sec-Fetch-Site': 'same-origin' })).toBe(200);
  expect(await statusFor({ 'Sec-Fetch-Site': 'same-site' })).toBe(403);
  expect(await statusFor({ Origin: 'null' })).toBe(403);
});
