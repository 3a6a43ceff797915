import { spawnSync } from 'node:child_process';
import { existsSync, linkSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { sampleBytes } from '../../test/support/files.ts';
import { tuned } from '../../test/vrm/avatars.ts';
import { printTable } from '../report.ts';

export const title = 'Folders of avatars on the command line';

const COMMAND = resolve('dist/node/cli.js');
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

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
      const folder = `in-${count}`;
      mkdirSync(join(cwd, folder));
      for (let i = 0; i < count; i++) linkSync(join(cwd, 'plain.vrm'), join(cwd, folder, `${i}.vrm`));
      return [
        ['check', folder, '--json'],
        ['apply', 'tuned.vrm', folder, '--out-dir', 'out'],
      ].map((args) => {
        const start = performance.now();
        const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, COMMAND, ...args], {
          cwd,
          encoding: 'utf8',
          stdio: ['ignore', 'ignore', 'pipe'],
        });
        if (status !== 0) throw new Error(stderr);
        return {
          Command: args[0],
          Files: count,
          'Files a second': ((1000 * count) / (performance.now() - start)).toFixed(1),
          'Peak memory, MB': (Number(/peak (\d+)/.exec(stderr)?.[1]) / 1000).toFixed(0),
        };
      });
    });
    printTable(rows);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
