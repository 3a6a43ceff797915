// The one-click fix of clipping, and the review in which its result, or a new rig, is kept or dropped.

import { create } from 'zustand';
import type { Fit } from '../fit/index.ts';
import type { FitFigures } from '../fit/summary.ts';
import type { FitMode } from '../fit/words.ts';
import { t } from '../i18n/index.ts';
import { allSkirtChains } from '../measure/clipping/anatomy.ts';
import { CHAIN_COUNTS } from '../rigging/skirt/parameters.ts';
import { bodyOf } from '../sim/body.ts';
import { type MotionSource, motionOf } from '../sim/motions/index.ts';
import { restPose, worldsOf } from '../sim/pose.ts';
import { positionOf, sub, transformVector } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { JsonObject } from '../vrm/json.ts';
import { applyPatch } from '../vrm/patch.ts';
import { indexOf, type Rig } from '../vrm/rig.ts';
import { bodyBones } from '../vrm/skeleton.ts';
import { clipsFor, showMoment } from './clipping.ts';
import { useCompare } from './compare.ts';
import { edit, useEditor } from './editor.ts';
import { feelOf, feelsIn, noteFeels } from './feels.ts';
import { runJob } from './job.ts';
import { listOf } from './names/index.ts';
import { notify } from './notices.ts';
import { useScenario } from './scenario.ts';
import { selectionIn } from './selection.ts';
import { frameOn, showLayer, showTab, useView, type ViewSide } from './view.ts';

export type Verdict = Pick<Fit, 'skirt'> & { figures: FitFigures; clips: Uint8Array[]; guards: number };

/** A fix has figures from before and after. A new rig has nothing to compare with, and counts what was made. */
type Outcome = { verdict: Verdict; made?: never } | { made: { strands: number; colliders: number }; verdict?: never };

interface FixState {
  mode: FitMode;
  /** The chains of a rebuilt skirt. */
  chains: number;
  /** The document that the last fix ended with. What clips in it is what the fix could not remove. */
  tried?: { json: JsonObject; mode: FitMode };
  /** The last fix that changed anything. */
  last?: { before: VrmDocument; after: VrmDocument };
  /** A result that has been applied, and waits to be kept or dropped. `compare` is put back when the review ends. */
  review?: Outcome & { json: JsonObject; compare: Pick<ReturnType<typeof useCompare.getState>, 'against' | 'ghost'> };
}

export const useFix = create<FixState>(() => ({ mode: 'bones', chains: CHAIN_COUNTS.usual }));

/** The user's choices, as the Worker's `fit` and `autoRig` take them. The motion that is playing comes first. */
export function fitOptions(doc: VrmDocument) {
  const [{ mode, chains }, { app, runtime, rate }, { clips, motion }] = [
    useFix.getState(),
    useView.getState(),
    useScenario.getState(),
  ];
  const own = clipsFor(doc.rig, clips).sort((a, b) => Number(b === motion) - Number(a === motion));
  return { mode, chains, app, runtime, rate, clips: own, feels: feelsIn(doc) };
}

const withSkirtSelected = (doc: VrmDocument) => ({ doc, select: allSkirtChains(doc.rig).map(({ id }) => id) });

/** The side from which a joint is not behind the body at this moment, whichever way the avatar has turned. */
function sideShowing(rig: Rig, node: number, motion: MotionSource, seconds: number): ViewSide {
  const [{ skeleton }, body, pose] = [rig, bodyOf(rig), restPose(rig.skeleton)];
  motionOf(motion).pose(body, seconds, pose);
  const worlds = worldsOf(skeleton, pose);
  const [joint, carrier] = [node, skeleton.humanBones.get(bodyBones(skeleton)[node] === 'head' ? 'head' : 'hips')];
  const [x, , z] = transformVector(body.toBody, sub(positionOf(worlds[joint]), positionOf(worlds[carrier ?? joint])));
  return x > Math.abs(z) ? 'side' : z < 0 ? 'back' : 'front';
}

