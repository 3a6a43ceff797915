// Saves edits as they are made, and offers them back when the same file is opened again.

import { create } from 'zustand';
import { t } from '../../i18n/index.ts';
import { groupBy } from '../../util/arrays.ts';
import type { Source, VrmDocument } from '../../vrm/document.ts';
import { type JsonObject, sameJson } from '../../vrm/json.ts';
import { applyPatch, patchOf } from '../../vrm/patch.ts';
import { changeRows } from '../changes.ts';
import { ask } from '../confirm.ts';
import { type EditorState, edit, hasUnexportedEdits, settledDocument, useEditor } from '../editor.ts';
import { feelsIn, noteFeels } from '../feels.ts';
import { listOf } from '../names/index.ts';
import { dismiss, notify } from '../notices.ts';
import { openFiles } from '../open.ts';
import { useScenario } from '../scenario.ts';
import { holdKey, isHeld } from './holds.ts';
import * as storage from './storage.ts';

interface SavedEdits {
  /** On the welcome screen, all edits that were not exported. With an avatar open, the other sets of its edits. */
  offered: storage.Stored[];
  /** Where the welcome screen was skipped, the unexported edits of other avatars, until the user closes their list. */
  elsewhere?: storage.Stored[];
}

export const useSavedEdits = create<SavedEdits>(() => ({ offered: [] }));

/**
 * The record that each step of the undo history is saved in. An edit goes on in the record of the step before it, and
 * Restore moves to the restored one. So neither Restore nor its Undo writes over the other set of edits.
 */
const keys = new WeakMap<JsonObject, string>();
/** The record of the present step. */
let current: { key: string; release(): void } | undefined;
/** An autosave that the user chose before its file was open. */
let chosen: storage.Stored | undefined;
/** Storage is used in turn, so that an older write never lands last. */
let queue: Promise<unknown> = Promise.resolve();

/** A failure to read storage is ignored, and reported on the first save. */
const enqueue = (work: () => Promise<unknown>) => (queue = queue.then(work).catch(() => {}));

function moveTo(key: string): void {
  current?.release();
  current = { key, release: holdKey(key) };
}

export function startAutosave({ skipsWelcome }: { skipsWelcome: boolean }): void {
  if (skipsWelcome) useSavedEdits.setState({ elsewhere: [] });
  enqueue(() => storage.pruneFiles().then(refreshOffer));
  useEditor.subscribe((state, before) => {
    const doc = settledDocument(state);
    if (!doc) return;
    const isNew = doc.source !== before.doc?.source;
    if (!isNew && doc.json === settledDocument(before)?.json && state.exported === before.exported) return;
    const known = current && !isNew ? (keys.get(doc.json) ?? current.key) : undefined;
    // Going back to the original by Revert all, or from a restored set, deletes no set, since a new record starts.
    const isLeft = doc.json === doc.source.json && (known !== current?.key || state.past.length > before.past.length);
    const key = known && !isLeft ? known : storage.newKey();
    const moves = key !== current?.key;
    keys.set(doc.json, key);
    if (moves) moveTo(key);
    if (isNew) closeOffer();
    else enqueue(() => save(key, state));
    if (moves) enqueue(() => refreshOffer().then(() => restoreChosen(doc.source)));
  });
}

/** Such as "Hair: Stiffness, Drag; Skirt: Gravity". */
function summaryOf(doc: VrmDocument): string {
  const parts = [...groupBy(changeRows(doc), ({ what }) => what)];
  return listOf(parts.map(([what, rows]) => t('autosave.change', { what, how: listOf(rows.map(({ how }) => how)) })));
}

const motionNames = () => useScenario.getState().clips.map(({ name }) => name);

/** A dismissed warning is not shown again until a save has succeeded. */
const warned = new Set<string>();

