// Make it swing: the user picks mesh, and sees it swing on new bones while they adjust it. It is all one undo step.

import { create } from 'zustand';
import type { Picked } from '../fit/auto/picked.ts';
import { t } from '../i18n/index.ts';
import type { Hit } from '../mesh/skin.ts';
import { feelsFor } from '../rigging/feels/parameters.ts';
import type { Obstacle } from '../rigging/words.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { applyPatch } from '../vrm/patch.ts';
import { addedChainIds } from '../vrm/rig.ts';
import { Background } from '../worker/background.ts';
import type { Tasks } from '../worker/tasks.ts';
import { reviewRig } from './auto-rig.ts';
import { cancel, commit, preview, reopen, select, useEditor } from './editor.ts';
import { endReview, fitOptions } from './fix.ts';
import { runJob } from './job.ts';
import { useLooseStrands } from './loose-strands.ts';
import { notify } from './notices.ts';
import { setPlaying } from './playback.ts';
import { showLayer, useView } from './view.ts';

interface SwingState {
  picked: Picked;
  /** What was picked before each click, drag or choice, for Undo. */
  earlier: Picked[];
  /** What was made of it. */
  rig?: Omit<ReturnType<Tasks['rigPicked']>, 'patch'>;
  /** Why the last click picked nothing. */
  refusal?: Obstacle;
  /** Clicks and changes that wait for the Worker. */
  waiting: number;
}

const FRESH: SwingState = { picked: { seeds: [] }, earlier: [], waiting: 0 };
export const useSwing = create<SwingState>(() => FRESH);

const background = new Background();
/** The document that the tool started from, and the one that it shows. */
let run: { base: VrmDocument; shown: VrmDocument; queue: Promise<void>; rigged?: string } | undefined;

/** A button may have ended the gesture meanwhile, so its step is taken up again. */
function show(doc: VrmDocument, ids: string[]): void {
  if (!run) return;
  if (run.shown !== run.base) reopen();
  run.shown = doc;
  preview(() => ({ doc, select: ids }));
}

/** Runs one piece of work after the others, and then rigs what is picked, unless more waits. */
function enqueue(work?: (base: VrmDocument) => Promise<void>): void {
  const own = run;
  if (!own) return;
  const count = (step: number) => run === own && useSwing.setState(({ waiting }) => ({ waiting: waiting + step }));
  async function rig({ base }: NonNullable<typeof run>): Promise<void> {
    if (run === own) await work?.(base);
    const [{ picked, waiting }, { mirror }] = [useSwing.getState(), useView.getState()];
    const { app, runtime, chains } = fitOptions(base);
    const options = { app, runtime, chains, mirror, feel: useLooseStrands.getState().feel };
    const key = JSON.stringify([picked, options]);
    if (!run || run !== own || waiting > 1 || key === run.rigged) return;
    const result = await background.run('rigPicked', base, picked, options);
    if (!result || run !== own) return;
    const { patch, ...made } = result;
    if (made.ids.length > 0 && !useSwing.getState().rig?.ids.length) setPlaying(true);
    run.rigged = key;
    show(made.ids.length > 0 || picked.again ? applyPatch(base.source, patch) : base, made.ids);
    useSwing.setState({ rig: made });
  }
  count(1);
  own.queue = own.queue
    .then(() => rig(own))
    .catch((error) => notify({ key: 'job', tone: 'error', text: t('job.failed', { detail: String(error) }) }))
    .finally(() => count(-1));
}

/** `target` is what a click met, or the id of a chain. */
export const pickMesh = (target: Hit[] | string) =>
  enqueue(async (base) => {
    const picked = await background.run('pick', base, useSwing.getState().picked, target, useView.getState().mirror);
    if (typeof picked === 'string') useSwing.setState({ refusal: picked });
    else if (picked)
      useSwing.setState((now) => ({ picked, earlier: [...now.earlier, now.picked], refusal: undefined }));
  });

/** A change that `continues` the last one, as in a drag, is undone with it. */
export function adjustSwing(change: Partial<Picked> = {}, continues = false): void {
  useSwing.setState(({ picked, earlier }) => ({
    picked: { ...picked, ...change },
    earlier: continues ? earlier : [...earlier, picked],
    refusal: undefined,
  }));
  enqueue();
}

/** Takes back the last click, drag or choice. With none left, it puts the tool away. */
export function undoSwing(): void {
  const { earlier } = useSwing.getState();
  if (earlier.length === 0) useView.setState({ tool: undefined });
  else useSwing.setState({ picked: earlier.at(-1), earlier: earlier.slice(0, -1), refusal: undefined });
  enqueue();
}

/** Starts the tool, on this chain's mesh if one is given. Putting the tool away takes its work back. */
export function startSwing(chain?: string): void {
  useView.setState({ tool: undefined });
  endReview();
  select([]);
  const base = useEditor.getState().doc as VrmDocument;
  const own = { base, shown: base, queue: Promise.resolve() };
  run = own;
  showLayer('skeleton', false);
  useView.setState({ tool: 'swing' });
  const stops = [
    useView.subscribe(({ tool, mirror }, before) => (tool === 'swing' ? mirror !== before.mirror && enqueue() : end())),
    // Another edit or another file ends it, and what it made stays in the history.
    useEditor.subscribe(({ doc }) => doc !== own.shown && useView.setState({ tool: undefined })),
  ];
  function end(): void {
    for (const stop of stops) stop();
    if (run === own && useEditor.getState().doc === own.shown) {
      if (own.shown !== base) reopen();
      cancel();
    }
    run = undefined;
    background.stop();
    useSwing.setState(FRESH, true);
  }
  if (chain) pickMesh(chain);
  else enqueue();
}

/** Keeps the new bones, and removes their clipping. */
export async function finishSwing(): Promise<void> {
  const { rig, picked } = useSwing.getState();
  if (!run || !rig) return;
  const [{ base }, { ids }] = [run, rig];
  run = undefined;
  useView.setState({ tool: undefined });
  const [{ feel }, mode] = [useLooseStrands.getState(), picked.isGarment ? 'bones' : 'values'] as const;
  const result = await runJob(t('auto.working'), (worker, doc, report) =>
    worker.run('fit', doc, { ...fitOptions(doc), ids, mode, feels: feelsFor(ids, feel) }, report),
  );
  if (!result) return;
  const doc = applyPatch(base.source, result.patch);
  reopen();
  preview(() => ({ doc, select: addedChainIds(base.rig, doc.rig) }));
  commit();
  reviewRig(base, doc);
}
