import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { folderWith, PROJECT } from '../support/cli.ts';
import { FIGURES } from '../support/figures/index.ts';
import { packGlb, sameBytes, sampleBytes } from '../support/files.ts';
import { vroidRig } from '../support/rigs.ts';
import { avatarV0 } from '../support/tuned-avatars.ts';

const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, { cwd, shell: process.platform === 'win32' })).stdout;
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

const PROGRAM = `
import { bindSprings, openVrm } from 'vrm-sway';
const { rig } = openVrm(new Uint8Array([${packGlb(avatarV0())}]));
console.log(rig.version);
// @ts-expect-error: there is no such runtime.
export const unused = () => bindSprings(rig, [], { runtime: 'unity' });
`;

const manifest = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));

/** Packs the build that is already there. */
async function tarball() {
  const { root, path } = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of ['dist', '.gitignore']) cpSync(join(PROJECT, name), path(name), { recursive: true });
  await run(root, 'npm', 'pack');
  return path(`vrm-sway-${manifest.version}.tgz`);
}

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

const manualExample = () => /```js\n([\s\S]*?)```/.exec(readFileSync(join(PROJECT, 'docs/library.md'), 'utf8'))[1];

function folderWithPackages(files) {
  const folder = folderWith({ ...files, 'node_modules/.keep': '' });
  symlinkSync(PROJECT, folder.path('node_modules/vrm-sway'), 'junction');
  for (const name of ['three', '@pixiv', '@types'])
    symlinkSync(join(PROJECT, 'node_modules', name), folder.path(`node_modules/${name}`), 'junction');
  return folder;
}

it('the manual’s example compiles as strict TypeScript', async () => {
  const compilerOptions = {
    module: 'preserve',
    target: 'es2022',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  const { node } = folderWithPackages({
    'example.ts': manualExample(),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  expect(await node(join(PROJECT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
});

it('the manual’s example swings the hair as three-vrm’s own springs do', async () => {
  const main = `
    import { readFileSync } from 'node:fs';
    import { VRMLoaderPlugin } from '@pixiv/three-vrm';
    import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
    import { loadAvatar } from './example.mjs';
    const buffer = () => new Uint8Array(readFileSync('avatar.vrm')).buffer;
    const { vrm } = (await new GLTFLoader().register((parser) => new VRMLoaderPlugin(parser)).parseAsync(buffer(), '')).userData;
    vrm.scene.updateMatrixWorld(true);
    vrm.springBoneManager.setInitState();
    const { name } = [...vrm.springBoneManager.joints].at(-1).bone;
    const tips = [await loadAvatar(buffer()), { vrm, update: (dt) => vrm.update(dt) }].map(({ vrm, update }) => {
      for (let frame = 0; frame < 30; frame++) {
        vrm.humanoid.getNormalizedBoneNode('hips').rotation.y = Math.sin(frame / 5);
        update(1 / 60);
        vrm.scene.updateMatrixWorld();
      }
      const { matrix, matrixWorld } = vrm.scene.getObjectByName(name);
      return [...matrix.elements, ...matrixWorld.elements];
    });
    console.log(JSON.stringify(tips));`;
  const { node } = folderWithPackages({
    'example.mjs': manualExample(),
    'main.mjs': main,
    'avatar.vrm': FIGURES[0].build(),
  });
  const { stdout, stderr } = await node('main.mjs');
  expect(stdout, stderr).not.toBe('');
  const [ours, theirs] = JSON.parse(stdout);
  expect(theirs[0]).not.toBeCloseTo(1, 4);
  expect(ours).toEqual(theirs.map((value) => expect.closeTo(value, 4)));
});
