import { useCallback, useEffect, useSyncExternalStore } from 'react';
import { clipsFor, useClipping } from '../../state/clipping.ts';
import { otherRun, useCompare } from '../../state/compare.ts';
import { useSettledDocument } from '../../state/editor.ts';
import { currentFrameNumber, onFrame, usePlayback } from '../../state/playback.ts';
import { chosenMotion, useScenario } from '../../state/scenario.ts';
import { useTask } from '../../state/use-task.ts';
import { useView } from '../../state/view.ts';
import { movingMotions } from '../../tune/clipping/report.ts';
import type { Background } from '../../worker/background.ts';

/** Measuring takes a core for seconds, so it waits for a pause in the editing. */
const QUIET_MILLISECONDS = 1200;

/** Keeps the report, and the cut lines of a paused frame, in step with the document. */
export function useReport(): void {
  const doc = useSettledDocument();
  const { runtime, rate, isPreparing, layers } = useView();
  const { clips, wind, turns, motion } = useScenario();
  const { against, ghost } = useCompare();
  const tunedOn = useClipping(({ tuned }) => (tuned?.json === doc.json ? tuned.clips : undefined));
  const playing = usePlayback((state) => state.playing);
  const frame = useSyncExternalStore(onFrame, () => (usePlayback.getState().playing ? -1 : currentFrameNumber()));

  const measure = useCallback(
    async (background: Background) => {
      if (isPreparing) return undefined;
      const dropped = clipsFor(doc.rig, clips);
      const unplayed = dropped.filter((clip) => !tunedOn?.includes(clip));
      const motions = [...movingMotions(doc.rig), ...unplayed];
      const scenarios = motions.map((each) => ({ runtime, rate, wind, turns, motion: each }));
      const report = await background.run('clipping', doc, scenarios);
      return (
        report && { report, scenarios, rig: doc.rig, source: doc.source, omitsClips: unplayed.length < dropped.length }
      );
    },
    [doc, runtime, rate, clips, tunedOn, wind, turns, isPreparing],
  );
  const trace = useCallback(
    async (background: Background) => {
      if (playing || frame < 0 || !layers.cuts) return undefined;
      const scenario = { runtime, rate, wind, turns, motion: chosenMotion(doc.rig, motion) };
      // A ghost that differs in its runtime or rate has frames of its own, and gets no lines.
      const other = ghost === 'beside' && against.kind !== 'runtime' && against.kind !== 'rate' && otherRun(doc).doc;
      return {
        avatar: await background.run('cutLines', doc, scenario, frame),
        ghost: other ? await background.run('cutLines', other, scenario, frame) : undefined,
      };
    },
    [doc, runtime, rate, wind, turns, motion, playing, frame, against, ghost, layers.cuts],
  );
  const [{ result, failure, busy }, lines] = [useTask(measure, QUIET_MILLISECONDS), useTask(trace)];
  // The figures of another avatar, or those from before a fix, would read as this one's.
  const isMisleading = result?.source !== doc.source || (tunedOn !== undefined && busy);
  const found = isMisleading ? undefined : result;
  const isMeasuring = busy || (!found && !failure);
  useEffect(() => useClipping.setState({ found, failure, isMeasuring }), [found, failure, isMeasuring, doc.source]);
  useEffect(() => useClipping.setState({ lines: lines.busy ? undefined : lines.result }), [lines.busy, lines.result]);
}
