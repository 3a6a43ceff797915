import { useState } from 'react';
import { t } from '../../i18n/index.ts';
import { chainLength } from '../../measure/chain-length.ts';
import type { Response } from '../../measure/release.ts';
import { typicalChain } from '../../measure/release.ts';
import type { Target } from '../../rigging/tune.ts';
import { useDocument } from '../../state/editor.ts';
import { chainName } from '../../state/names/index.ts';
import { chooseRate } from '../../state/plays-like.ts';
import { useRigStructure, useSelection } from '../../state/selection.ts';
import { describeResponse, describeSettling, knownResponse, targetsOf, useTargets } from '../../state/tune.ts';
import { showTab, useView } from '../../state/view.ts';
import { indexOf } from '../../vrm/rig.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { NumberBox } from '../controls/number-box.tsx';
import { Segments } from '../controls/segments.tsx';
import { MOST_OTHERS, Plot } from './plot.tsx';
import './swing.css';

const SHOWN_RATES = [30, 60, 144];
/** For each figure: how many of the field's units it is, and the field's range and step. */
const FIELDS: Record<keyof Target, [factor: number, range: [number, number], step: number]> = {
  settleSeconds: [1, [0.02, 9], 0.05],
  overshoot: [100, [0, 200], 5],
  droopDegrees: [1, [0, 180], 1],
};

export function ReleaseTest() {
  const { rig, source } = useDocument();
  const { chains } = useSelection();
  const chain = typicalChain(rig, chains);
  const { runtime, rate } = useView();
  if (!chain) return <p className="empty">{t('response.nothing')}</p>;
  const rates = [...new Set([...SHOWN_RATES, rate])].sort((a, b) => a - b);
  const after = (each: number) => knownResponse(rig, chain, runtime, each) as Response;
  const original = indexOf(source.rig).chains.get(chain.id);
  const before = original && knownResponse(source.rig, original, runtime, rate);
  const byLength = chains.toSorted((a, b) => chainLength(rig, a) - chainLength(rig, b));
  const spread = new Set(
    Array.from({ length: MOST_OTHERS }, (_, i) => byLength[Math.round((i * (chains.length - 1)) / (MOST_OTHERS - 1))]),
  );
  const others = [...spread].flatMap((each) => (each !== chain && knownResponse(rig, each, runtime, rate)) || []);
  const longest = Math.max(
    ...[before ?? after(rate), after(rate), ...others].map(({ settleSeconds }) => settleSeconds ?? 10),
  );
  const seconds = [0.5, 1, 2, 4].find((each) => each > 1.1 * longest) ?? 10;
  const { settleSeconds, overshoot, angles } = after(rate);
  return (
    <>
      <p className="help">{t('response.test', { name: chainName(rig, chain) })}</p>
      <Segments
        label={t('response.rates')}
        value={rate}
        options={rates.map((each) => [each, t('bar.hertz', { rate: each })])}
        onChange={chooseRate}
      />
      <figure>
        <figcaption>
          <span>
            {describeSettling(settleSeconds)} · {t('response.bounce', { bounce: Math.round(100 * overshoot) })}
          </span>
          <small>
            <i className="before" />
            {t('response.before')} <i />
            {t('response.after')}
          </small>
        </figcaption>
        <Plot
          before={before?.angles}
          after={angles}
          others={others.map((each) => each.angles)}
          rate={rate}
          seconds={seconds}
        />
      </figure>
      <TargetForm />
    </>
  );
}

function TargetForm() {
  const feel = targetsOf(useDocument().rig, useTargets()) as Target;
  const [problem, setProblem] = useState<string>();
  return (
    <>
      <div className="feel">
        {(Object.keys(FIELDS) as (keyof Target)[]).map((key) => {
          const [factor, range, step] = FIELDS[key];
          return (
            <div key={key}>
              <label htmlFor={key}>{t(`feel.${key}`)}</label>
              <NumberBox
                id={key}
                value={feel[key] * factor}
                range={range}
                step={step}
                onChange={(value) => useTargets.setState({ [key]: value / factor })}
                onProblem={setProblem}
              />
            </div>
          );
        })}
        <ActionButton id="feel" label={t('feel.tune')} />
      </div>
      {problem && (
        <p className="help problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}

/** The figures of the release test, beside the sliders. */
export function ResponseLine() {
  const { rig } = useDocument();
  const { chains } = useSelection();
  const { runtime, rate } = useView();
  const chain = typicalChain(rig, chains);
  const response = chain && knownResponse(rig, chain, runtime, rate);
  // Names are worked out once for each rig, and a slider makes a new one with every move.
  const structure = useRigStructure();
  return (
    response && (
      <button
        type="button"
        className="link response-line"
        title={t('response.test', { name: chainName(structure, chain) })}
        onClick={() => showTab('swing')}
      >
        {describeResponse(response)}
      </button>
    )
  );
}
