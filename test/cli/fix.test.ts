import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { avatarWith } from '../checks/faults.ts';
import { folderWith } from '../support/cli.ts';
import { packGlb, sameBytes, unpackGlb } from '../support/files.ts';

describe('fix', () => {
  it.each(['1.0', '0.x'] as const)(
    'gives back a %s avatar from a spoilt copy, and then changes nothing',
    async (version) => {
      const { json } = unpackGlb(avatarWith(version));
      const chunks = [{ type: 'XTRA', data: Buffer.alloc(64, 7) }];
      const spoilt = structuredClone(json);
      const { VRM, VRMC_springBone } = spoilt.extensions;
      const [spring] = VRMC_springBone?.springs ?? VRM.secondaryAnimation.boneGroups;
      const values = spring.joints?.[0] ?? spring;
      values.dragForce = String(values.dragForce);
      spring.joints?.push({ node: -1 });
      spring.bones?.push(-1);
      const input = packGlb(spoilt, chunks);
      const { sway, path } = folderWith({ 'in.vrm': input });

      const result = await sway('fix', 'in.vrm', '-o', 'once.vrm');
      expect(result).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('Repaired 2 findings') });
      const once = readFileSync(path('once.vrm'));
      expect(unpackGlb(once).json).toEqual(json);
      expect(sameBytes(unpackGlb(once).chunks[0].data, chunks[0].data)).toBe(true);
      expect(sameBytes(readFileSync(path('in.vrm')), input)).toBe(true);
      expect((await sway('fix', 'once.vrm', '-o', 'twice.vrm')).status).toBe(0);
      expect(sameBytes(readFileSync(path('twice.vrm')), once)).toBe(true);
    },
  );

  it('writes the drag that the chosen runtime plays', async () => {
    const { sway, path } = folderWith({ 'in.vrm': avatarWith('1.0', ({ values }) => delete values.dragForce) });
    for (const [runtime, drag] of [
      ['univrm', 0.5],
      ['three-vrm', 0.4],
    ]) {
      await sway('fix', 'in.vrm', '--runtime', runtime, '-o', 'out.vrm');
      const { springs } = unpackGlb(readFileSync(path('out.vrm'))).json.extensions.VRMC_springBone;
      expect(springs[0].joints[0].dragForce).toBe(drag);
    }
  });

  it('packs a file anew whose only fault is its container', async () => {
    const { sway, path } = folderWith({
      'a.vrm': avatarWith('1.0', () => ({ pack: (text) => packGlb(`\ufeff${text}`) })),
    });
    expect((await sway('fix', 'a.vrm', '-o', 'a.vrm')).status).toBe(0);
    expect(sameBytes(readFileSync(path('a.vrm')), avatarWith('1.0'))).toBe(true);
  });

  it('leaves the licence to the author, lists the error and exits with 1', async () => {
    const input = avatarWith('1.0', ({ avatar }) => delete avatar.meta.licenseUrl);
    const { sway, path } = folderWith({ 'in.vrm': input });
    expect(await sway('fix', 'in.vrm', '-o', 'out.vrm')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('error [licence]'),
    });
    expect(sameBytes(readFileSync(path('out.vrm')), input)).toBe(true);
  });

  it.each([[['in.vrm']], [['empty.vrm', '-o', 'out.vrm']], [['in.vrm', '-o', 'absent/out.vrm']]])(
    'exits with 2 for %j, and writes nothing',
    async (args) => {
      const { sway, root } = folderWith({ 'in.vrm': avatarWith('1.0'), 'empty.vrm': '' });
      expect((await sway('fix', ...args)).status).toBe(2);
      expect(readdirSync(root)).toHaveLength(2);
    },
  );
});
