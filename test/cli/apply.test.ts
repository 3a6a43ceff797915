import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { packGlb, sameBytes, sampleBytes } from '../support/files.ts';
import { avatarV1, tuned } from '../support/tuned-avatars.ts';

const plain = sampleBytes();
const stiff = tuned(plain, { stiffness: 3.5 });

it('a preset, or the avatar that it came from, turns a fresh export into the tuned file', async () => {
  const { sway, path } = folderWith({ '調整 済み.vrm': stiff, 'new.vrm': plain });
  expect((await sway('preset', '調整 済み.vrm', '-o', '設定.json')).status).toBe(0);
  for (const source of ['設定.json', '調整 済み.vrm']) {
    const { status, stdout } = await sway('apply', source, 'new.vrm', '-o', 'out.vrm');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^new.vrm: tuned\n {2}Matched/)]);
    expect(sameBytes(readFileSync(path('out.vrm')), stiff)).toBe(true);
  }
});

it('says that the preset of an avatar with no springs is empty, and still writes it', async () => {
  const { sway, path } = folderWith({ 'bare.vrm': packGlb(avatarV1({ springs: [] })) });
  expect(await sway('preset', 'bare.vrm', '-o', 'a.json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('bare.vrm has no springs'),
  });
  expect(JSON.parse(readFileSync(path('a.json'), 'utf8')).springs).toEqual([]);
});

it('a folder keeps its subfolders, goes on past a bad file, and does not take its own output in again', async () => {
  const { sway, path } = folderWith({
    'from.vrm': stiff,
    'in/a.vrm': plain,
    'in/bad.vrm': 'no',
    'in/髪 型/a.VRM': stiff,
    'in/notes.txt': '',
  });
  for (const _ of ['first', 'second']) {
    const { status, stdout, stderr } = await sway('apply', 'from.vrm', 'in', '--out-dir', 'in/out');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: Cannot read in.bad.vrm.*\n$/);
    expect(stdout).toMatch(/\n3 files: 1 tuned, 1 tuned already, 0 with no match, 1 failed.\n$/);
  }
  expect(readdirSync(path('in/out'), { recursive: true }).sort()).toEqual(['a.vrm', '髪 型', join('髪 型', 'a.VRM')]);
});

it('no input is replaced unasked, and no output by another', async () => {
  const { sway, path } = folderWith({ 'from.vrm': stiff, 'x/a.vrm': plain, 'y/a.vrm': sampleBytes('0.x') });
  expect((await sway('apply', 'from.vrm', 'x', '--out-dir', 'x/.')).stderr).toContain('which is an input');
  expect((await sway('preset', 'x/a.vrm', '-o', 'x/a.vrm')).status).toBe(2);
  expect((await sway('apply', 'from.vrm', 'x/a.vrm', '-o', 'x/a.vrm', '--dry-run')).status).toBe(0);
  expect(sameBytes(readFileSync(path('x/a.vrm')), plain)).toBe(true);
  expect((await sway('apply', 'from.vrm', 'x', 'y', '--out-dir', 'out')).status).toBe(1);
  expect(sameBytes(readFileSync(path('out/a.vrm')), stiff)).toBe(true);
});

it('check walks folders, gives one JSON object and sums up', async () => {
  const { sway } = folderWith({ 'in/a.vrm': 'no', 'in/deep/b.vrm': plain });
  const { status, stdout, stderr } = await sway('check', 'in', '--json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).files.map(({ file, error }) => [file, !!error])).toEqual([
    [join('in', 'a.vrm'), true],
    [join('in', 'deep', 'b.vrm'), false],
  ]);
  expect(stderr).toMatch(/Checked 2 files: 0 with errors, .* 1 unreadable/);
});

it('the preset is not replaced by the avatar that it tunes', async () => {
  const { sway, path } = folderWith({ 'a.vrm': plain });
  await sway('preset', 'a.vrm', '-o', 'tuning.json');
  const { status, stderr } = await sway('apply', 'tuning.json', 'a.vrm', '-o', './tuning.json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('It holds a preset')]);
  expect(JSON.parse(readFileSync(path('tuning.json'), 'utf8')).version).toBe(1);
});

it('a file that cannot be written is not called tuned', async () => {
  const { sway } = folderWith({ 'from.vrm': stiff, 'a.vrm': plain });
  expect(await sway('apply', 'from.vrm', 'a.vrm', '-o', 'missing/a.vrm')).toMatchObject({ status: 2, stdout: '' });
});
