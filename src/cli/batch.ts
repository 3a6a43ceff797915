// Working through files and folders, one avatar at a time.

import { once } from 'node:events';
import { type readdirSync, realpathSync } from 'node:fs';
import { basename, join, normalize, relative } from 'node:path';
import { globSync } from 'tinyglobby';
import { FAULTY, failure, messageOf } from './errors.ts';
import { entriesOf, fromDisk, onDisk } from './file-names.ts';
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

/** Every .vrm under a folder, and each folder there that cannot be listed. Skips hidden names and linked folders. */
function avatarsIn(root: string, avoided?: string): Input[] {
  const errors = new Map<string, Error>();
  function list(folder: string) {
    try {
      if (
        avoided &&
        relative(root, folder) !== '' &&
        fromDisk(realpathSync.native(onDisk(folder), 'buffer')) === avoided
      )
        return [];
      // A link counts as a file, so that it is never followed into another folder.
      return entriesOf(folder).map((entry) => Object.assign(entry, { isFile: () => !entry.isDirectory() }));
    } catch (cause) {
      const name = relative(root, folder);
      errors.set(name, failure(`list ${join(root, name)}`, cause));
      return [];
    }
  }
  const fs = { readdirSync: list as unknown as typeof readdirSync };
  const names = globSync('**/*.vrm', { cwd: root, caseSensitiveMatch: false, fs }).map(normalize);
  return [...names, ...errors.keys()].sort().map((name) => ({ file: join(root, name), name, error: errors.get(name) }));
}

/** Lists the named files and every .vrm under the named folders, once each, but none under `skipped`. */
export async function findAvatars(paths: string[], skipped?: string): Promise<Batch> {
  const avoided = skipped && (await realOrSame(skipped));
  const inputs = new Map<string, Input>();
  let isSingle = paths.length === 1;
  for (const path of paths) {
    const isFolder = (await statsOf(path))?.isDirectory();
    if (isFolder) isSingle = false;
    for (const input of isFolder ? avatarsIn(path, avoided) : [{ file: path, name: basename(path) }]) {
      const real = await realOrSame(input.file);
      if (!inputs.has(real)) inputs.set(real, input);
    }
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
