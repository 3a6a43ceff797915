import { useCallback, useEffect, useSyncExternalStore } from 'react';
import { type ClippingReport, movingMotions } from '../measure/clipping/report.ts';
import { skinKeyOf } from '../mesh/skin.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Background } from '../worker/background.ts';
import { findClippingIn } from '../worker/find-clipping.ts';
import { clipsFor, type Found, useClipping } from './clipping.ts';
import { otherRun, useCompare } from './compare.ts';
import { useSettledDocument } from './editor.ts';
import { useFix } from './fix.ts';
import { currentFrameNumber, onFrame, usePlayback } from './playback.ts';
import { chosenMotion, useScenario } from './scenario.ts';
import { useTask } from './use-task.ts';
import { useView } from './view.ts';

type Measured = Found & { doc: VrmDocument };

/** Measuring takes a core for seconds, so it waits for a pause in the editing. */
const QUIET_MILLISECONDS = 1200;

/** With no figures on show there is nothing to wait for, and the first are shown as they come. */
const isBlank = () => useClipping.getState().found?.isPartial ?? !useClipping.getState().found;
const quietTime = () => (isBlank() ? 0 : QUIET_MILLISECONDS);

/** Keeps the report in step with the document. */
export function useClippingReport(): void {
  const doc = useSettledDocument();
  const { runtime, rate, isPreparing } = useView();
  const { clips, wind, turns } = useScenario();
  const fixed = useFix(({ last }) => last?.after.json);
  const measure = useCallback(
    async (background: Background, isWanted: () => boolean, show: (found: Measured) => void) => {
      if (isPreparing) return undefined;
      const motions = [...movingMotions(doc.rig), ...clipsFor(doc.rig, clips)];
      const scenarios = motions.map((each) => ({ runtime, rate, wind, turns, motion: each }));
      const made = { scenarios, rig: doc.rig, doc };
      const showPart = (report: ClippingReport) => isBlank() && show({ ...made, report, isPartial: true });
      const report = await findClippingIn(background, doc, scenarios, isWanted, showPart);
      return report && { ...made, report };
    },
    [doc, runtime, rate, clips, wind, turns, isPreparing],
  );
  const { result, failure, busy } = useTask<Measured>(measure, quietTime);
  // The figures of another avatar or app, or those from the other side of a fix or a rebuild, would read as this one's.
  const isOtherApp = result?.scenarios.some((each) => each.runtime !== runtime || each.rate !== rate);
  const isOtherRig =
    !result || skinKeyOf(result.doc) !== skinKeyOf(doc) || (result.doc.json === fixed) !== (doc.json === fixed);
  const isMisleading = result?.doc.source !== doc.source || isOtherApp || isOtherRig;
  const found = isMisleading ? undefined : result;
  const isMeasuring = busy || (!found && !failure);
  useEffect(() => useClipping.setState({ found, failure, isMeasuring }), [found, failure, isMeasuring, doc.source]);
}

/** Keeps the cut lines of a paused frame in step with the document. */
export function useCutLines(): void {
  const doc = useSettledDocument();
  const { runtime, rate, layers } = useView();
  const { wind, turns, motion, isLive } = useScenario();
  const { against, ghost } = useCompare();
  const playing = usePlayback((state) => state.playing);
  const frame = useSyncExternalStore(onFrame, () => (usePlayback.getState().playing ? -1 : currentFrameNumber()));
  const trace = useCallback(
    async (background: Background) => {
      if (playing || isLive || frame < 0 || !layers.cuts) return undefined;
      const scenario = { runtime, rate, wind, turns, motion: chosenMotion(doc.rig, motion) };
      // A ghost that differs in its runtime or rate has frames of its own, and gets no lines.
      const other = ghost === 'beside' && against.kind !== 'runtime' && against.kind !== 'rate' && otherRun(doc).doc;
      return {
        avatar: await background.run('cutLines', doc, scenario, frame),
        ghost: other ? await background.run('cutLines', other, scenario, frame) : undefined,
      };
    },
    [doc, runtime, rate, wind, turns, motion, isLive, playing, frame, against, ghost, layers.cuts],
  );
  const { result, busy } = useTask(trace);
  useEffect(() => useClipping.setState({ lines: busy ? undefined : result }), [busy, result]);
}
