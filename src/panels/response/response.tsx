import { useState } from 'react';
import { t } from '../../i18n/index.ts';
import { useDocument } from '../../state/editor.ts';
import { describeResponse, describeSettling, feelTarget, knownResponse, useFeel } from '../../state/feel.ts';
import { useSelection } from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import type { Feel } from '../../tune/response/feel.ts';
import type { Response } from '../../tune/response/release.ts';
import { typicalChain } from '../../tune/response/release.ts';
import { indexOf } from '../../vrm/rig.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { NumberBox } from '../controls/number-box.tsx';
import { Plot } from './plot.tsx';
import './response.css';

const SHOWN_RATES = [30, 60, 144];
/** For each figure: how many of the field's units it is, and the field's range and step. */
const FIELDS: Record<keyof Feel, [factor: number, range: [number, number], step: number]> = {
  settleSeconds: [1, [0.02, 9], 0.05],
  overshoot: [100, [0, 200], 5],
  droopDegrees: [1, [0, 180], 1],
};

export function ResponseTab() {
  const { rig, source } = useDocument();
  const chain = typicalChain(rig, useSelection().chains);
  const { runtime, rate } = useView();
  if (!chain) return <p className="empty">{t('response.nothing')}</p>;
  const original = indexOf(source.rig).chains.get(chain.id);
  const runs = [...new Set([...SHOWN_RATES, rate])]
    .sort((a, b) => a - b)
    .map((each) => ({
      rate: each,
      before: original && knownResponse(source.rig, original, runtime, each),
      after: knownResponse(rig, chain, runtime, each) as Response,
    }));
  const longest = Math.max(
    ...runs.flatMap(({ before, after }) => [before ?? after, after].map(({ settleSeconds }) => settleSeconds ?? 10)),
  );
  const seconds = [0.5, 1, 2, 4].find((each) => each > 1.1 * longest) ?? 10;
  return (
    <div className="sided">
      <FeelForm />
      <div className="response">
        <p className="help">
          <span>{t('response.test', { name: chain.name })}</span>
          <i className="before" /> {t('response.before')} <i /> {t('response.after')}
        </p>
        <div className="plots">
          {runs.map(({ rate: each, before, after }) => (
            <figure key={each} aria-current={each === rate}>
              <figcaption>
                <strong>{t('bar.hertz', { rate: each })}</strong> {describeSettling(after.settleSeconds)} ·{' '}
                {t('response.bounce', { bounce: Math.round(100 * after.overshoot) })}
              </figcaption>
              <Plot before={before?.angles} after={after.angles} rate={each} seconds={seconds} />
            </figure>
          ))}
        </div>
      </div>
    </div>
  );
}

function FeelForm() {
  const feel = feelTarget(useDocument().rig, useFeel()) as Feel;
  const [problem, setProblem] = useState<string>();
  return (
    <div className="settings feel">
      {(Object.keys(FIELDS) as (keyof Feel)[]).map((key) => {
        const [factor, range, step] = FIELDS[key];
        return (
          <div key={key}>
            <label htmlFor={key}>{t(`feel.${key}`)}</label>
            <NumberBox
              id={key}
              value={feel[key] * factor}
              range={range}
              step={step}
              onChange={(value) => useFeel.setState({ [key]: value / factor })}
              onDone={() => {}}
              onProblem={setProblem}
            />
          </div>
        );
      })}
      <ActionButton id="feel" />
      <p className={problem ? 'help problem' : 'help'} role={problem && 'alert'}>
        {problem ?? t('feel.help')}
      </p>
    </div>
  );
}

/** The figures of the release test, beside the sliders. */
export function ResponseLine() {
  const { rig } = useDocument();
  const { chains } = useSelection();
  const { runtime, rate } = useView();
  const chain = typicalChain(rig, chains);
  const response = chain && knownResponse(rig, chain, runtime, rate);
  return (
    response && (
      <button
        type="button"
        className="link response-line"
        title={t('response.test', { name: chain.name })}
        onClick={() => useView.setState({ tab: 'response' })}
      >
        {describeResponse(response)}
      </button>
    )
  );
}
