import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Whether this account may make a symbolic link to a file. On Windows that needs Developer Mode or an administrator. */
export const canLink = (() => {
  const folder = mkdtempSync(join(tmpdir(), 'sway-link-'));
  try {
    symlinkSync(join(folder, 'target'), join(folder, 'link'), 'file');
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
})();
