import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { failure } from './errors.ts';

/** Writes through a temporary file and a rename, so that a failure leaves what was there. */
export async function writePieces(path: string, pieces: Uint8Array[]): Promise<void> {
  // The file behind a link is replaced, and the link stays.
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.sway-${randomUUID()}.tmp`);
  try {
    const old = await stat(target).catch(() => undefined);
    if (old && !old.isFile())
      throw new Error(`This is ${old.isDirectory() ? 'a folder' : 'no ordinary file'}. Name a file.`);
    const file = await open(temporary, 'wx', old?.mode);
    try {
      await writeFile(file, pieces);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw failure(`write ${path}`, error);
  }
}
