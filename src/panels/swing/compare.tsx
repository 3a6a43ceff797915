import { Pin, Spline } from 'lucide-react';
import { useCallback } from 'react';
import { t } from '../../i18n/index.ts';
import { RATES, RUNTIME_NAMES } from '../../sim/runtimes.ts';
import type { Against } from '../../state/compare.ts';
import { againstLabel, otherRun, useCompare } from '../../state/compare.ts';
import { select, useSettledDocument } from '../../state/editor.ts';
import { hoverProps } from '../../state/hover.ts';
import { itemsName, millimetres } from '../../state/names/index.ts';
import { pauseAt } from '../../state/playback.ts';
import { chosenMotion, useScenario } from '../../state/scenario.ts';
import { useTask } from '../../state/use-task.ts';
import { useView } from '../../state/view.ts';
import { groupBy } from '../../util/arrays.ts';
import { patchOf } from '../../vrm/patch.ts';
import { indexOf } from '../../vrm/rig.ts';
import type { Background } from '../../worker/background.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Choice } from '../controls/choice.tsx';

const GHOSTS = ['off', 'over', 'beside'] as const;
const MOST_ROWS = 200;
/** Metres. A smaller distance is shown as no difference. */
const UNSEEN = 5e-5;

export function Compare() {
  const { against, ghost, snapshots } = useCompare();
  const { runtime, rate } = useView();
  const choices: Against[] = [
    { kind: 'original' },
    ...snapshots,
    ...RUNTIME_NAMES.filter((each) => each !== runtime).map((each) => ({ kind: 'runtime', runtime: each }) as const),
    ...RATES.filter((each) => each !== rate).map((each) => ({ kind: 'rate', rate: each }) as const),
  ];
  const labels = choices.map(againstLabel);
  if (!labels.includes(againstLabel(against))) choices.push(against);
  return (
    <>
      <Choice
        label={t('compare.against')}
        value={againstLabel(against)}
        options={choices.map((each) => [againstLabel(each), againstLabel(each)])}
        onChange={(label) =>
          useCompare.setState({
            against: choices[labels.indexOf(label)] ?? against,
            ghost: ghost === 'off' ? 'over' : ghost,
          })
        }
      />
      <Choice
        label={t('compare.ghost')}
        value={ghost}
        options={GHOSTS.map((each) => [each, t(`compare.${each}`)])}
        onChange={(chosen) => useCompare.setState({ ghost: chosen })}
      />
      <div className="buttons">
        <ActionButton id="pin" icon={<Pin size={13} />} />
        <ActionButton id="trails" icon={<Spline size={13} />} />
      </div>
      <p className="help">{t('compare.help')}</p>
      <Gaps />
    </>
  );
}

function Gaps() {
  const doc = useSettledDocument();
  const against = useCompare((state) => state.against);
  const { runtime, rate } = useView();
  const { motion, wind, turns } = useScenario();
  const start = useCallback(
    (background: Background) => {
      const other = otherRun(doc, against);
      const scenario = { runtime, rate, motion: chosenMotion(doc.rig, motion), wind, turns };
      return background.run('gaps', doc, scenario, patchOf(other.doc), other.scenario);
    },
    [doc, against, runtime, rate, motion, wind, turns],
  );
  const { result: gaps, failure, busy } = useTask(start);
  if (failure) return <p className="empty">{t('guard.failed', { detail: failure })}</p>;
  if (!gaps) return <p className="empty">{t('compare.working')}</p>;
  const { chains } = indexOf(doc.rig);
  const differing = gaps.filter(({ id, most }) => chains.has(id) && most >= UNSEEN);
  const rows = [...groupBy(differing, ({ id }) => itemsName(doc.rig, [id]))].map(([name, [gap]]) => ({ name, ...gap }));
  if (rows.length === 0)
    return (
      <p className="empty" aria-busy={busy}>
        {t('compare.alike')}
      </p>
    );
  return (
    <div aria-busy={busy}>
      <table className="list">
        <thead>
          <tr>
            <th>{t('compare.spring')}</th>
            <th colSpan={2}>{t('compare.most')}</th>
            <th>{t('compare.mean')}</th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map(({ id, name, most, mean, at }) => (
            <tr key={id} {...hoverProps([id])}>
              <td>
                <button
                  type="button"
                  className="link plain"
                  title={t('compare.show')}
                  onClick={() => {
                    select([id]);
                    pauseAt(Math.round(at * rate));
                  }}
                >
                  {name}
                </button>
              </td>
              <td className="figures end">{millimetres(most, 1)}</td>
              <td className="bar">
                <span style={{ width: `${(100 * most) / rows[0].most}%` }} />
              </td>
              <td className="figures end">{millimetres(mean, 1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
