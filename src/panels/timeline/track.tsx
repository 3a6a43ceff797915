import { useEffect, useRef } from 'react';
import { t } from '../../i18n/index.ts';
import { useClipping } from '../../state/clipping.ts';
import { currentFrameNumber, onFrame, pauseAt, setPlaying, setRangeEnd, usePlayback } from '../../state/playback.ts';
import { chosenMotion, useScenario } from '../../state/scenario.ts';
import { useRigStructure } from '../../state/selection.ts';
import { groupBy, sumBy } from '../../util/arrays.ts';

/** Centimetres of cut that get a mark of full height. */
const LONG_CUT = 50;
/** Each move of the playhead costs a layout and a paint. So many frames are two or three pixels. */
const FRAMES_A_MOVE = 3;

/** The playhead, and a bracket at each end of the loop range. It follows frames without a React render. */
export function Track() {
  const { frames, range = [0, frames] } = usePlayback();
  const playhead = useRef<HTMLInputElement>(null);
  const counter = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    // Replacing the text node, or setting a value again, would make the browser restyle the page.
    const text = new Text();
    counter.current?.replaceChildren(text);
    let shown = -Infinity;
    function show(): void {
      const frame = currentFrameNumber();
      const leastMove = usePlayback.getState().playing ? FRAMES_A_MOVE : 1;
      if (!playhead.current || Math.abs(frame - shown) < leastMove) return;
      shown = frame;
      playhead.current.valueAsNumber = frame;
      text.data = `${frame} / ${frames}`;
    }
    show();
    return onFrame(show);
  }, [frames]);
  const percent = (frame: number) => `${(100 * frame) / frames}%`;
  return (
    <>
      <div className="track">
        <div className="rail">
          <span className="played" style={{ left: percent(range[0]), width: percent(range[1] - range[0]) }} />
          <Moments frames={frames} />
        </div>
        <input
          ref={playhead}
          type="range"
          aria-label={t('timeline.frame')}
          max={frames}
          defaultValue={0}
          onPointerDown={() => setPlaying(false)}
          onInput={({ currentTarget }) => pauseAt(currentTarget.valueAsNumber)}
        />
        {([0, 1] as const).map((side) => (
          <input
            key={side}
            type="range"
            className={side ? 'bracket last' : 'bracket'}
            aria-label={t(side ? 'timeline.end' : 'timeline.start')}
            title={t(side ? 'timeline.end' : 'timeline.start')}
            max={frames}
            value={range[side]}
            onChange={({ target }) => setRangeEnd(side, target.valueAsNumber)}
          />
        ))}
      </div>
      <span className="counter" ref={counter} style={{ width: `${2 * String(frames).length + 2}ch` }} />
    </>
  );
}

/** A mark at each moment of this motion that clips, taller where the cut is longer. */
function Moments({ frames }: { frames: number }) {
  const found = useClipping((state) => state.found);
  const rig = useRigStructure();
  const motion = chosenMotion(
    rig,
    useScenario((state) => state.motion),
  );
  const shown = found?.scenarios.findIndex((scenario) => scenario.motion === motion);
  const cuts = found?.report.cuts.filter(({ kind, scenario }) => kind === 'body' && scenario === shown) ?? [];
  const marks = [...groupBy(cuts, ({ frame }) => frame)]
    .map(([frame, own]) => `M${frame},1V${0.8 - 0.8 * Math.min(1, sumBy(own, ({ length }) => length) / LONG_CUT)}`)
    .join('');
  return (
    marks && (
      <svg viewBox={`0 0 ${frames} 1`} preserveAspectRatio="none" role="img" aria-label={t('clipping.moments')}>
        <path d={marks} />
      </svg>
    )
  );
}
