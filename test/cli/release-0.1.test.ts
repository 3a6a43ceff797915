// What release 0.1.0 accepted, printed and wrote must still hold. The fixtures were recorded with that release's build,
// so never record them again. Fields and findings may be added, and a "*" stands for wording, which may change.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MOTION_NAMES } from '../../src/sim/motions/index.ts';
import { folderWith, PROJECT } from '../support/cli.ts';
import { sameBytes, unpackGlb } from '../support/files.ts';

const FIXTURES = join(PROJECT, 'test/fixtures/release-0.1');
const recorded = (name: string) => JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'));

function folderOfFixtures(files = {}) {
  const folder = folderWith(files);
  cpSync(join(FIXTURES, 'files'), folder.root, { recursive: true });
  return folder;
}

/** A matcher for all that `old` held, with the same types and values. */
function holding(old: unknown, key?: string): unknown {
  if (old === '*') return expect.any(String);
  if (typeof old === 'number') return expect.closeTo(old, 6);
  if (typeof old !== 'object' || old === null) return old;
  if (!Array.isArray(old))
    return expect.objectContaining(
      Object.fromEntries(Object.entries(old).map(([name, each]) => [name, holding(each, name)])),
    );
  const items = old.map((item) => holding(item));
  return key === 'findings' ? expect.arrayContaining(items) : items;
}

function springDataOf(bytes: Uint8Array) {
  const { VRMC_springBone, VRM } = unpackGlb(bytes).json.extensions;
  return VRMC_springBone ?? VRM.secondaryAnimation;
}

// `faults` and `skinned.vrm` together break every rule of that release. `preset.json` is a preset that it wrote.
it.each(recorded('commands.json').map((each) => [each.line, each]))(
  'vrm-sway %s does what it did',
  async (line, { status, json, wrote, content }) => {
    const { sway, path } = folderOfFixtures();
    const result = await sway(...line.split(' '));
    expect(result.status, result.stderr).toBe(status);
    if (json) expect(JSON.parse(result.stdout.replaceAll('faults\\\\', 'faults/'))).toEqual(holding(json));
    if (wrote?.endsWith('.json')) expect(JSON.parse(readFileSync(path(wrote), 'utf8'))).toEqual(holding(content));
    else if (wrote) expect(springDataOf(readFileSync(path(wrote)))).toEqual(content);
  },
);

it('keeps the name of every built-in motion', () => {
  const names = 'sway idle walk run jump spin shakeHead nod bow sit stop shake turn rest'.split(' ');
  expect(MOTION_NAMES).toEqual(expect.arrayContaining(names));
});

it('serves the same routes', async () => {
  const { serve, path } = folderOfFixtures();
  const url = await serve('v1.vrm', '--port', '0');
  const statusOf = async (route: string, method = 'HEAD') => (await fetch(url + route, { method })).status;
  const routes = ['index.html', 'sample.vrm', 'sample-0.vrm', 'preset-v1.schema.json', 'manifest.webmanifest', 'sw.js'];
  for (const route of [...routes, 'icon.svg', 'licenses.md']) expect(await statusOf(route), route).toBe(200);
  expect([await statusOf('files/v0.vrm'), await statusOf('', 'POST')]).toEqual([404, 405]);
  expect(await (await fetch(url)).text()).toContain('<meta name="sway-files" content="files/v1.vrm">');
  const served = new Uint8Array(await (await fetch(`${url}files/v1.vrm`)).arrayBuffer());
  expect(sameBytes(served, readFileSync(path('v1.vrm')))).toBe(true);
});

it('compiles a program that was written for that library, and plays the same motion in it', async () => {
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, skipLibCheck: true, types: ['node'] };
  const { node, path } = folderOfFixtures({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'program.mts': readFileSync(join(FIXTURES, 'program.mts.txt')),
    'node_modules/.keep': '',
  });
  symlinkSync(PROJECT, path('node_modules/vrm-sway'), 'junction');
  for (const name of ['three', '@types'])
    symlinkSync(join(PROJECT, 'node_modules', name), path(`node_modules/${name}`), 'junction');
  expect(await node(join(PROJECT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  const { stdout, stderr } = await node('program.mjs');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(holding(recorded('program-output.json')));
});
