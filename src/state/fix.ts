// The one-click fix of clipping, and the review in which its result, or a new rig, is kept or dropped.

import { create } from 'zustand';
import type { FitFigures } from '../fit/index.ts';
import { t } from '../i18n/index.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { JsonObject } from '../vrm/json.ts';
import { applyPatch } from '../vrm/patch.ts';
import { clipsFor } from './clipping.ts';
import { useCompare } from './compare.ts';
import { edit, useEditor } from './editor.ts';
import { runJob } from './job.ts';
import { notify } from './notices.ts';
import { useScenario } from './scenario.ts';
import { showLayer, showTab, useView } from './view.ts';

/** A fix has figures from before and after. A new rig has nothing to compare with, and counts what was made. */
type Outcome =
  { figures: FitFigures; made?: never } | { made: { strands: number; colliders: number }; figures?: never };

interface FixState {
  /** Whether a fix may only add colliders and set hit radii. */
  keepsValues: boolean;
  /** The document that the last fix ended with. What clips in it is what the fix could not remove. */
  tried?: { json: JsonObject; keptValues: boolean };
  /** The document that the last fix made, and the user's motions that it was tuned on. They are not measured in it. */
  tuned?: { json: JsonObject; clips: Uint8Array[] };
  /** A result that has been applied, and waits to be kept or dropped. `compare` is put back when the review ends. */
  review?: Outcome & { json: JsonObject; compare: Pick<ReturnType<typeof useCompare.getState>, 'against' | 'ghost'> };
}

export const useFix = create<FixState>(() => ({ keepsValues: false }));

/** The user's choices, as the Worker's `fit` and `autoRig` take them. */
export const fitOptions = ({ rig }: VrmDocument) => ({
  adjust: !useFix.getState().keepsValues,
  app: useView.getState().app,
  clips: clipsFor(rig, useScenario.getState().clips),
});

/** `ids` names the chains to fix; without it, all. */
export async function fixClipping(ids?: string[]): Promise<void> {
  const keptValues = useFix.getState().keepsValues;
  const result = await runJob(t('fit.working'), (background, doc, report) =>
    background.run('fit', doc, { ids, ...fitOptions(doc) }, report),
  );
  const { doc } = useEditor.getState();
  if (!result || !doc) return;
  const { patch, outcome, figures } = result;
  showTab('problems');
  if (outcome !== 'fitted') {
    if (!ids) useFix.setState({ tried: { json: doc.json, keptValues } });
    notify({ key: 'job', tone: 'info', text: t(`fit.${outcome}`), choices: [] });
    return;
  }
  const fitted = applyPatch(doc.source, patch);
  edit(() => fitted);
  startReview(doc, fitted, { figures: figures as FitFigures }, ids ? undefined : keptValues);
}

/** Stands the document from before beside the new one. `keptValues` is given where the whole avatar was fitted. */
export function startReview(before: VrmDocument, after: VrmDocument, outcome: Outcome, keptValues?: boolean): void {
  const { against, ghost } = useCompare.getState();
  const { json } = after;
  useFix.setState({
    review: { ...outcome, json, compare: { against, ghost } },
    tried: keptValues === undefined ? undefined : { json, keptValues },
    tuned: { json, clips: fitOptions(after).clips },
  });
  const label = () => t(outcome.figures ? 'fit.ghost' : 'auto.ghost');
  useCompare.setState({ against: { kind: 'snapshot', doc: before, label }, ghost: 'beside' });
  showLayer('cuts', true);
}

export function endReview(): void {
  const { review } = useFix.getState();
  if (!review) return;
  useFix.setState({ review: undefined });
  useCompare.setState(review.compare);
  showLayer('cuts', false);
}

/** Undoing the fix, or editing on from it, ends the review too. */
export function endStaleReview(): void {
  if (useEditor.getState().doc?.json !== useFix.getState().review?.json) endReview();
}

export const resetFix = () => useFix.setState(({ keepsValues }) => ({ keepsValues }), true);
