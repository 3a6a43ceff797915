import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { access, constants, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import type { VrmDocument } from '../vrm/document.ts';
import { exportDocument } from '../vrm/export.ts';
import { failure } from './errors.ts';
import { type OutputKind, requireKind } from './file-kinds.ts';
import { onDisk } from './file-names.ts';
import { realOrSame, requireFile, statsOf } from './paths.ts';
import { resourceFile } from './read.ts';
import { listed, printMessage } from './terminal.ts';

/** Ctrl+C, `kill`, and a terminal that closes. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** The file that is there now, if any. A rename would replace even a read-only one, so that is refused here. */
async function replaceable(path: string, kind: OutputKind) {
  const old = await statsOf(path);
  if (old) requireFile(old);
  await requireKind(path, kind, !!old?.size);
  await access(onDisk(old ? path : dirname(path)), constants.W_OK);
  return old;
}

/** Writes to a temporary file and renames it, so that a failure or a signal leaves the folder as it was. */
export async function writePieces(path: string, kind: OutputKind, pieces: Uint8Array[]): Promise<void> {
  // The file behind a link is replaced, and the link stays.
  const target = await realOrSame(path);
  const temporary = onDisk(join(dirname(target), `.sway-${randomUUID()}.tmp`));
  let opening: ReturnType<typeof open> | undefined;
  // The handlers stay only for the write, since a handler cannot run while a command computes.
  const stopListening = () => STOP_SIGNALS.map((signal) => process.off(signal, stop));
  async function stop(signal: string): Promise<void> {
    await opening?.catch(() => undefined);
    rmSync(temporary, { force: true });
    stopListening();
    process.kill(process.pid, signal);
  }
  try {
    const old = await replaceable(path, kind);
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
    opening = open(temporary, 'wx', old?.mode);
    const file = await opening;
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
    await rename(temporary, onDisk(target));
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw failure(`write ${path}`, error);
  } finally {
    stopListening();
  }
}

/** Refuses an output that cannot be written, that is or is named as another format, or that the avatar itself needs. */
export async function checkOutput(
  { source }: VrmDocument,
  input: string,
  output: string,
  binary = source.container.binary,
): Promise<void> {
  const [ending, target] = [extname(output).toLowerCase(), await realOrSame(output)];
  try {
    if (ending !== extname(input).toLowerCase() && (binary ? ['.gltf'] : ['.vrm', '.glb']).includes(ending))
      throw new Error(
        `The input is ${binary ? 'binary' : 'JSON text'}, and so is the output. Name a ${binary ? '.vrm' : '.gltf'} file.`,
      );
    for (const name of source.resources.keys())
      if ((await resourceFile(input, name)) === target) throw new Error('The avatar needs this file. Name another.');
    await replaceable(output, 'avatar');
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
  await writePieces(output, 'avatar', exportDocument(doc, options));
  const { resources } = doc.source;
  if (resources.size > 0 && resolve(dirname(input)) !== resolve(dirname(output))) {
    printMessage(`Copy these beside the new file, which needs them: ${listed([...resources.keys()])}.`);
  }
}
