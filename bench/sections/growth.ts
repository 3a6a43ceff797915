import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleBytes } from '../../test/support/files.ts';
import { fbxArray, fbxFile, hairyAvatar, longClip, zeros } from '../../test/support/large.ts';
import { runWithPeak } from '../../test/support/peak-memory.ts';
import { COMMAND } from '../peak-memory.ts';
import { printTable } from '../report.ts';

export const title = 'The commands at ten times the size';

export function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'sway-bench-'));
  function file(name: string, bytes: Uint8Array): string {
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  }
  const avatar = (joints: number) => file('a.vrm', hairyAvatar(joints));
  const clip = (seconds: number) => ['--motion', file('a.vrma', longClip(seconds)), '--rate', '144'];
  const fbx = (millions: number) =>
    file('a.fbx', fbxFile(['Vertices', [fbxArray('f', millions * 1e6, zeros(4 * millions))]]));
  const jobs: [name: string, size: number, argumentsFor: (size: number) => string[]][] = [
    ['`check`, joints', 700, (joints) => ['check', avatar(joints)]],
    ['`measure`, joints', 700, (joints) => ['measure', avatar(joints), '--motion', 'run']],
    ['`measure` at 144 Hz, seconds', 354, (seconds) => ['measure', file('a.vrm', sampleBytes()), ...clip(seconds)]],
    ['Refusing an FBX, millions of floats', 15, (millions) => ['motion', fbx(millions), '-o', join(folder, 'b.vrma')]],
  ];
  function cost(args: string[]): string {
    const start = performance.now();
    const { megabytes } = runWithPeak(COMMAND, ...args);
    return `${((performance.now() - start) / 1000).toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  }
  try {
    printTable(
      jobs.map(([name, size, argumentsFor]) => ({
        Job: name,
        Size: size,
        'At that size': cost(argumentsFor(size)),
        'At ten times': cost(argumentsFor(10 * size)),
      })),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
