import { randomUUID } from 'node:crypto';
import { access, constants, open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import type { VrmDocument } from '../vrm/document.ts';
import { exportDocument } from '../vrm/export.ts';
import { failure } from './errors.ts';
import { realOrSame, requireFile } from './paths.ts';
import { resourceFile } from './read.ts';
import { listed, printMessage } from './terminal.ts';

/** The file that is there now, if any. A rename would replace even a read-only one, so that is refused here. */
async function replaceable(target: string) {
  const old = await stat(target).catch(() => undefined);
  if (old) requireFile(old);
  await access(old ? target : dirname(target), constants.W_OK);
  return old;
}

/** Writes to a temporary file and renames it, so that a failure leaves the existing file intact. */
export async function writePieces(path: string, pieces: Uint8Array[]): Promise<void> {
  // The file behind a link is replaced, and the link stays.
  const target = await realOrSame(path);
  const temporary = join(dirname(target), `.sway-${randomUUID()}.tmp`);
  try {
    const old = await replaceable(target);
    const file = await open(temporary, 'wx', old?.mode);
    try {
      if (old) {
        // Only root may give a file away, and some disks store neither owners nor modes.
        await file.chown(old.uid, old.gid).catch(() => file.chown(-1, old.gid).catch(() => undefined));
        await file.chmod(old.mode).catch(() => undefined);
      }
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

/** Refuses an output that cannot be written, whose name promises another format, or that the avatar itself needs. */
export async function checkOutput({ source }: VrmDocument, input: string, output: string): Promise<void> {
  const [ending, target] = [extname(output).toLowerCase(), await realOrSame(output)];
  const { binary } = source.container;
  try {
    if (ending !== extname(input).toLowerCase() && (binary ? ['.gltf'] : ['.vrm', '.glb']).includes(ending))
      throw new Error(
        `The input is ${binary ? 'binary' : 'JSON text'}, and so is the output. Name a ${binary ? '.vrm' : '.gltf'} file.`,
      );
    for (const name of source.resources.keys())
      if ((await resourceFile(input, name)) === target) throw new Error('The avatar needs this file. Name another.');
    await replaceable(target);
  } catch (error) {
    throw failure(`write ${output}`, error);
  }
}

/** Writes a document that was read from `input`, and says which files a .gltf needs beside it. */
export async function writeAvatar(
  doc: VrmDocument,
  input: string,
  output: string,
  options?: { repack: boolean },
): Promise<void> {
  await checkOutput(doc, input, output);
  await writePieces(output, exportDocument(doc, options));
  const { resources } = doc.source;
  if (resources.size > 0 && resolve(dirname(input)) !== resolve(dirname(output))) {
    printMessage(`Copy these beside the new file, which needs them: ${listed([...resources.keys()])}.`);
  }
}
