import { existsSync, linkSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleBytes } from '../../test/support/files.ts';
import { tuned } from '../../test/support/tuned-avatars.ts';
import { COMMAND, peakMemory } from '../peak-memory.ts';
import { printTable } from '../report.ts';

export const title = 'Folders of avatars on the command line';

export function run(): void {
  if (!existsSync(COMMAND)) {
    console.log('Left out, as the command is not built. Run "npm run build".');
    return;
  }
  const cwd = mkdtempSync(join(tmpdir(), 'sway-'));
  try {
    writeFileSync(join(cwd, 'plain.vrm'), sampleBytes());
    writeFileSync(join(cwd, 'tuned.vrm'), tuned(sampleBytes(), { stiffness: 2 }));
    console.log(
      `Each file is the sample, of ${(sampleBytes().length / 1e6).toFixed(1)} MB. Times include starting Node.\n`,
    );
    const rows = [100, 1000].flatMap((count) => {
      const folder = join(cwd, `in-${count}`);
      mkdirSync(folder);
      for (let i = 0; i < count; i++) linkSync(join(cwd, 'plain.vrm'), join(folder, `${i}.vrm`));
      return [
        ['check', folder, '--json'],
        ['apply', join(cwd, 'tuned.vrm'), folder, '--out-dir', join(cwd, 'out')],
      ].map((args) => {
        const start = performance.now();
        const peak = peakMemory(COMMAND, ...args);
        return {
          Command: args[0],
          Files: count,
          'Files a second': ((1000 * count) / (performance.now() - start)).toFixed(1),
          'Peak memory, MB': peak.toFixed(0),
        };
      });
    });
    printTable(rows);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
