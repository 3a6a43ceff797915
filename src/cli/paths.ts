import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { fromDisk, onDisk } from './file-names.ts';

const real = async (path: string) => fromDisk(await realpath(onDisk(path), 'buffer'));

/** What is at a path, behind any link, or undefined. */
export const statsOf = (path: string) => stat(onDisk(path)).catch(() => undefined);

/** The path with its links resolved, or the path itself where nothing is there yet. */
export const realOrSame = (path: string) => real(path).catch(() => path);

export const isSameFile = async (a: string, b: string) => (await realOrSame(a)) === (await realOrSame(b));

/** Matches a path that could leave the folder: a URL, a drive, an absolute path or `..`. */
const LEADS_OUT = /^[a-z][a-z\d+.-]*:|^[/\\]|(^|[/\\])\.\.([/\\]|$)/i;

/** The real path of a regular file inside a folder, or undefined if the path or a symlink on it leaves the folder. */
export async function fileInside(folder: string, path: string): Promise<string | undefined> {
  if (LEADS_OUT.test(path)) return undefined;
  try {
    const root = join(await real(folder), sep);
    const file = await real(join(root, path));
    return file.startsWith(root) && (await statsOf(file))?.isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses a folder, a device or a pipe. */
export function requireFile(stats: Stats): void {
  if (!stats.isFile())
    throw new Error(`This is ${stats.isDirectory() ? 'a folder' : 'no ordinary file'}. Name a file.`);
}
