import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';

/** Matches a path that could leave the folder: a URL, a drive, an absolute path or `..`. */
const LEADS_OUT = /^[a-z][a-z\d+.-]*:|^[/\\]|(^|[/\\])\.\.([/\\]|$)/i;

/** The real path of a regular file inside a folder, or undefined if the path or a symlink on it leaves the folder. */
export async function fileInside(folder: string, path: string): Promise<string | undefined> {
  if (LEADS_OUT.test(path)) return undefined;
  try {
    const root = join(await realpath(folder), sep);
    const file = await realpath(join(root, path));
    return file.startsWith(root) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}
