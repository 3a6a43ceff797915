import { useEffect, useRef } from 'react';
import { t } from '../../state/messages/index.ts';
import { currentFrameNumber, onFrame, pauseAt, setPlaying, setRangeEnd, usePlayback } from '../../state/playback.ts';
/** The playhead, and a bracket at each end of the loop range. React does not hear of frames. */
export function Track() {
  const { frames, range = [0, frames] } = usePlayback();
  const playhead = useRef<HTMLInputElement>(null);
  const counter = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    function show(): void {
      if (!playhead.current || !counter.current) return;
      playhead.current.value = String(currentFrameNumber());
      counter.current.textContent = `${currentFrameNumber()} / ${frames}`;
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
      <span className="counter" ref={counter} />
    </>
  );
}
