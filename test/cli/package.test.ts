import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, PROJECT } from '../support/cli.ts';
import { packGlb } from '../support/files.ts';
import { avatarV0 } from '../vrm/avatars.ts';

const PROGRAM = `
import { bindSprings, openVrm } from 'vrm-sway';
const { rig } = openVrm(new Uint8Array([${packGlb(avatarV0())}]));
console.log(rig.version);
// @ts-expect-error: there is no such runtime.
export const unused = () => bindSprings(rig, [], { runtime: 'unity' });
`;

it('the built library type-checks and runs in a NodeNext project with no other package', async () => {
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, types: [] };
  const { node, path } = folderWith({ 'main.mts': PROGRAM, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  for (const part of ['package.json', 'dist/node', 'dist/types']) {
    cpSync(join(PROJECT, part), path(`node_modules/vrm-sway/${part}`), { recursive: true });
  }
  expect(await node(join(PROJECT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  expect(await node('main.mjs')).toEqual({ status: 0, stdout: '0.x\n', stderr: '' });
});