/** `ids` names the chains to fix; without it, all. */
export async function fixClipping(ids?: string[]): Promise<void> {
  const result = await runJob(t('fit.working'), async (background, doc, report) => {
    const options = fitOptions(doc);
    const fit = await background.run('fit', doc, { ids, ...options }, report);
    return fit && { ...fit, ...options };
  });
  const { doc } = useEditor.getState();
  if (!result || !doc) return;
  const { patch, outcome, figures, skirt, mode, clips, unread = [] } = result;
  showTab('problems');
  if (outcome !== 'fitted' || !figures) {
    if (!ids) useFix.setState({ tried: { json: doc.json, mode } });
    const why = skirt && skirt !== 'rebuilt' && skirt !== 'kept' ? ` ${t(`rebuild.${skirt}`)}` : '';
    notify({
      key: 'job',
      tone: 'info',
      text: t(`fit.${outcome === 'fitted' ? 'noGain' : outcome}`, { names: listOf(unread) }) + why,
      choices: [],
    });
    return;
  }
  const fitted = applyPatch(doc.source, patch);
  const guards = fitted.rig.colliders.filter((each) => !indexOf(doc.rig).colliders.has(each.id)).length;
  if (skirt === 'rebuilt') {
    const feel = allSkirtChains(doc.rig).map(feelOf).find(Boolean);
    if (feel) noteFeels(fitted, Object.fromEntries(allSkirtChains(fitted.rig).map(({ id }) => [id, feel])));
  }
  useFix.setState({ last: { before: doc, after: fitted } });
  const hadSkirt = selectionIn(doc.rig).chains.some((chain) => allSkirtChains(doc.rig).includes(chain));
  edit(() => (skirt === 'rebuilt' && hadSkirt ? withSkirtSelected(fitted) : fitted));
  startReview(doc, fitted, { verdict: { figures, skirt, clips, guards } }, ids ? undefined : mode);
  if (!figures.moment) return;
  const { motion, frame, node } = figures.moment;
  const source = typeof motion === 'number' ? clips[motion] : motion;
  showMoment(source, frame);
  frameOn('avatar', sideShowing(doc.rig, node, source, frame / figures.rate));
}

/** Rebuilds the skirt alone, with no search, and selects it. */
export async function rebuild(): Promise<void> {
  const result = await runJob(t('rebuild.working'), (background, doc) =>
    background.run('rebuild', doc, useFix.getState().chains, useView.getState().app),
  );
  const { patch, obstacle } = result ?? {};
  if (obstacle) notify({ key: 'job', tone: 'warning', text: t(`rebuild.${obstacle}`) });
  if (!patch) return;
  edit(({ source }) => withSkirtSelected(applyPatch(source, patch)));
}

/** Stands the document from before beside the new one. `mode` is given where the whole avatar was fitted. */
export function startReview(before: VrmDocument, after: VrmDocument, outcome: Outcome, mode?: FitMode): void {
  const { against, ghost } = useCompare.getState();
  const { json } = after;
  useFix.setState({ review: { ...outcome, json, compare: { against, ghost } }, tried: mode && { json, mode } });
  const label = () => t(outcome.verdict ? 'fit.ghost' : 'auto.ghost');
  useCompare.setState({ against: { kind: 'snapshot', doc: before, label }, ghost: 'beside' });
  showLayer('cuts', true);
}

/** The review's figures, for as long as the avatar plays as it did when they were measured. */
export function useVerdict(): Verdict | undefined {
  const verdict = useFix(({ review }) => review?.verdict);
  const isCurrent = useView(
    ({ runtime, rate }) => runtime === verdict?.figures.runtime && rate === verdict.figures.rate,
  );
  return isCurrent ? verdict : undefined;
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

export const resetFix = () => useFix.setState(({ mode, chains }) => ({ mode, chains }), true);
