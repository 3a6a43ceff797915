// Rigging in one click.

import type { FitMode } from '../fit/words.ts';
import { t } from '../i18n/index.ts';
import { strandsOf } from '../measure/parts.ts';
import { feelsFor } from '../rigging/feels/parameters.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { applyPatch } from '../vrm/patch.ts';
import { addedChainIds, addedChains, type Rig } from '../vrm/rig.ts';
import { type EditorState, edit, select, useEditor } from './editor.ts';
import { noteFeels } from './feels.ts';
import { fitOptions, startReview, useFix } from './fix.ts';
import { runJob } from './job.ts';
import { chosenStrands, useLooseStrands } from './loose-strands.ts';
import { setPlaying } from './playback.ts';
import { showLayer, showTab, useView } from './view.ts';

export const hasSprings = ({ chains }: Rig) => chains.some(({ joints }) => joints.length > 0);

/** The offer takes the inspector's place, so selecting something puts it aside. */
export function useOffersRigging(): boolean {
  const isAsked = useLooseStrands((state) => state.isAsked);
  const offers = ({ doc, selection }: EditorState) =>
    !!doc && selection.length === 0 && (isAsked ?? !hasSprings(doc.rig));
  const isPicking = useView(({ tool }) => tool === 'swing');
  return useEditor(offers) && !isPicking;
}

export function offerRigging(): void {
  select([]);
  useLooseStrands.setState({ isAsked: true });
}

export async function rigChosenStrands(): Promise<void> {
  const state = useLooseStrands.getState();
  const parts = chosenStrands(state).map(({ kind, roots, shapes }) => ({ kind, roots, shapes }));
  const { mode } = useFix.getState();
  const result = await runJob(t('auto.working'), (background, doc, report) =>
    background.run('autoRig', doc, { parts, feel: state.feel, fitsOnlyNew: true, ...fitOptions(doc) }, report),
  );
  const { doc } = useEditor.getState();
  if (!result || !doc) return;
  const rigged = applyPatch(doc.source, result.patch);
  const added = addedChainIds(doc.rig, rigged.rig);
  edit(() => ({ doc: rigged, select: added }));
  noteFeels(rigged, feelsFor(added, state.feel));
  useLooseStrands.setState({ isAsked: undefined, pointed: undefined });
  reviewRig(doc, rigged, hasSprings(doc.rig) ? undefined : mode);
}

/** Plays a new rig beside the avatar as it was. `mode` is given where the whole avatar was fitted. */
export function reviewRig(before: VrmDocument, after: VrmDocument, mode?: FitMode): void {
  const added = addedChains(before.rig, after.rig);
  const made = {
    strands: strandsOf(after.rig, added).length,
    colliders: Math.max(0, after.rig.colliders.length - before.rig.colliders.length),
  };
  setPlaying(true);
  showTab('problems');
  showLayer('skeleton', false);
  startReview(before, after, { made }, mode);
}
