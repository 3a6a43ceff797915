import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = process.env.SWAY_CORPUS ?? '';

/** For `describe.skipIf(!hasCorpus)`. */
export const hasCorpus = existsSync(folder);

/** The real files under SWAY_CORPUS that have this ending; none where there is no such folder. */
export function corpusFiles(ending = '.vrm') {
  const names = hasCorpus ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return names
    .filter((name) => name.toLowerCase().endsWith(ending))
    .sort()
    .map((name) => ({ name, path: resolve(folder, name) }));
}

/** The whole avatars, with their meshes and textures. */
export const dressedFiles = () => corpusFiles().filter(({ name }) => name.startsWith('dressed'));

/** For tests that take seconds a file. VRoid Studio's exports are much alike, so one of each version stands for them. */
export function corpusKinds() {
  const files = corpusFiles();
  const vroids = ['v0-vroid', 'v1-vroid'].map(
    (kind) => dressedFiles().findLast(({ name }) => name.includes(kind))?.name,
  );
  return files.filter(({ name }) => !/v\d-vroid/.test(name) || vroids.includes(name));
}
