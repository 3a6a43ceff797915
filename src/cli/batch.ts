// Working through files and folders, one avatar at a time.

import { once } from 'node:events';
import type { Dirent } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { FAULTY, failure, messageOf } from './errors.ts';
import { entriesOf } from './file-names.ts';
import { realOrSame, statsOf } from './paths.ts';
import { listed, printMessage, printProgress } from './terminal.ts';

export interface Input {
  file: string;
  /** Its path from the folder that was named, or its own name. */
  name: string;
  /** Why a folder could not be listed. */
  error?: Error;
}

export interface Batch {
  inputs: Input[];
  /** Whether the command was given exactly one file and no folder. */
  isSingle: boolean;
}

/**
 * Lists the named files and every .vrm under the named folders, once each. Skips hidden names, symlinked folders and
 * `skipped`.
 */
export async function findAvatars(paths: string[], skipped?: string): Promise<Batch> {
  const avoided = skipped && (await realOrSame(skipped));
  const inputs = new Map<string, Input>();
  async function addInput(input: Input): Promise<void> {
    const real = await realOrSame(input.file);
    if (!inputs.has(real)) inputs.set(real, input);
  }
  async function walk(root: string, folder: string): Promise<void> {
    let entries: Dirent[];
    try {
      entries = entriesOf(folder);
    } catch (cause) {
      return addInput({ file: folder, name: relative(root, folder), error: failure(`list ${folder}`, cause) });
    }
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const file = join(folder, entry.name);
      if (entry.name.startsWith('.')) continue;
      if (entry.isDirectory()) {
        if ((await realOrSame(file)) !== avoided) await walk(root, file);
      } else if (/\.vrm$/i.test(entry.name)) await addInput({ file, name: relative(root, file) });
    }
  }
  let isSingle = paths.length === 1;
  for (const path of paths) {
    if ((await statsOf(path))?.isDirectory()) {
      isSingle = false;
      await walk(path, path);
    } else await addInput({ file: path, name: basename(path) });
  }
  if (inputs.size === 0)
    throw new Error(`There is no .vrm file in ${listed(paths)}. Check the path, or name the files.`);
  return { inputs: [...inputs.values()], isSingle };
}

/** Continues after a file fails, unless it is the only input. Returns the number that failed. */
export async function eachInput(
  { inputs, isSingle }: Batch,
  work: (input: Input) => Promise<void>,
  onFailure?: (input: Input, message: string) => void,
): Promise<number> {
  let failed = 0;
  for (const [done, input] of inputs.entries()) {
    if (!isSingle) printProgress(`${done + 1}/${inputs.length} ${basename(input.file)}`);
    try {
      if (input.error) throw input.error;
      await work(input);
    } catch (error) {
      if (isSingle) throw error;
      failed++;
      process.exitCode = FAULTY;
      printMessage(`error: ${messageOf(error)}`);
      onFailure?.(input, messageOf(error));
    }
    // Waits for stdout to drain, so that output does not pile up in memory behind a slow reader.
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain').catch(() => undefined);
  }
  printProgress();
  return failed;
}
