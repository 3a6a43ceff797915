import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { folderWith, PROJECT } from './cli.ts';

export const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, { cwd, shell: process.platform === 'win32' })).stdout;

export const manifest = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));

/** Packs the build that is already there. */
export async function tarball() {
  const { root, path } = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of ['dist', '.gitignore']) cpSync(join(PROJECT, name), path(name), { recursive: true });
  await run(root, 'npm', 'pack');
  return path(`vrm-sway-${manifest.version}.tgz`);
}
