// Finding clipping, and the one-click fix.

import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import { bodyOf } from '../sim/body.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { ClippingReport, CutLines } from '../tune/clipping/report.ts';
import { drivingJoints } from '../tune/driving-joints.ts';
import type { FitFigures } from '../tune/fit/index.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { JsonObject } from '../vrm/json.ts';
import { applyPatch } from '../vrm/patch.ts';
import type { Rig } from '../vrm/rig.ts';
import { useCompare } from './compare.ts';
import { edit, select, useEditor } from './editor.ts';
import { runJob } from './job.ts';
import { notify } from './notices.ts';
import { pauseAt } from './playback.ts';
import { type Clip, useScenario } from './scenario.ts';
import { frameOn, showLayer, showTab, useView } from './view.ts';

/** A report, with the rig and the scenarios that it was made on. */
export interface Found {
  report: ClippingReport;
  rig: Rig;
  scenarios: Scenario[];
  /** Whether it leaves out dropped motions that the fix was tuned on. */
  omitsClips: boolean;
  /** Whether some motions are still to be measured. What it lists does clip, but more may. */
  isPartial?: boolean;
}

interface ClippingState {
  /** Whether a fix may only add colliders and set hit radii. */
  keepsValues: boolean;
  /** The latest report. While `isMeasuring`, it is of an earlier document, or missing. */
  found?: Found;
  isMeasuring?: boolean;
  failure?: string;
  /** The cut lines of the frame on show, while it is paused. */
  lines?: Partial<Record<'avatar' | 'ghost', CutLines>>;
  /** The document that the last fix ended with. What clips in it is what the fix could not remove. */
  tried?: { json: JsonObject; keptValues: boolean };
  /** The document that the last fix made, and the dropped motions that it was tuned on. They cannot vouch for it. */
  tuned?: { json: JsonObject; clips: Uint8Array[] };
  /** A fix that has been applied, and waits to be kept or dropped. */
  review?: {
    /** A fix has figures. A new rig has nothing to compare them with, and says what was made. */
    figures?: FitFigures;
    summary?: string;
    json: JsonObject;
    compare: Pick<ReturnType<typeof useCompare.getState>, 'against' | 'ghost'>;
  };
}

export const useClipping = create<ClippingState>(() => ({ keepsValues: false }));

/** The dropped motions that count for clipping, if this rig can play them. */
export const clipsFor = (rig: Rig, clips: Clip[]) =>
  bodyOf(rig).isHumanoid ? clips.flatMap(({ bytes, isIgnored }) => (isIgnored ? [] : [bytes])) : [];

/** Pauses at a frame of a motion. Given the node of a joint, it also selects that and looks at it. */
export function showMoment({ motion }: Scenario, frame: number, node?: number): void {
  const rig = useEditor.getState().doc?.rig;
  const driver = rig && drivingJoints(rig)[node ?? -1];
  useScenario.setState({ motion, isLive: false });
  pauseAt(frame);
  showLayer('cuts', true);
  if (!driver) return;
  select([driver.joint.id]);
  frameOn('spot');
}

/** `ids` names the chains to fix; without it, all. */
export async function fixClipping(ids?: string[]): Promise<void> {
  const keptValues = useClipping.getState().keepsValues;
  const { clips } = useScenario.getState();
  const result = await runJob(t('fit.working'), (background, doc, report) =>
    background.run(
      'fit',
      doc,
      { ids, adjust: !keptValues, app: useView.getState().app, clips: clipsFor(doc.rig, clips) },
      report,
    ),
  );
  const { doc } = useEditor.getState();
  if (!result || !doc) return;
  const { patch, outcome, figures } = result;
  showTab('problems');
  if (outcome !== 'fitted') {
    if (!ids) useClipping.setState({ tried: { json: doc.json, keptValues } });
    notify({ key: 'job', tone: 'info', text: t(`fit.${outcome}`), choices: [] });
    return;
  }
  const fitted = applyPatch(doc.source, patch);
  edit(() => fitted);
  startReview(doc, fitted, { figures }, t('fit.ghost'), ids ? undefined : keptValues);
}

/** Stands the document from before beside the new one. `keptValues` is given where the whole avatar was fitted. */
export function startReview(
  before: VrmDocument,
  { json, rig }: VrmDocument,
  outcome: { figures?: FitFigures; summary?: string },
  label: string,
  keptValues?: boolean,
): void {
  const { against, ghost } = useCompare.getState();
  useClipping.setState({
    review: { ...outcome, json, compare: { against, ghost } },
    tried: keptValues === undefined ? undefined : { json, keptValues },
    tuned: { json, clips: clipsFor(rig, useScenario.getState().clips) },
  });
  useCompare.setState({ against: { kind: 'snapshot', doc: before, label }, ghost: 'beside' });
  showLayer('cuts', true);
}

export function keepFix(): void {
  const { review } = useClipping.getState();
  useClipping.setState({ review: undefined });
  if (!review) return;
  useCompare.setState(review.compare);
  showLayer('cuts', false);
}

/** Undoing the fix, or editing on from it, ends the review too. */
export function endStaleReview(): void {
  const { review } = useClipping.getState();
  if (review && useEditor.getState().doc?.json !== review.json) keepFix();
}

export const resetClipping = () => useClipping.setState(({ keepsValues }) => ({ keepsValues }), true);
