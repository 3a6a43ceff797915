// Autosaves in IndexedDB. Each time a file is opened its edits get a key of their own, so no tab overwrites another's.
import { createStore, del, delMany, get, getMany, keys, set } from 'idb-keyval';
import { memo } from '../../util/memo.ts';
import type { Source } from '../../vrm/document.ts';
import { type Autosave, readAutosave } from './record.ts';

/** Copies of this many files are kept, so that work can go on after a reload without finding the file again. */
const KEPT_FILES = 5;

export type Stored = Autosave & { key: string };

let opened: ReturnType<typeof createStore> | undefined;
function store() {
  opened ??= createStore('vrm-sway', 'autosaves');
  return opened;
}

/** A page that is served over plain HTTP has no `crypto.subtle`. */
export const hashOf = memo(async ({ bytes }: Source) => {
  const digest = crypto.subtle
    ? new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource))
    : (await import('@noble/hashes/sha2.js')).sha256(bytes);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
});

const keysFrom = async (prefix: string) =>
  (await keys<string>(store())).filter((key) => String(key).startsWith(prefix));

/** Newest first. */
export async function listAutosaves(): Promise<Stored[]> {
  const found = await keysFrom('edits ');
  return (await getMany(found, store()))
    .flatMap((stored, i) => {
      const autosave = readAutosave(stored);
      return autosave ? [{ ...autosave, key: found[i] }] : [];
    })
    .sort((a, b) => b.savedAt - a.savedAt);
}

export const newKey = () => `edits ${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
export const writeAutosave = (key: string, autosave: Autosave) => set(key, autosave, store());
export const removeAutosave = (key: string) => del(key, store());

/** The avatar first, and then the files that came with it. */
export const readFiles = (hash: string) => get<File[]>(`file ${hash}`, store());

export async function keepFiles(source: Source, name: string): Promise<void> {
  const key = `file ${await hashOf(source)}`;
  if ((await keysFrom(key)).length > 0) return;
  const files = [[name, source.bytes] as const, ...source.resources].map(
    ([path, bytes]) => new File([bytes as BlobPart], path),
  );
  await set(key, files, store());
}

/** Deletes each copy that has no unexported edits, since only those are listed on the welcome screen. */
export async function pruneFiles(): Promise<void> {
  const unexported = (await listAutosaves()).filter(({ exported }) => !exported);
  const wanted = [...new Set(unexported.map(({ hash }) => `file ${hash}`))].slice(0, KEPT_FILES);
  await delMany(
    (await keysFrom('file ')).filter((key) => !wanted.includes(key)),
    store(),
  );
}
