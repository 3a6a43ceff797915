// Saves edits as they are made, and offers them back when the same file is opened again.

import { formatTime, t } from '../../i18n/index.ts';
import type { Source } from '../../vrm/document.ts';
import { sameJson } from '../../vrm/json.ts';
import { applyPatch, patchOf } from '../../vrm/patch.ts';
import { type EditorState, edit, hasUnexportedEdits, settledDocument, useEditor } from '../editor.ts';
import { dismiss, notify } from '../notices.ts';
import { openFiles } from '../open.ts';
import { holdKey, isHeld } from './holds.ts';
import * as storage from './storage.ts';

const MOST_OFFERED = 3;

/** Where this tab keeps the open file's edits. */
let slot: { key: string; release(): void } | undefined;
/** An autosave that the user chose before its file was open. */
let chosen: storage.Stored | undefined;
/** Writes happen one after another, so that an older one never lands last. */
let queue: Promise<unknown> = Promise.resolve();

export function startAutosave(): void {
  useEditor.subscribe((state, before) => {
    const doc = settledDocument(state);
    if (!doc) return;
    if (doc.source !== before.doc?.source) {
      slot?.release();
      const key = storage.newKey();
      slot = { key, release: holdKey(key) };
      dismiss('restore');
      // A failure to read storage is ignored here, and reported on the first save.
      queue = queue.then(() => offer(doc.source)).catch(() => {});
    } else if (slot && (doc.json !== settledDocument(before)?.json || state.exported !== before.exported)) {
      const { key } = slot;
      queue = queue.then(() => save(key, state));
    }
  });
}

/** Returns whether the edits are now stored. */
async function save(key: string, state: EditorState): Promise<boolean> {
  const doc = settledDocument(state);
  if (!doc) return false;
  const isEdited = !sameJson(doc.json, doc.source.json);
  try {
    const record = {
      hash: await storage.hashOf(doc.source),
      name: state.name,
      savedAt: Date.now(),
      patch: patchOf(doc),
    };
    if (isEdited) await storage.writeAutosave(key, { version: 1, ...record, exported: !hasUnexportedEdits(state) });
    else await storage.removeAutosave(key);
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
    if (!warned.has(key))
      notify({ key: 'autosave', tone: 'warning', text: t(isFull ? 'autosave.full' : 'autosave.blocked') });
    warned.add(key);
    return false;
  }
  warned.delete(key);
  dismiss('autosave');
  // A failure is ignored: the copy only spares the user from picking the file again.
  if (isEdited) await storage.keepFiles(doc.source, state.name).catch(() => {});
  return true;
}

/** A dismissed warning is not shown again until a save has succeeded. */
const warned = new Set<string>();

async function offer(source: Source): Promise<void> {
  const hash = await storage.hashOf(source);
  const found = (await storage.listAutosaves()).filter((autosave) => autosave.hash === hash);
  const wanted = found.find(({ key }) => key === chosen?.key);
  chosen = undefined;
  if (useEditor.getState().doc?.source !== source || found.length === 0) return;
  if (wanted) return restore(wanted);
  const offered = found.slice(0, MOST_OFFERED);
  const labelOf = ({ savedAt }: storage.Stored) =>
    offered.length > 1 ? t('autosave.restoreFrom', { time: formatTime(savedAt) }) : t('autosave.restore');
  notify({
    key: 'restore',
    tone: 'info',
    title: t('autosave.found'),
    text: t('autosave.foundFrom', { time: formatTime(found[0].savedAt) }),
    choices: [
      ...offered.map((autosave) => ({ label: labelOf(autosave), run: () => restore(autosave) })),
      { label: t('autosave.discard'), run: () => void discard(offered) },
    ],
  });
}

function restore(autosave: storage.Stored): void {
  dismiss('restore');
  try {
    edit((doc) => applyPatch(doc.source, autosave.patch));
  } catch {
    notify({ key: 'restore', tone: 'error', text: t('autosave.damaged') });
    return;
  }
  // This tab now owns the edits. The old record is deleted once the new one is written.
  queue = queue.then((saved) => (saved === true ? discard([autosave]) : undefined));
}

/** Deletes these autosaves, apart from those that another open tab is using. */
export async function discard(autosaves: storage.Stored[]): Promise<void> {
  dismiss('restore');
  try {
    for (const { key } of autosaves) if (!(await isHeld(key))) await storage.removeAutosave(key);
  } catch {
    // The autosave stays in storage, and is offered again next time.
  }
}

/** Work that was never exported, for the welcome screen. */
export async function unfinishedWork(): Promise<storage.Stored[]> {
  const all = await storage.listAutosaves().catch(() => []);
  return all.filter(({ exported }) => !exported).slice(0, MOST_OFFERED);
}

/** Opens the kept copy of an autosave's file with the edits in it, or asks for the file. */
export async function resume(autosave: storage.Stored): Promise<void> {
  chosen = autosave;
  const files = await storage.readFiles(autosave.hash).catch(() => undefined);
  if (files) await openFiles(files);
  else notify({ key: 'restore', tone: 'info', text: t('autosave.needsFile', { name: autosave.name }), choices: [] });
}