async function save(key: string, state: EditorState): Promise<void> {
  const doc = settledDocument(state) as VrmDocument;
  const { name } = state;
  const exported = !hasUnexportedEdits({ ...state, doc });
  try {
    if (sameJson(doc.json, doc.source.json)) await storage.removeAutosave(key);
    else {
      const about = { hash: await storage.hashOf(doc.source), name, savedAt: Date.now(), summary: summaryOf(doc) };
      const beside = { feels: feelsIn(doc), motions: motionNames() };
      await storage.writeAutosave(key, { version: 2, ...about, ...beside, exported, patch: patchOf(doc) });
    }
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
    if (!warned.has(key))
      notify({ key: 'autosave', tone: 'warning', text: t(isFull ? 'autosave.full' : 'autosave.blocked') });
    warned.add(key);
    return;
  }
  warned.delete(key);
  dismiss('autosave');
  await storage.pruneFiles();
  // A failure is ignored: the copy only spares the user from picking the file again.
  if (!exported) await storage.keepFiles(doc.source, name);
}

async function refreshOffer(): Promise<void> {
  const source = useEditor.getState().doc?.source;
  const hash = source && (await storage.hashOf(source));
  const all = await storage.listAutosaves();
  const offered = all.filter((each) => (hash ? each.hash === hash && each.key !== current?.key : !each.exported));
  if (useEditor.getState().doc?.source !== source) return;
  const others = all.filter((each) => hash && each.hash !== hash && !each.exported);
  useSavedEdits.setState(({ elsewhere }) => ({ offered, elsewhere: elsewhere && others }));
}

export const closeOffer = () => useSavedEdits.setState({ offered: [] });
export const closeElsewhere = () => useSavedEdits.setState({ elsewhere: undefined });

async function restoreChosen(source: Source): Promise<void> {
  const wanted = useSavedEdits.getState().offered.find(({ key }) => key === chosen?.key);
  chosen = undefined;
  if (wanted) await putBack(wanted, source);
}

async function putBack({ key, patch, feels, motions = [] }: storage.Stored, source: Source): Promise<void> {
  // Edits that another tab is still making are copied.
  const own = (await isHeld(key)) ? storage.newKey() : key;
  if (useEditor.getState().doc?.source !== source) return;
  try {
    const restored = applyPatch(source, patch);
    keys.set(restored.json, own);
    noteFeels(restored, feels);
    edit(() => restored);
    closeOffer();
    const names = listOf(motions.filter((name) => !motionNames().includes(name)));
    if (names) notify({ key: 'restore', tone: 'info', text: t('autosave.needsMotion', { names }), choices: [] });
  } catch {
    notify({ key: 'restore', tone: 'error', text: t('autosave.damaged') });
  }
}

/** Puts the edits into the open avatar. If they are another's, it opens the kept copy of that, or asks for the file. */
export async function restore(autosave: storage.Stored): Promise<void> {
  const { doc } = useEditor.getState();
  if (doc && (await storage.hashOf(doc.source)) === autosave.hash) return putBack(autosave, doc.source);
  chosen = autosave;
  const files = await storage.readFiles(autosave.hash).catch(() => undefined);
  if (files) await openFiles(files);
  else notify({ key: 'restore', tone: 'info', text: t('autosave.needsFile', { name: autosave.name }), choices: [] });
}

/** Undo cannot bring the edits back, so it asks first unless they are in a file. */
export async function discard(autosave: storage.Stored): Promise<void> {
  const { key, name, exported } = autosave;
  if (await isHeld(key)) return notify({ key: 'restore', tone: 'info', text: t('autosave.held') });
  const question = {
    title: t('autosave.discard.title', { name }),
    text: t('autosave.discard.text', { summary: describeSaved(autosave) }),
    answers: [t('autosave.discard')],
  };
  if (!exported && (await ask(question)) === undefined) return;
  enqueue(() => storage.removeAutosave(key).then(storage.pruneFiles).then(refreshOffer));
}

export const describeSaved = ({ summary, patch }: storage.Stored) =>
  summary || t('autosave.count', { count: patch.values.length });
