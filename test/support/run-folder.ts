// A folder in which the test files of one run share what is slow to make.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'sway-run-'));
  process.env.SWAY_RUN_FOLDER = folder;
  return () => rmSync(folder, { recursive: true });
}
