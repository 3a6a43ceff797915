// @ts-check
// This folder runs before anything is installed, so it is plain JavaScript on Node's own modules.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @param {string} path */
export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** @param {string} path */
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/**
 * Runs a program in the project's folder, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 */
export function run(program, ...args) {
  return spawnSync(program, args, { cwd: inProject(''), stdio: 'inherit' }).status === 0;
}

/**
 * Runs the npm that started this script, or else the installed one. On Windows the command `npm` needs a shell, so
 * npm's own script is run through Node.
 * @param {string[]} args
 */
export function npm(...args) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return run(process.execPath, script, ...args);
  if (process.platform !== 'win32') return run('npm', ...args);
  return run(process.execPath, join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js'), ...args);
}

/**
 * Runs the command of an installed package.
 * @param {string[]} args
 */
export const tool = (...args) => npm('exec', '--no', '--', ...args);

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(1);
}
