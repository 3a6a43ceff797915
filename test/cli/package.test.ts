import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, PROJECT } from '../support/cli.ts';
import { packGlb, sameBytes, sampleBytes } from '../support/files.ts';
import { manifest, run, tarball } from '../support/packed.ts';
import { vroidRig } from '../support/rigs.ts';
import { avatarV0 } from '../support/tuned-avatars.ts';

const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

const PROGRAM = `
import { bindSprings, openVrm } from 'vrm-sway';
const { rig } = openVrm(new Uint8Array([${packGlb(avatarV0())}]));
console.log(rig.version);
// @ts-expect-error: there is no such runtime.
export const unused = () => bindSprings(rig, [], { runtime: 'unity' });
`;

// npm installs from git by running `prepare` in a clean clone and packing the result. `npm test` has just done that build.
it('an install from git builds what the tests run', () => expect(manifest.scripts.prepare).toBe('npm run build'));

describe('installed in an empty folder', { timeout: 400_000 }, () => {
  it('the command serves the app and starts its threads, and the library has its types', async () => {
    const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, types: [] };
    const avatar = sampleBytes();
    const folder = folderWith({
      'package.json': '{}',
      'main.mts': PROGRAM,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      '私の avatar.vrm': avatar,
      'bare.vrm': vroidRig('1.0', 20),
    });
    await run(folder.root, 'npm', 'install', ...QUIET, await tarball());
    expect(readdirSync(folder.path('node_modules')).filter((name) => /react|three|leva|zustand/.test(name))).toEqual(
      [],
    );

    expect(await folder.node(join(PROJECT, 'node_modules/typescript/bin/tsc'))).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(await folder.node('main.mjs')).toEqual({ status: 0, stdout: '0.x\n', stderr: '' });
    expect(await run(folder.root, 'npx', '--no', '--', 'vrm-sway', '--version')).toMatch(/^\d+\.\d+/);

    // Only a thread of the pool reads the mesh for a fit, so this answer shows that one ran.
    const command = folder.path('node_modules/vrm-sway/dist/node/cli.js');
    expect(await folder.node(command, 'fit', 'bare.vrm', '-o', 'out.vrm')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('No part of the mesh swings'),
    });

    const url = await folder.serveFrom(command, '私の avatar.vrm', '--port', '0');
    const html = await (await fetch(url)).text();
    const fetched = async (pattern) => fetch(new URL(pattern.exec(html)[1], url));
    expect((await fetched(/<script[^>]* src="([^"]+)"/)).status).toBe(200);
    expect(
      sameBytes(new Uint8Array(await (await fetched(/name="sway-files" content="([^"]+)"/)).arrayBuffer()), avatar),
    ).toBe(true);
  });
});
