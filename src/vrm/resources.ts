// The files that an avatar names beside itself: buffers and images.
import { asList, asObject, type JsonObject, readText } from './json.ts';

/** Files that came with an avatar, each by its path from the avatar's folder or by its bare name. */
export type Resources = ReadonlyMap<string, Uint8Array>;

/** A URI's path as a file's name. Some exporters leave a `%` unescaped. */
export function decodePath(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** The path that a URI names, in one spelling: `.\a%20b\c.bin` becomes `a b/c.bin`. */
export function resourcePath(uri: string): string {
  const steps: string[] = [];
  for (const [i, step] of decodePath(uri).split(/[/\\]/).entries()) {
    if (step === '..' && steps.at(-1) && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && (step !== '' || i === 0)) steps.push(step);
  }
  return steps.join('/');
}

/** The URIs of the files that these lists name. */
export function resourceUris(json: JsonObject, lists = ['buffers', 'images']): string[] {
  const uris = lists.flatMap((list) => asList(json[list])).flatMap((item) => readText(asObject(item).uri) ?? []);
  return [...new Set(uris.filter((uri) => !/^data:/i.test(uri)))];
}

/** Windows and macOS ignore case, and macOS stores a letter and its accent apart. */
const folded = (path: string) => path.normalize().toLowerCase();

/** Looks up what a URI names among the files that came along. Nothing is ever fetched. */
export function findResource<File>(files: ReadonlyMap<string, File>, uri: string): { name: string; file?: File } {
  const path = resourcePath(uri);
  const name = path.slice(path.lastIndexOf('/') + 1);
  const named = (wanted: string) =>
    files.get(wanted) ?? [...files].find(([key]) => folded(key) === folded(wanted))?.[1];
  return { name, file: named(path) ?? named(name) };
}

/** The names of the buffers that did not come along. */
export const missingBuffers = ({ json, resources }: { json: JsonObject; resources: Resources }): string[] =>
  resourceUris(json, ['buffers']).flatMap((uri) => (findResource(resources, uri).file ? [] : decodePath(uri)));
