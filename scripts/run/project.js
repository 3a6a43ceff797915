// @ts-check
// This folder runs before anything is installed, so it is plain JavaScript on Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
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
 * Runs the npm that started this script. Going through Node spares Windows a shell.
 * @param {string[]} args
 */
export function npm(...args) {
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js') ? run(process.execPath, script, ...args) : run('npm', ...args);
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

/** Installs the lockfile's packages, unless each is there in its version. */
export function installPackages() {
  /** @type {Record<string, { version: string, optional?: boolean }>} */
  const locked = readJson(inProject('package-lock.json')).packages;
  const current = Object.entries(locked).every(([folder, { version, optional }]) => {
    if (folder === '') return true;
    const manifest = inProject(`${folder}/package.json`);
    return existsSync(manifest) ? readJson(manifest).version.replace(/^v/, '') === version : optional;
  });
  if (current) return;
  console.error('Installing packages…');
  // The callers build afterwards, so the `prepare` script need not.
  if (!npm('ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund')) {
    stop('The packages could not be installed. Check the network and that Node is 20.19 or later, then try again.');
  }
}
