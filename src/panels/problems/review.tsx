import { Fragment } from 'react';
import { FIT } from '../../fit/parameters.ts';
import type { Change } from '../../fit/summary.ts';
import { t } from '../../i18n/index.ts';
import type { Verdict } from '../../state/fix.ts';
import { centimetres, millimetres } from '../../state/names/index.ts';
import { motionLabel } from '../../state/scenario.ts';

export const describeChange = ({ before, after }: Change, key: 'body' | 'arm' | 'rise' = 'body', digits?: number) =>
  `${before[key].toFixed(before[key] < 100 ? (digits ?? 1) : 0)} → ${centimetres(after[key], digits)}`;

/** The user's own motions lead. A figure that is too small to see is left out. */
export function Review({ verdict: { figures, skirt, clips, guards } }: { verdict: Verdict }) {
  const { builtIn, elsewhere, swing, shift } = figures;
  const { before, after } = builtIn;
  const everywhere = elsewhere.map((each) =>
    t('fit.playedAs', { name: t(`runtime.${each.runtime}`), rate: each.rate, change: describeChange(each) }),
  );
  const bared = `${before.bared.toFixed(0)} → ${after.bared.toFixed(0)} cm²`;
  const rows: [label: string, value: string | false, hint?: string][] = [
    ...figures.clips.map((change, i): [string, string] => [
      t('fit.inClip', { name: motionLabel(clips[i]) }),
      describeChange(change),
    ]),
    [t('fit.cut'), describeChange(builtIn), everywhere.join('\n')],
    [t('fit.arms'), after.arm > before.arm + FIT.shown.arm && describeChange(builtIn, 'arm')],
    [t('fit.bared'), Math.abs(before.bared - after.bared) > FIT.shown.bared && bared],
    [t('fit.rise'), Math.max(before.rise, after.rise) > FIT.lapRise && describeChange(builtIn, 'rise', 0)],
    [t('fit.swing'), `${Math.round(100 * swing)}%`],
    [t('fit.shift'), shift > FIT.shown.shift && millimetres(shift / 1000, 1)],
    [t('fit.added'), guards > 0 && String(guards)],
  ];
  return (
    <div className="review">
      {skirt && <p>{t(`rebuild.${skirt}`)}</p>}
      <dl>
        {rows.map(
          ([label, value, hint]) =>
            value && (
              <Fragment key={label}>
                <dt>{label}</dt>
                <dd title={hint}>{value}</dd>
              </Fragment>
            ),
        )}
      </dl>
      {clips.length > 0 && <p className="help">{t('fit.played')}</p>}
    </div>
  );
}
