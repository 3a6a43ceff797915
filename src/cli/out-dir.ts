// Where the files of a batch go. The user named only the folder, so nothing in it is replaced unasked.

import { Buffer } from 'node:buffer';
import { access, constants, lstat, mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { VrmDocument } from '../vrm/document.ts';
import { exportDocument } from '../vrm/export.ts';
import type { Batch, Input } from './batch.ts';
import { failure } from './errors.ts';
import { onDisk } from './file-names.ts';
import { realOrSame, statsOf } from './paths.ts';
import { readWithinLimit } from './read.ts';

/** Returns a function that gives an input's output path. It refuses to overwrite an input or another input's output. */
export async function placesIn(folder: string, source: string, { inputs }: Batch) {
  const read = new Set(await Promise.all([source, ...inputs.map(({ file }) => file)].map(realOrSame)));
  const owners = new Map<string, string>();
  return async ({ file, name }: Input): Promise<string> => {
    const place = join(folder, name);
    // Windows and macOS ignore case.
    const key = name.normalize().toLowerCase();
    if (read.has(await realOrSame(place)))
      throw new Error(
        `Cannot write ${place}, which is an input. Choose another --out-dir, or replace one file with -o.`,
      );
    if (owners.has(key))
      throw new Error(
        `Cannot write ${file} to ${place}, where ${owners.get(key)} went. Name a folder that holds both, to keep their subfolders.`,
      );
    owners.set(key, file);
    return place;
  };
}

async function holds(path: string, pieces: Uint8Array[]): Promise<boolean> {
  if ((await statsOf(path))?.size !== pieces.reduce((sum, { length }) => sum + length, 0)) return false;
  const bytes = await readWithinLimit(path).catch((cause) => {
    throw failure(`read ${path}`, cause);
  });
  let end = 0;
  return pieces.every((piece) => {
    end += piece.length;
    return Buffer.compare(piece, bytes.subarray(end - piece.length, end)) === 0;
  });
}

/** Whether the place has this document's bytes already. It refuses any other file there, unless it may be replaced. */
export async function isInPlace(doc: VrmDocument, place: string, mayReplace = false): Promise<boolean> {
  const there = await lstat(onDisk(place)).catch(() => undefined);
  if (!there) return false;
  if (await holds(place, exportDocument(doc))) return true;
  if (there.isSymbolicLink())
    throw new Error(`Cannot write ${place}, which is a link to another file. Remove it, or choose another --out-dir.`);
  if (mayReplace) return false;
  throw new Error(
    `Cannot write ${place}, as another file of that name exists. Add --force to replace it, or choose another --out-dir.`,
  );
}

/** Whether the place's folder is there. It refuses one that is not, and that could not be made. */
export async function hasFolderFor(place: string): Promise<boolean> {
  let nearest = dirname(place);
  while (!(await statsOf(nearest)) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  try {
    if (!(await statsOf(nearest))?.isDirectory()) throw new Error(`${nearest} is no folder.`);
    if (nearest !== dirname(place)) await access(onDisk(nearest), constants.W_OK);
  } catch (cause) {
    throw failure(`make the folder ${dirname(place)}`, cause);
  }
  return nearest === dirname(place);
}

export const makeFolderFor = (place: string) =>
  mkdir(onDisk(dirname(place)), { recursive: true }).catch((cause) => {
    throw failure(`make the folder ${dirname(place)}`, cause);
  });
