// Save a video, and Save a picture.

import { useState } from 'react';
import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import { Segments } from '../panels/controls/segments.tsx';
import { Sheet } from '../panels/controls/sheet.tsx';
import { useDocument, useEditor } from '../state/editor.ts';
import { currentFrameNumber, usePlayback } from '../state/playback.ts';
import { download, withoutEnding } from '../state/save.ts';
import { currentScenario, motionLabel, useScenario } from '../state/scenario.ts';
import { REGIONS, useView } from '../state/view.ts';
import { originalOf } from '../vrm/document.ts';
import { usePaused } from './use-paused.ts';

/** Pixels of a video. A picture has half as many again each way. */
const SHAPES = { wide: [1280, 720], square: [960, 960], tall: [720, 1280] } as const;
const MOST_MINUTES = 5;

const useChoices = create<{ shape: keyof typeof SHAPES; shows: 'alone' | 'both' }>(() => ({
  shape: 'wide',
  shows: 'alone',
}));

export function FilmDialog({ kind, onClose }: { kind: 'video' | 'picture'; onClose(): void }) {
  const [doc, { shape, shows }, { rate, framing }] = [useDocument(), useChoices(), useView()];
  const { frames, range: [first, last] = [0, frames] } = usePlayback();
  const [stop] = useState(() => new AbortController());
  const [done, setDone] = useState<number>();
  const [failure, setFailure] = useState<string>();
  usePaused();
  const [scenario, seconds] = [currentScenario(doc.rig), (last - first) / rate];
  const region = REGIONS.find((each) => each === framing.what) ?? 'avatar';
  const isLive = useScenario((state) => state.isLive);
  const obstacle = isLive
    ? t('film.live')
    : kind === 'video' && seconds > 60 * MOST_MINUTES && t('film.tooLong', { minutes: MOST_MINUTES });

  async function save(): Promise<void> {
    setDone(0);
    const { pictureOf, videoOf } = await import('../viewport/film/index.ts');
    const figures =
      shows === 'alone'
        ? [{ doc }]
        : [
            { doc: originalOf(doc.source), label: t('film.before') },
            { doc, label: t('film.after') },
          ];
    const [shot, [width, height]] = [{ figures, scenario, region, side: framing.side ?? 'front' }, SHAPES[shape]];
    const saved = await (kind === 'video'
      ? videoOf({ ...shot, size: [width, height], start: first / rate }, seconds, stop.signal, setDone)
      : pictureOf({ ...shot, size: [1.5 * width, 1.5 * height], start: currentFrameNumber() / rate }));
    if (stop.signal.aborted) return;
    if (!saved) return fail(t('film.noCodec'));
    download([saved.bytes], withoutEnding(useEditor.getState().name) + saved.ending);
    onClose();
  }
  function fail(text: string): void {
    setFailure(text);
    setDone(undefined);
  }
  function cancel(): void {
    stop.abort();
    onClose();
  }

  return (
    <Sheet title={t(`film.${kind}`)} onClose={cancel}>
      <fieldset className="film" disabled={done !== undefined}>
        <Segments
          label={t('film.shows')}
          value={shows}
          options={(['alone', 'both'] as const).map((each) => [each, t(`film.${each}`)])}
          onChange={(each) => useChoices.setState({ shows: each })}
        />
        <Segments
          label={t('film.shape')}
          value={shape}
          options={(['wide', 'square', 'tall'] as const).map((each) => [each, t(`film.${each}`)])}
          onChange={(each) => useChoices.setState({ shape: each })}
        />
        <p className="help">
          {t(`film.${kind}.help`, {
            motion: motionLabel(scenario.motion),
            seconds: seconds.toFixed(1),
            minutes: MOST_MINUTES,
          })}{' '}
          {t('film.framed', { region: t(`view.${region}`), side: t(`view.${framing.side ?? 'front'}`) })}
        </p>
      </fieldset>
      {(obstacle || failure) && <p role="alert">{obstacle || failure}</p>}
      <div className="buttons">
        {done === undefined ? (
          <button
            type="button"
            className="button primary"
            disabled={!!obstacle}
            onClick={() => save().catch((error) => fail(t('job.failed', { detail: String(error) })))}
          >
            {t('film.save')}
          </button>
        ) : (
          <progress aria-label={t(`film.${kind}`)} value={done || undefined} />
        )}
        <button type="button" className="button quiet" onClick={cancel}>
          {t('cancel')}
        </button>
      </div>
    </Sheet>
  );
}
