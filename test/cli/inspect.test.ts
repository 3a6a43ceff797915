import { truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { corpusFiles, corpusKinds, hasCorpus } from '../support/corpus.ts';
import { packGlb } from '../support/files.ts';
import { rigFile } from '../support/rigs.ts';
import { avatarV1 } from '../support/tuned-avatars.ts';

/** Root > Hips > (Head > three of hair, two of tail, Leg). Only the hair meets the head's two spheres. */
function figure(hair = 'Hair') {
  const names = ['Root', 'Hips', 'Head', 'Hair1', 'Hair2', 'Hair3', 'Tail1', 'Tail2', 'Leg'];
  const nodes = [-1, 0, 1, 2, 3, 4, 1, 6, 1].map((parent, i) => ({ name: names[i], parent, translation: [0, 0.1, 0] }));
  const ball = { node: 2, sphere: { radius: 0.05 } };
  const springs = [
    { name: 'Tail', nodes: [6, 7] },
    { name: hair, nodes: [3, 4, 5], groups: [0] },
  ];
  return rigFile('1.0', { nodes, springs, groups: [[ball, ball]] });
}

describe('inspect', () => {
  it('sums up the rig and its cost', async () => {
    const { status, stdout, stderr } = await folderWith({ '私の アバター.VRM': figure() }).sway(
      'inspect',
      '私の アバター.VRM',
    );
    expect([status, stderr]).toEqual([0, '']);
    for (const line of [
      /^私の アバター.VRM: VRM 1.0/,
      /Springs +2,/,
      /Joints that swing +3\n/,
      /Colliders +2,/,
      /Collider groups +1\n/,
      /Ancestors +2: Hips, Head\n/,
      /Lowest common ancestor +Hips\n/,
      /Nodes updated +6 of 9 /,
      /Collision tests +4 /,
      / 4 +2 +Hair\n +0 +1 +Tail\n/,
    ]) {
      expect(stdout).toMatch(line);
    }
  });

  it.each(['univrm', 'three-vrm', 'spec'])('gives the plan for %s as node indices, parents first', async (runtime) => {
    const { stdout } = await folderWith({ 'a.vrm': figure() }).sway('inspect', 'a.vrm', '--json', '--runtime', runtime);
    const report = JSON.parse(stdout);
    expect(report).toEqual({ version: '1.0', runtime, plan: { order: expect.any(Array), ancestors: [1, 2] } });
    expect(report.plan.order.toSorted()).toEqual([3, 4, 6]);
    expect(report.plan.order.indexOf(3)).toBeLessThan(report.plan.order.indexOf(4));
  });

  it('says when nothing swings', async () => {
    const result = await folderWith({ 'a.glb': packGlb(avatarV1({ springs: [] })) }).sway('inspect', 'a.glb');
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('Nothing in this avatar swings') });
  });

  it.skipIf(!hasCorpus)('reads real avatars of every kind', async () => {
    const { sway } = folderWith();
    for (const { name, path } of [...corpusKinds(), ...corpusFiles('.gltf')]) {
      expect(await sway('inspect', path), name).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/(Springs|Bone groups) +\d/),
      });
    }
  });
});

describe('every command', () => {
  it('spells out control characters from a file or an argument', async () => {
    const name = 'a\x1b[2J\x07\x9b\r\n\u202eb';
    const spelt = 'a\\u001b[2J\\u0007\\u009b\\u000d\\u000a\\u202eb';
    const { sway } = folderWith({ 'a.vrm': figure(name) });
    expect((await sway('inspect', 'a.vrm')).stdout).toContain(spelt);
    expect((await sway('set', 'a.vrm', '--spring', 'x', '--drag', '1', '-o', 'b.vrm')).stderr).toContain(spelt);
    expect((await sway('inspect', name)).stderr).toContain(spelt);
    expect((await sway('inspect', 'a.vrm', '--runtime', name)).stderr).not.toMatch(/[^\n -~]/);
  });

  it.each([
    [['inspect'], /missing required argument/],
    [['inspect', 'a.vrm', '--runtime', 'unity'], /univrm, univrm-migrated, three-vrm, three-vrm-3.6, spec/],
    [['inspect', 'gone.vrm'], /gone\.vrm.*no such file/],
    [['inspect', '.'], /is a folder/],
    [['inspect', 'page.vrm', '--json'], /page\.vrm.*web page/],
    [['page.vrm', '--no-open'], /page\.vrm.*web page/],
    [['gone.vrm', '--no-open'], /no such file/],
    [['inspcet', 'a.vrm'], /Unknown command "inspcet".*inspect, set/],
    [['--port', '70000'], /up to 65535/],
    [['--loud'], /unknown option/],
    [['inspect', 'a.vrm', 'page.vrm'], /too many arguments/],
  ])('refuses %j with status 2 and no stack trace', async (args, message) => {
    const result = await folderWith({ 'a.vrm': figure(), 'page.vrm': '<html>' }).sway(...args);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });

  it('refuses a file over the limit by its size alone', async () => {
    const { sway, path } = folderWith({ 'huge.vrm': '' });
    // Node cannot read 2 GiB at once, so reading first would give another message.
    truncateSync(path('huge.vrm'), 2 ** 31 + 1);
    expect(await sway('inspect', 'huge.vrm')).toMatchObject({ status: 2, stderr: expect.stringContaining('1 GiB') });
  });

  it.each([[[]], [['inspect']], [['set']]])('has examples in the help of %j', async (command) => {
    const result = await folderWith().sway(...command, '--help');
    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(['Examples:\n  vrm-sway', ...command].join(' ')),
    });
  });
});
