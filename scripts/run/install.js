// @ts-check
import { existsSync } from 'node:fs';
import { inProject, npm, readJson, stop } from './project.js';

/**
 * @typedef {{ version: string, optional?: boolean, os?: string[], cpu?: string[], libc?: string[] }} LockedPackage
 * @typedef {{ os: string, cpu: string, libc?: string }} Platform
 */

/**
 * Whether a version lies in a range such as `^20.19.0 || >=24.0.0`. Only these two forms are read.
 * @param {string} version
 * @param {string} range
 */
export function satisfies(version, range) {
  const [major, minor, patch] = version.split('.').map((part) => Number.parseInt(part, 10));
  return range.split('||').some((part) => {
    const match = /^(\^|>=)(\d+)\.(\d+)\.(\d+)$/.exec(part.trim());
    if (!match) throw new Error(`Write "${part.trim()}" as ^X.Y.Z or >=X.Y.Z.`);
    const least = match.slice(2).map(Number);
    const isLateEnough = (major - least[0] || minor - least[1] || patch - least[2]) >= 0;
    return isLateEnough && (match[1] === '>=' || major === least[0]);
  });
}

/**
 * Whether a package holds native code for this platform. The lockfile calls those optional, but the tools need them.
 * @param {LockedPackage} locked
 * @param {Platform} platform
 */
function isNativeTo({ os, cpu, libc }, platform) {
  const hasLibc = !libc || libc.includes(platform.libc ?? '');
  return Boolean(os?.includes(platform.os) && cpu?.includes(platform.cpu) && hasLibc);
}

/**
 * The folders of the lockfile's packages that this platform lacks, or has in another version.
 * @param {Record<string, LockedPackage>} packages
 * @param {Platform} platform
 * @param {(folder: string) => string | undefined} versionIn
 */
export function missingPackages(packages, platform, versionIn) {
  return Object.keys(packages).filter((folder) => {
    if (folder === '') return false;
    const [locked, version] = [packages[folder], versionIn(folder)];
    return version ? version !== locked.version : !locked.optional || isNativeTo(locked, platform);
  });
}

/** @returns {Platform} */
function thisPlatform() {
  const platform = { os: process.platform, cpu: process.arch };
  if (platform.os !== 'linux') return platform;
  const { header } = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (process.report.getReport());
  return { ...platform, libc: header.glibcVersionRuntime ? 'glibc' : 'musl' };
}

/** @param {string} folder */
function installedVersion(folder) {
  const manifest = inProject(`${folder}/package.json`);
  return existsSync(manifest) ? readJson(manifest).version.replace(/^v/, '') : undefined;
}

/** On a Node outside the range, npm silently leaves out the bundler's native package, and the build fails obscurely. */
function requireSupportedNode() {
  const range = readJson(inProject('package.json')).engines.node;
  if (satisfies(process.versions.node, range)) return;
  stop(`Sway needs Node.js ${range}, and this is ${process.versions.node}. Install the LTS from https://nodejs.org.`);
}

/** Checks Node's version. Then installs the lockfile's packages, unless each is there in its version. */
export function installPackages() {
  requireSupportedNode();
  const { packages } = readJson(inProject('package-lock.json'));
  const missing = () => missingPackages(packages, thisPlatform(), installedVersion);
  if (missing().length === 0) return;
  console.error('Installing packages…');
  // The callers build if they need to, so the `prepare` script need not.
  if (!npm('ci', '--ignore-scripts', '--include=dev', '--include=optional', '--no-audit', '--no-fund')) {
    stop('The packages could not be installed. Check the network, then try again.');
  }
  // npm succeeds even if an optional package could not be fetched.
  const left = missing();
  if (left.length > 0) console.error(`npm left out ${left.join(', ')}. If a tool fails, check the network.`);
}
