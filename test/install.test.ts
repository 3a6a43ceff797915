import { describe, expect, it } from 'vitest';
import { missingPackages, satisfies } from '../scripts/run/install.js';
import { inProject, readJson } from '../scripts/run/project.js';

describe('the range of Node', () => {
  const range = readJson(inProject('package.json')).engines.node;

  it.each(['20.19.0', '20.20.2', '22.12.0', '22.20.1', '24.0.0', '26.1.0'])('takes %s', (version) => {
    expect(satisfies(version, range)).toBe(true);
  });

  it.each(['18.20.8', '20.9.0', '20.18.3', '21.7.3', '22.0.0', '22.11.0', '23.11.0'])('refuses %s', (version) => {
    expect(satisfies(version, range)).toBe(false);
  });

  it('is not guessed at when it has another form', () => {
    expect(() => satisfies('22.12.0', '22.x')).toThrow('22.x');
  });
});

describe('packages are installed again', () => {
  const native = { version: '1.0.0', optional: true };
  const packages = {
    '': { version: '0.1.0' },
    tool: { version: '1.0.0' },
    extra: { version: '1.0.0', optional: true },
    glibc: { ...native, os: ['linux'], cpu: ['x64'], libc: ['glibc'] },
    musl: { ...native, os: ['linux'], cpu: ['x64'], libc: ['musl'] },
    arm: { ...native, os: ['linux'], cpu: ['arm64'], libc: ['glibc'] },
    windows: { ...native, os: ['win32'], cpu: ['x64'] },
    wasm: { ...native, cpu: ['wasm32'] },
  };
  const linux = { os: 'linux', cpu: 'x64', libc: 'glibc' };
  const missing = (platform, installed) => missingPackages(packages, platform, (folder) => installed[folder]);

  it('not for those that are optional or of other platforms', () => {
    expect(missing(linux, { tool: '1.0.0', glibc: '1.0.0' })).toEqual([]);
  });

  it('when one is absent or has another version', () => {
    expect(missing(linux, { glibc: '0.9.0' })).toEqual(['tool', 'glibc']);
  });

  it('when the native one of this platform is absent', () => {
    expect(missing(linux, { tool: '1.0.0' })).toEqual(['glibc']);
    expect(missing({ ...linux, libc: 'musl' }, { tool: '1.0.0', glibc: '1.0.0' })).toEqual(['musl']);
    expect(missing({ os: 'win32', cpu: 'x64' }, { tool: '1.0.0', glibc: '1.0.0' })).toEqual(['windows']);
  });
});
