import { Sparkles } from 'lucide-react';
import { useCallback, useEffect, useSyncExternalStore } from 'react';
import { t } from '../../i18n/index.ts';
import { bodyOf } from '../../sim/body.ts';
import { bodyPartName, showClash, useClipping } from '../../state/clipping.ts';
import { useSettledDocument } from '../../state/editor.ts';
import { millimetres } from '../../state/names.ts';
import { currentFrameNumber, onFrame, usePlayback } from '../../state/playback.ts';
import { chosenMotion, motionLabel, useScenario } from '../../state/scenario.ts';
import { useRigStructure } from '../../state/selection.ts';
import { useTask } from '../../state/use-task.ts';
import { useView } from '../../state/view.ts';
import { movingMotions } from '../../tune/clipping/report.ts';
import { groupBy } from '../../util/group-by.ts';
import { indexOf } from '../../vrm/rig.ts';
import type { Background } from '../../worker/background.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Leftovers, ReviewFigures } from './review.tsx';
import './clipping.css';

/** Past these, only each spring's deepest clip is listed. */
const MOST_ROWS = 150;

export function Clipping() {
  const { review } = useClipping();
  const state = useSearch();
  return (
    <div className="sided">
      {review ? (
        <ReviewFigures review={review} />
      ) : (
        <div className="settings">
          <div className="buttons">
            <ActionButton id="fixClipping" look="primary" icon={<Sparkles size={14} />} />
            <ActionButton id="fixSelection" label={t('fit.selection')} />
            <ActionButton id="lighten" />
          </div>
          <p className="help">{t('fit.help')}</p>
          <p className="help heat-key">
            {t('clipping.key')} <i /> {t('clipping.deep')}
          </p>
        </div>
      )}
      <div>
        {review && <Leftovers review={review} />}
        <div aria-busy={state.busy}>
          {state.failure ? <p className="empty">{t('job.failed', { detail: state.failure })}</p> : <Clashes />}
        </div>
      </div>
    </div>
  );
}

/** Keeps the report, and the stains of a paused frame, in step with the document while the tab is open. */
function useSearch() {
  const doc = useSettledDocument();
  const { runtime, rate } = useView();
  const { clips, wind, turns, motion } = useScenario();
  const playing = usePlayback((state) => state.playing);
  const frame = useSyncExternalStore(onFrame, () => (usePlayback.getState().playing ? -1 : currentFrameNumber()));

  const search = useCallback(
    async (background: Background) => {
      const motions = [
        ...movingMotions(doc.rig),
        ...(bodyOf(doc.rig).isHumanoid ? clips.map(({ bytes }) => bytes) : []),
      ];
      const scenarios = motions.map((each) => ({ runtime, rate, wind, turns, motion: each }));
      const report = await background.run('clipping', doc, scenarios);
      return report && { report, scenarios };
    },
    [doc, runtime, rate, clips, wind, turns],
  );
  const paint = useCallback(
    async (background: Background) =>
      playing || frame < 0
        ? undefined
        : background.run('stains', doc, { runtime, rate, wind, turns, motion: chosenMotion(doc.rig, motion) }, frame),
    [doc, runtime, rate, wind, turns, motion, playing, frame],
  );
  const [found, stains] = [useTask(search), useTask(paint)];
  useEffect(() => useClipping.setState({ found: found.result }), [found.result]);
  useEffect(
    () => useClipping.setState({ stains: stains.busy ? undefined : stains.result }),
    [stains.busy, stains.result],
  );
  useEffect(() => () => useClipping.setState({ found: undefined, stains: undefined }), []);
  return found;
}

function Clashes() {
  const { chains } = indexOf(useRigStructure());
  const found = useClipping((state) => state.found);
  if (!found) return <p className="empty">{t('clipping.working')}</p>;
  const { report, scenarios } = found;
  const rows = report.clashes.filter(({ id }) => chains.has(id));
  if (rows.length === 0) return <p className="empty">{t(report.limit ? `fit.${report.limit}` : 'clipping.none')}</p>;
  const worst = new Set([...groupBy(rows, ({ id }) => id).values()].map(([first]) => first));
  const listed = rows.filter((clash, place) => place < MOST_ROWS || worst.has(clash));
  return (
    <table className="list">
      {report.limit && <caption className="help">{t(`fit.${report.limit}`)}</caption>}
      <thead>
        <tr>
          <th>{t('compare.spring')}</th>
          <th>{t('clipping.part')}</th>
          <th>{t('menu.motion')}</th>
          <th colSpan={2}>{t('clipping.deepest')}</th>
        </tr>
      </thead>
      <tbody>
        {listed.map((clash) => (
          <tr key={`${clash.id} ${clash.bone} ${clash.scenario}`} className="clash">
            <td>
              <button
                type="button"
                className="link plain"
                title={t('clipping.show')}
                onClick={() => showClash(clash, scenarios)}
              >
                {chains.get(clash.id)?.name}
              </button>
            </td>
            <td>{bodyPartName(clash.bone)}</td>
            <td>{motionLabel(scenarios[clash.scenario].motion)}</td>
            <td className="figures end">{millimetres(clash.deepest)}</td>
            <td className="bar">
              <span style={{ width: `${(100 * clash.deepest) / rows[0].deepest}%` }} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
