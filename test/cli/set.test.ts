import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { COMMAND, folderWith } from '../support/cli.ts';
import { packGlb, sameBytes, sampleBytes, unpackGlb } from '../support/files.ts';
import { canLink } from '../support/links.ts';
import { rigFile } from '../support/rigs.ts';
import { loadScene } from '../support/three-vrm.ts';
import { avatarV1 } from '../support/tuned-avatars.ts';

const NAMES = ['Hair Front', 'Hair/Back', '前髪', 'Skirt (L)', 'Tail [1]', '!Bow', 'Tail 1'];
const nodes = NAMES.flatMap((name, i) => [{ name }, { parent: 2 * i, translation: [0, -0.1, 0] }]);
const named = rigFile('1.0', { nodes, springs: NAMES.map((name, i) => ({ name, nodes: [2 * i, 2 * i + 1] })) });

describe('set', () => {
  it('gives the named springs a feel, and a number that is given too wins', async () => {
    const { sway, path } = folderWith({ 'a.vrm': named });
    await sway('set', 'a.vrm', '--spring', 'Tail 1', '--feel', 'firm', '--drag', '0.11', '-o', 'b.vrm');
    const [was, is] = [named, readFileSync(path('b.vrm'))].map(
      (each) => unpackGlb(each).json.extensions.VRMC_springBone.springs,
    );
    expect(is.slice(0, -1)).toEqual(was.slice(0, -1));
    expect(is.at(-1).joints[0]).toMatchObject({
      dragForce: 0.11,
      stiffness: expect.toSatisfy((value) => value > 0 && value !== 1),
    });
  });

  it.each(['1.0', '0.x'] as const)('sets every spring of a %s file, as three-vrm reads it', async (version) => {
    const { sway, path, root } = folderWith({ '私の アバター.vrm': sampleBytes(version) });
    const values = ['--stiffness', '12', '--gravity', '.5', '--drag', '0', '--hit-radius', '3e-3'];
    expect(await sway('set', '私の アバター.vrm', ...values, '-o', '調整 後.vrm')).toMatchObject({
      status: 0,
      stdout: '',
    });
    const { springs } = await loadScene(readFileSync(path('調整 後.vrm')), { threeVrm: true });
    expect(springs.joints.size).toBeGreaterThan(100);
    for (const { settings } of springs.joints) {
      expect(settings).toMatchObject({ stiffness: 12, gravityPower: 0.5, dragForce: 0, hitRadius: 0.003 });
    }
    expect(sameBytes(readFileSync(path('私の アバター.vrm')), sampleBytes(version))).toBe(true);
    expect(readdirSync(root)).toHaveLength(2);
  });

  it.each([
    [['Hair*'], ['Hair Front', 'Hair/Back']],
    [
      ['?髪', '*Front'],
      ['Hair Front', '前髪'],
    ],
    [['{Skirt,Hair F}*'], ['Hair Front', 'Skirt (L)']],
    [['*(L)'], ['Skirt (L)']],
    [['Tail [1]'], ['Tail [1]']],
    [['!Bow'], ['!Bow']],
  ])('with the globs %j sets only %j', async (globs, expected) => {
    const { sway, path } = folderWith({ 'a.vrm': named });
    await sway('set', 'a.vrm', ...globs.flatMap((glob) => ['--spring', glob]), '--drag', '1', '-o', 'b.vrm');
    const { springs } = unpackGlb(readFileSync(path('b.vrm'))).json.extensions.VRMC_springBone;
    expect(springs.filter(({ joints }) => joints[0].dragForce === 1).map(({ name }) => name)).toEqual(expected);
  });

  it('moves a 0.x chain out of a bone group that it shares, so that the others keep their values', async () => {
    const springs = [
      { name: 'Locks', nodes: [0, 4] },
      { name: 'Cloth', nodes: [6] },
    ];
    const { sway, path } = folderWith({ 'a.vrm': rigFile('0.x', { nodes, springs }) });
    await sway('set', 'a.vrm', '--spring', 'Hair Front', '--drag', '1', '-o', 'b.vrm');
    const { boneGroups } = unpackGlb(readFileSync(path('b.vrm'))).json.extensions.VRM.secondaryAnimation;
    expect(boneGroups.map(({ bones, dragForce }) => `${bones} ${dragForce}`)).toEqual([
      '4 undefined',
      '0 1',
      '6 undefined',
    ]);
  });

  it.skipIf(!canLink)('replaces its input when -o names it, through a link too', async () => {
    const { sway, path } = folderWith({ 'a.vrm': packGlb(avatarV1()) });
    symlinkSync(path('a.vrm'), path('link.vrm'));
    await sway('set', 'a.vrm', '--drag', '1', '-o', 'link.vrm');
    expect(unpackGlb(readFileSync(path('a.vrm'))).text).toBe(JSON.stringify(avatarV1()).replace('0.25', '1'));
    expect(lstatSync(path('link.vrm')).isSymbolicLink()).toBe(true);
  });

  it.skipIf(process.platform === 'win32').each([0o664, 0o600, 0o777])(
    'keeps the mode %i of the file that it replaces',
    async (mode) => {
      const { sway, path } = folderWith({ 'a.vrm': named, 'b.vrm': 'old' });
      chmodSync(path('b.vrm'), mode);
      expect((await sway('set', 'a.vrm', '--drag', '1', '-o', 'b.vrm')).status).toBe(0);
      expect(statSync(path('b.vrm')).mode & 0o777).toBe(mode);
    },
  );

  it('leaves a read-only file alone', async () => {
    // Root may write any file, so the command gives that up once its code has loaded.
    const asNobody = `import { stat } from 'node:fs/promises';
      import { syncBuiltinESMExports } from 'node:module';
      import fs from 'node:fs';
      fs.promises.stat = ((own) => (path) => (process.getuid?.() === 0 && process.setuid(65534), own(path)))(stat);
      syncBuiltinESMExports();`;
    const { node, path, root } = folderWith({ 'a.vrm': named, 'b.vrm': 'old', 'nobody.mjs': asNobody });
    chmodSync(root, 0o777);
    chmodSync(path('b.vrm'), 0o444);
    const result = await node('--import', './nobody.mjs', COMMAND, 'set', 'a.vrm', '--drag', '1', '-o', 'b.vrm');
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/Cannot write b\.vrm\. Permission/) });
    expect(readFileSync(path('b.vrm'), 'utf8')).toBe('old');
  });

  it.each([
    ['a.gltf', 'tuned.vrm', /JSON text.*\.gltf/],
    ['a.vrm', 'tuned.gltf', /binary.*\.vrm/],
    ['a.gltf', 'mesh.bin', /needs this file/],
  ])('does not write %s to %s', async (input, output, message) => {
    const gltf = JSON.stringify({ ...avatarV1(), buffers: [{ uri: 'mesh.bin', byteLength: 4 }] });
    const { sway, root, path } = folderWith({ 'a.gltf': gltf, 'a.vrm': named, 'mesh.bin': 'data' });
    expect(await sway('set', input, '--drag', '1', '-o', output)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect([readdirSync(root).length, readFileSync(path('mesh.bin'), 'utf8')]).toEqual([3, 'data']);
  });

  it('writes a .gltf as a .gltf, and names the files that must go with it', async () => {
    const gltf = JSON.stringify({ ...avatarV1(), buffers: [{ uri: 'mesh.bin', byteLength: 4 }] }, null, 2);
    const { sway, path } = folderWith({ 'in/a.gltf': gltf, 'in/mesh.bin': 'data' });
    expect((await sway('set', 'in/a.gltf', '--drag', '1', '-o', 'b.gltf')).stderr).toMatch(/Copy.*mesh\.bin/);
    expect(readFileSync(path('b.gltf'), 'utf8')).toBe(gltf.replace('0.25', '1'));
  });

  it.each([
    ['a.vrm -o b.vrm', /Give --feel, --stiffness, --gravity, --drag or --hit-radius/],
    ['a.vrm --drag 1', /--output/],
    ['a.vrm --drag 1.5 -o b.vrm', /from 0 to 1/],
    ['a.vrm --stiffness -1 -o b.vrm', /0 or more/],
    ['a.vrm --stiffness 1e99 -o b.vrm', /from 0 to 3.4e/],
    ['a.vrm --gravity NaN -o b.vrm', /Give a number/],
    ['a.vrm --gravity= -o b.vrm', /Give a number/],
    ['a.vrm --hit-radius 2cm -o b.vrm', /Give a number/],
    ['a.vrm --spring Hair* --spring Wing* --drag 1 -o b.vrm', /"Wing\*".*Hair Front/],
    ['a.vrm --spring= --drag 1 -o b.vrm', /No spring/],
    ['still.vrm --drag 1 -o b.vrm', /no joints that swing/],
    ['a.vrm --drag 1 -o gone/b.vrm', /Cannot write gone\/b\.vrm.*no such/],
    ['a.vrm --drag 1 -o .', /is a folder/],
  ])('refuses "%s", and writes nothing', async (args, message) => {
    const { sway, root } = folderWith({ 'a.vrm': named, 'still.vrm': packGlb(avatarV1({ springs: [] })) });
    expect(await sway('set', ...args.split(' '))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(readdirSync(root).sort()).toEqual(['a.vrm', 'still.vrm']);
  });
});
