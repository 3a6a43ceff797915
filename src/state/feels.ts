// Giving the selection a named feel, and comparing all of them side by side.

import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import type { Cut } from '../measure/clipping/report.ts';
import { drivingJoints } from '../measure/driving-joints.ts';
import { FEEL_NAMES, type Feel, type FeelName } from '../rigging/feels/parameters.ts';
import { groupBy, sumBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import type { Source, VrmDocument } from '../vrm/document.ts';
import { applyPatch } from '../vrm/patch.ts';
import type { Chain } from '../vrm/rig.ts';
import { Background } from '../worker/background.ts';
import { type Found, useClipping } from './clipping.ts';
import { commit, edit, preview, reopen, useEditor } from './editor.ts';
import { notify } from './notices.ts';
import { targetsIn } from './rigging.ts';
import { useView } from './view.ts';

interface FeelsState {
  /** The feel that is being worked out. */
  wanted?: Feel;
  /** The clipping of the document as it was before the selection was given its first feel. */
  before?: { selection: string[]; found?: Found };
  /** While feels are compared: the document in each of them. */
  compared?: [FeelName, VrmDocument][];
}

export const useFeels = create<FeelsState>(() => ({}));

const background = new Background();
/** The feel that gave a chain the values that it has. Undo and Redo bring those back, and so the feel too. */
const given = memo((_: Source) => new Map<string, Feel>());
const stampOf = ({ id, joints }: Chain) =>
  id + joints.map(({ settings: { values } }) => [values.stiffness, values.dragForce, values.gravityPower]);

export function feelOf(chain: Chain): Feel | undefined {
  const { doc } = useEditor.getState();
  return doc && given(doc.source).get(stampOf(chain));
}

export const feelsIn = ({ source, rig }: VrmDocument): Record<string, Feel> =>
  Object.fromEntries(
    rig.chains.map((chain) => [chain.id, given(source).get(stampOf(chain))]).filter(([, feel]) => feel),
  );

/** Records which feels these chains' present values stand for. */
export function noteFeels({ source, rig }: VrmDocument, feels: Record<string, Feel> = {}): void {
  for (const chain of rig.chains) if (feels[chain.id]) given(source).set(stampOf(chain), feels[chain.id]);
}

/** Centimetres by which these chains cut and tangle beyond what they did. Less in one place makes up for none elsewhere. */
export function cutOf(chains: Chain[], found: Found, beyond?: Found): number {
  const ids = new Set(chains.map(({ id }) => id));
  const byPlace = ({ rig, report }: Found) =>
    groupBy(
      report.cuts.filter(({ node, kind }) => kind !== 'arm' && ids.has(drivingJoints(rig)[node]?.chain.id ?? '')),
      ({ kind, bone }) => `${kind} ${bone}`,
    );
  const [before, total] = [beyond && byPlace(beyond), (cuts: Cut[] = []) => sumBy(cuts, ({ mean }) => mean)];
  return sumBy([...byPlace(found)], ([place, cuts]) => Math.max(0, total(cuts) - total(before?.get(place))));
}

async function inFeel(doc: VrmDocument, feel: Feel): Promise<VrmDocument | undefined> {
  const ids = targetsIn(doc.rig).chains.map(({ id }) => id);
  const patch = await background.run('feel', doc, ids, feel, useView.getState().runtime).catch((error) => {
    notify({ key: 'job', tone: 'error', text: t('job.failed', { detail: String(error) }) });
  });
  if (!patch) return undefined;
  const felt = applyPatch(doc.source, patch);
  noteFeels(felt, Object.fromEntries(ids.map((id) => [id, feel])));
  return felt;
}

/** The last document that the slider made. More of the same drag joins its undo step. */
let slid: VrmDocument | undefined;

/** While one is worked out, only the latest that is asked for waits. */
export async function chooseFeel(feel: Feel, isSliding = false): Promise<void> {
  const isBusy = !!useFeels.getState().wanted;
  useFeels.setState({ wanted: feel, compared: undefined });
  if (isBusy) return;
  commit();
  const [{ doc, selection }, { found }] = [useEditor.getState(), useClipping.getState()];
  if (doc && useFeels.getState().before?.selection !== selection) useFeels.setState({ before: { selection, found } });
  const felt = doc && (await inFeel(doc, feel));
  const [{ wanted }, now] = [useFeels.getState(), useEditor.getState()];
  const isCurrent = felt && now.doc === doc && now.selection === selection;
  if (isCurrent && isSliding && doc === slid) {
    reopen();
    preview(() => felt);
    commit();
  } else if (isCurrent) edit(() => felt);
  slid = isSliding ? felt : undefined;
  useFeels.setState({ wanted: undefined });
  if (isCurrent && wanted && wanted !== feel) await chooseFeel(wanted, isSliding);
}

export const endComparing = () => useFeels.getState().compared && useFeels.setState({ compared: undefined });

export async function compareFeels(): Promise<void> {
  const { doc } = useEditor.getState();
  if (!doc) return;
  const compared: [FeelName, VrmDocument][] = [];
  useView.setState({ tool: undefined });
  useFeels.setState({ compared });
  const all = await Promise.all(FEEL_NAMES.map((name) => inFeel(doc, { name, strength: 1 })));
  if (useFeels.getState().compared !== compared) return;
  useFeels.setState({
    compared: all.every(Boolean) ? FEEL_NAMES.map((name, i) => [name, all[i] as VrmDocument]) : undefined,
  });
}

export function resetFeels(): void {
  background.stop();
  slid = undefined;
  useFeels.setState({}, true);
}
