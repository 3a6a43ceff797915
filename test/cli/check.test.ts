import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { avatarWith } from '../checks/faults.ts';
import { folderWith } from '../support/cli.ts';

const files = {
  'good.vrm': avatarWith('1.0'),
  'loose.vrm': avatarWith('0.x', ({ values }) => Object.assign(values, { dragForce: 0 })),
  'broken.vrm': avatarWith('1.0', ({ hair }) => Object.assign(hair, { name: '\u001b[2J髪' }).joints.push({ node: 99 })),
  'page.vrm': '<!doctype html><html></html>',
};

describe('check', () => {
  it('exits with 0 where there is at most a warning', async () => {
    const { status, stdout, stderr } = await folderWith(files).sway('check', 'good.vrm', 'loose.vrm');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/^good.vrm: no findings\nloose.vrm: 1 warning\n +warning \[never-settles\]/);
  });

  it('exits with 1 for an error, and prints its place with the name as text', async () => {
    const { status, stdout } = await folderWith(files).sway('check', 'broken.vrm');
    expect(status).toBe(1);
    expect(stdout).toContain('(\\u001b[2J髪)');
    expect(stdout).toContain('at /extensions/VRMC_springBone/springs/0/joints/4');
  });

  it('goes on past a file of a batch that cannot be read, and exits with 1', async () => {
    const { status, stdout, stderr } = await folderWith(files).sway('check', '--json', 'page.vrm', 'loose.vrm');
    const pointer = '/extensions/VRM/secondaryAnimation/boneGroups/0';
    expect(status).toBe(1);
    expect(stderr).toContain('page.vrm');
    expect(JSON.parse(stdout).files).toMatchObject([
      { file: 'page.vrm', error: expect.any(String), findings: [] },
      { findings: [{ rule: 'never-settles', severity: 'warning', pointer, message: expect.stringContaining('Hair') }] },
    ]);
  });

  it('says what the named app will do with each file', async () => {
    const { status, stdout } = await folderWith(files).sway(
      'check',
      '--app',
      'vseeface',
      '--json',
      'good.vrm',
      'loose.vrm',
    );
    const { app, files: checked } = JSON.parse(stdout);
    expect({ status, app }).toEqual({ status: 1, app: 'vseeface' });
    expect(checked.map(({ findings }) => findings.map(({ rule }) => rule))).toEqual([['app'], ['never-settles']]);
  });

  it('expands a star or a question mark that the shell passed on, and nothing else in the name', async () => {
    const good = files['good.vrm'];
    const { sway, path } = folderWith({ 'a.vrm': good, 'b.vrm': good, 'c.txt': '', 'new (1)/[x].vrm': good });
    const checked = async (...args) =>
      JSON.parse((await sway('check', '--json', ...args)).stdout).files.map(({ file }) => file);
    expect(await checked('*.vrm')).toEqual(['a.vrm', 'b.vrm']);
    expect(await checked(path('?.vrm'))).toEqual([path('a.vrm'), path('b.vrm')]);
    expect(await checked('new (1)/[x]*')).toEqual([join('new (1)', '[x].vrm')]);
    expect((await sway('inspect', 'a*.vrm')).status).toBe(0);
    expect(await sway('inspect', '*.vrm')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a.vrm, b.vrm'),
    });
  });

  it.each([
    [['*.glb']],
    [['good.vrm', '--app', 'unity']],
    [['good.vrm', '--app', 'cluster', '--runtime', 'spec']],
    [['page.vrm']],
    [['absent.vrm']],
    [[]],
    [['good.vrm', '--runtime', 'unity']],
  ])('exits with 2 for %j', async (args) => {
    const { status, stdout, stderr } = await folderWith(files).sway('check', ...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/^error: /);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});
