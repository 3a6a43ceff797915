import { readFile, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { unpack } from '../mesh/unpack.ts';
import { openDocument, type VrmDocument } from '../vrm/document.ts';
import { enforce } from '../vrm/limits.ts';
import { decodePath, resourcePath, resourceUris } from '../vrm/resources.ts';
import { failure } from './errors.ts';
import { onDisk } from './file-names.ts';
import { fileInside, requireFile } from './paths.ts';
import { printMessage } from './terminal.ts';

/** Opens a file and the resources that it refers to. Resources are keyed by their path from the file's folder. */
export async function readAvatar(path: string): Promise<VrmDocument> {
  try {
    const resources = new Map<string, Uint8Array>();
    const doc = openDocument(await readWithinLimit(path), resources);
    await readResources(path, resourceUris(doc.json), resources, doc.source.bytes.length);
    await unpack(doc.source);
    return doc;
  } catch (error) {
    throw failure(`read ${path}`, error);
  }
}

/** Adds the files that these URIs name to `resources`. `size` is that of the file which names them. */
export async function readResources(path: string, uris: string[], resources: Map<string, Uint8Array>, size: number) {
  let used = size;
  for (const uri of uris) {
    const name = resourcePath(uri);
    if (resources.has(name)) continue;
    const file = await resourceFile(path, name);
    if (!file) {
      printMessage(`Skipped "${decodePath(uri)}": it is not a file inside the folder of ${basename(path)}.`);
      continue;
    }
    const bytes = await readWithinLimit(file, used);
    resources.set(name, bytes);
    used += bytes.length;
  }
}

/** `used` is the bytes already read that count toward the same limit. */
export async function readWithinLimit(path: string, used = 0): Promise<Uint8Array> {
  const stats = await stat(onDisk(path));
  requireFile(stats);
  enforce('fileSize', used + stats.size);
  return readFile(onDisk(path));
}

/** The real path of a file beside an avatar. An archive made on macOS stores a letter and its accent apart. */
export async function resourceFile(avatar: string, name: string): Promise<string | undefined> {
  const spellings = [name, name.normalize('NFC'), name.normalize('NFD')];
  return (await Promise.all(spellings.map((each) => fileInside(dirname(avatar), each)))).find(Boolean);
}
