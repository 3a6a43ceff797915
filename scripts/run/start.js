// @ts-check
// `npm start`: installs and builds what is lacking, then becomes the command.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installPackages } from './install.js';
import { inProject, npm, stop } from './project.js';

const COMMAND = 'dist/node/cli.js';
const BUILT = ['dist/app/index.html', COMMAND];
const SOURCES = [
  'src',
  'public',
  'scripts/kernel.js',
  'scripts/sample',
  'scripts/manual',
  'docs',
  'CHANGELOG.md',
  'README.md',
  'README.ja.md',
  'index.html',
  'package.json',
  'package-lock.json',
  'vite.config.ts',
  'vite.node.config.ts',
];

/**
 * When a file, or anything in a folder, last changed; 0 if it is missing.
 * @param {string} path
 * @returns {number}
 */
function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...inside);
}

installPackages();
if (Math.max(...SOURCES.map(inProject).map(changedAt)) > Math.min(...BUILT.map(inProject).map(changedAt))) {
  console.error('Building…');
  if (!npm('run', '--silent', 'build')) stop('The build failed. Its errors are above.');
}
// npm moves to the project's folder, but a relative FILE means one where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(inProject(COMMAND)).href);
