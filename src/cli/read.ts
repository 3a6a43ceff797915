import { readFile, stat } from 'node:fs/promises';
import { dirname, posix } from 'node:path';
import { unpack } from '../tune/mesh/unpack.ts';
import { openDocument, type VrmDocument } from '../vrm/document.ts';
import { asList, asObject, readText } from '../vrm/json.ts';
import { enforce } from '../vrm/limits.ts';
import { failure } from './errors.ts';
import { decodePath, fileInside } from './folder.ts';
import { printMessage } from './terminal.ts';

/** Opens a file and the resources that it refers to. Resources are keyed by their path from the file's folder. */
export async function readAvatar(path: string): Promise<VrmDocument> {
  try {
    const resources = new Map<string, Uint8Array>();
    const doc = openDocument(await readWithinLimit(path, 0), resources);
    let used = doc.source.bytes.length;
    for (const name of resourceNames(doc)) {
      const file = await fileInside(dirname(path), name);
      if (!file) {
        printMessage(`Skipped "${name}": it is not a file inside the avatar's folder.`);
        continue;
      }
      const bytes = await readWithinLimit(file, used);
      resources.set(posix.normalize(name), bytes);
      used += bytes.length;
    }
    await unpack(doc.source);
    return doc;
  } catch (error) {
    throw failure(`read ${path}`, error);
  }
}

export async function readWithinLimit(path: string, used: number): Promise<Uint8Array> {
  const stats = await stat(path);
  if (!stats.isFile())
    throw new Error(`This is ${stats.isDirectory() ? 'a folder' : 'no ordinary file'}. Name a .vrm file.`);
  enforce('fileSize', used + stats.size);
  return readFile(path);
}

function resourceNames({ json }: VrmDocument): Set<string> {
  const uris = [...asList(json.buffers), ...asList(json.images)].flatMap((item) => readText(asObject(item).uri) ?? []);
  return new Set(uris.filter((uri) => !/^data:/i.test(uri)).map(decodePath));
}
