// The open document, its undo history and the selection.

import { create } from 'zustand';
import { partsOf } from '../measure/parts.ts';
import type { Edited } from '../vrm/document.ts';
import { type VrmDocument, withJson } from '../vrm/document.ts';
import { type JsonObject, sameJson } from '../vrm/json.ts';

/** The rig follows from the JSON, and successive JSONs share nearly all their objects, so a step is cheap to keep. */
interface Step {
  json: JsonObject;
  selection: string[];
}

export interface EditorState {
  name: string;
  doc?: VrmDocument;
  /** Ids of chains, joints, colliders, groups and nodes. Some may name items that an edit has since removed. */
  selection: string[];
  past: Step[];
  future: Step[];
  /** Where the gesture under way started. */
  gesture?: { doc: VrmDocument; selection: string[] };
  /** The JSON as it was last opened or exported. */
  exported?: JsonObject;
}

export const useEditor = create<EditorState>(() => ({ name: '', selection: [], past: [], future: [] }));
const { getState, setState } = useEditor;

/** A new document, alone or with the items to select in it. */
export type Edit = (doc: VrmDocument) => VrmDocument | Edited;

/** Only the editor's share of opening a document. The whole sequence is `load`, in session.ts. */
export function resetEditor(name: string, doc: VrmDocument): void {
  const selection = partsOf(doc.rig)[0]?.chains.map((chain) => chain.id) ?? [];
  setState({ name, doc, selection, past: [], future: [], gesture: undefined, exported: doc.json });
}

/** Shows an intermediate result of a gesture. Each call applies to the document as it was when the gesture started. */
export function preview(change: Edit): void {
  const { doc, selection, gesture = doc && { doc, selection } } = getState();
  if (!gesture) return;
  const result = change(gesture.doc);
  if ('select' in result) setState({ gesture, doc: result.doc, selection: result.select });
  else setState({ gesture, doc: result });
}

let typed: (() => void) | undefined;

/** Text that is still being typed is entered by the next `commit`, and so before the selection or the file changes. */
export function holdTyped(enter: (() => void) | undefined): void {
  typed = enter;
}

/** Ends the gesture, as one undo step. */
export function commit(): void {
  const enter = typed;
  typed = undefined;
  enter?.();
  const { doc, gesture, past } = getState();
  if (!doc || !gesture) return;
  if (sameJson(doc.json, gesture.doc.json)) setState({ gesture: undefined, doc: gesture.doc });
  else
    setState({
      gesture: undefined,
      past: [...past, { json: gesture.doc.json, selection: gesture.selection }],
      future: [],
    });
}

export function cancel(): void {
  const { gesture } = getState();
  if (gesture) setState({ ...gesture, gesture: undefined });
}

/** Makes the last step a gesture again, so that what follows is part of it. */
export function reopen(): void {
  const { doc, past, gesture } = getState();
  const step = past.at(-1);
  if (doc && step && !gesture)
    setState({ past: past.slice(0, -1), gesture: { doc: withJson(doc, step.json), selection: step.selection } });
}

/** One edit, as one undo step. */
export function edit(change: Edit): void {
  commit();
  preview(change);
  commit();
}

export const undo = () => travel('past', 'future');
export const redo = () => travel('future', 'past');

/** Undoes the last finished step. Text that is still being typed becomes a step after it, which Redo brings back too. */
export function undoLastStep(): void {
  const steps = getState().past.length;
  commit();
  while (getState().past.length >= Math.max(steps, 1)) undo();
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  commit();
  const state = getState();
  const step = state[from].at(-1);
  if (!state.doc || !step) return;
  setState({
    doc: withJson(state.doc, step.json),
    selection: step.selection,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { json: state.doc.json, selection: state.selection }],
  });
}

/** `extend` adds the items to the selection, or takes them out if they are all in it. */
export function select(ids: string[], extend = false): void {
  commit();
  const chosen = new Set(extend ? getState().selection : []);
  const removes = extend && ids.every((id) => chosen.has(id));
  for (const id of ids) {
    if (removes) chosen.delete(id);
    else chosen.add(id);
  }
  setState({ selection: [...chosen] });
}

export const extendsSelection = (event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }) =>
  event.shiftKey || event.ctrlKey || event.metaKey;

export const hasUnexportedEdits = ({ doc, exported }: EditorState) =>
  !!doc && !sameJson(doc.json, exported) && !sameJson(doc.json, doc.source.json);

/** For the panels, which are shown only while a document is open. */
export const useDocument = () => useEditor((state) => state.doc as VrmDocument);

/** The document without the gesture in progress, for results that are too costly to compute on every move. */
export const settledDocument = ({ doc, gesture }: EditorState) => gesture?.doc ?? doc;
export const useSettledDocument = () => useEditor(settledDocument) as VrmDocument;
