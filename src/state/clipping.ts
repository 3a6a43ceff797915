// Finding clipping, and the one-click fix.

import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { Clash, ClippingReport, Stain } from '../tune/clipping/report.ts';
import type { Fit } from '../tune/fit/index.ts';
import type { JsonObject } from '../vrm/json.ts';
import { applyPatch } from '../vrm/patch.ts';
import { indexOf } from '../vrm/rig.ts';
import { useCompare } from './compare.ts';
import { edit, select, undo, useEditor } from './editor.ts';
import { runJob } from './job.ts';
import { notify } from './notices.ts';
import { pauseAt } from './playback.ts';
import { useScenario } from './scenario.ts';
import { useView } from './view.ts';

interface ClippingState {
  /** While the Clipping tab is open: the latest report, and the takes that it was made on. */
  found?: { report: ClippingReport; scenarios: Scenario[] };
  /** The vertices that clip in the frame on show, while it is paused. */
  stains?: Stain[];
  /** A fix that has been applied, and waits to be kept or dropped. */
  review?: Omit<Fit, 'doc'> & {
    json: JsonObject;
    compare: Pick<ReturnType<typeof useCompare.getState>, 'against' | 'ghost'>;
  };
}

export const useClipping = create<ClippingState>(() => ({}));

/** Goes to the frame of a clash, and looks at it. */
export function showClash({ id, scenario, frame, node }: Clash, scenarios: Scenario[]): void {
  const rig = useEditor.getState().doc?.rig;
  const joint =
    rig &&
    indexOf(rig)
      .chains.get(id)
      ?.joints.find((each) => each.node === node);
  useScenario.setState({ motion: scenarios[scenario].motion });
  pauseAt(frame);
  select([joint?.id ?? id]);
  useView.setState({ framing: { what: 'spot' } });
}

/** `ids` names the chains to fix; without it, all. */
export async function fixClipping(ids?: string[]): Promise<void> {
  const result = await runJob(t('fit.working'), (background, doc, report) => background.run('fit', doc, ids, report));
  const { doc } = useEditor.getState();
  if (!result || !doc) return;
  const { patch, ...fit } = result;
  if (fit.outcome !== 'fitted') {
    notify({
      key: 'job',
      tone: 'info',
      text: [t(`fit.${fit.outcome}`), ...fit.leftovers.slice(0, 1).map(({ cause }) => t(`cause.${cause}`))].join(' '),
      choices: [],
    });
    return;
  }
  const fitted = applyPatch(doc.source, patch);
  edit(() => fitted);
  const { against, ghost } = useCompare.getState();
  useClipping.setState({ review: { ...fit, json: fitted.json, compare: { against, ghost } } });
  useCompare.setState({ against: { kind: 'snapshot', doc, label: t('fit.ghost') }, ghost: 'beside' });
  useView.setState({ tab: 'clipping', unfolding: {} });
}

export function keepFix(): void {
  const { review } = useClipping.getState();
  useClipping.setState({ review: undefined });
  if (review) useCompare.setState(review.compare);
}

export function dropFix(): void {
  undo();
  useEditor.setState({ future: [] });
}

/** Undoing the fix, or editing on from it, ends the review too. */
export function endStaleReview(): void {
  const { review } = useClipping.getState();
  if (review && useEditor.getState().doc?.json !== review.json) keepFix();
}

export const resetClipping = () => useClipping.setState({}, true);

/** A humanoid bone's name, as an artist would say it. */
export function bodyPartName(bone = ''): string {
  const [, side, rest] = /^(left|right)?(.*)$/.exec(bone) as RegExpExecArray;
  const part = PARTS.find((name) => name.toLowerCase() === rest.toLowerCase()) ?? 'body';
  return side ? t(side === 'left' ? 'part.left' : 'part.right', { part: t(`part.${part}`) }) : t(`part.${part}`);
}

const PARTS = [
  'head',
  'neck',
  'upperChest',
  'chest',
  'spine',
  'hips',
  'shoulder',
  'upperArm',
  'lowerArm',
  'hand',
  'upperLeg',
  'lowerLeg',
  'foot',
] as const;
