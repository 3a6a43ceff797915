import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from '../peak-memory.ts';

/** The built command, from its start to its exit. Where it writes nothing, the file stays as it was. */
export function fitByCommand(bytes: Uint8Array, words: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'sway-bench-'));
  const [file, out] = [join(folder, 'avatar.vrm'), join(folder, 'fitted.vrm')];
  try {
    writeFileSync(file, bytes);
    const start = performance.now();
    execFileSync(process.execPath, [COMMAND, ...words, file, '-o', out], { stdio: 'pipe' });
    const seconds = (performance.now() - start) / 1000;
    return { seconds, fitted: existsSync(out) ? new Uint8Array(readFileSync(out)) : bytes };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
