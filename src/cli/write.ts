import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { VrmDocument } from '../vrm/document.ts';
import { exportDocument } from '../vrm/export.ts';
import { failure } from './errors.ts';
import { listed, printMessage } from './terminal.ts';

/** Writes to a temporary file and renames it, so that a failure leaves the existing file intact. */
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

/** Writes a document that was read from `input`, and says which files a .gltf needs beside it. */
export async function writeAvatar(
  doc: VrmDocument,
  input: string,
  output: string,
  options?: { repack: boolean },
): Promise<void> {
  await writePieces(output, exportDocument(doc, options));
  const { resources } = doc.source;
  if (resources.size > 0 && resolve(dirname(input)) !== resolve(dirname(output))) {
    printMessage(`Copy these beside the new file, which needs them: ${listed([...resources.keys()])}.`);
  }
}
