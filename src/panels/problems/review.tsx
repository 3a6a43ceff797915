import type { FitFigures } from '../../fit/index.ts';
import { FIT } from '../../fit/parameters/index.ts';
import { t } from '../../i18n/index.ts';
import { centimetres, millimetres } from '../../state/names/index.ts';

export const describeChange = ({ before, after }: { before: number; after: number }, digits?: number) =>
  `${before.toFixed(before < 100 ? (digits ?? 1) : 0)} → ${centimetres(after, digits)}`;

export function Review({ figures: { cuts, arms, rise, swing, shift, added } }: { figures: FitFigures }) {
  const everywhere = cuts.map((cut) =>
    t('fit.playedAs', { name: t(`runtime.${cut.runtime}`), rate: cut.rate, change: describeChange(cut) }),
  );
  return (
    <div className="review">
      <dl>
        <dt>{t('fit.cut')}</dt>
        <dd title={everywhere.join('\n')}>{describeChange(cuts[0])}</dd>
        {arms.after > arms.before + FIT.cutTolerance && (
          <>
            <dt>{t('fit.arms')}</dt>
            <dd>{describeChange(arms)}</dd>
          </>
        )}
        {rise && Math.max(rise.before, rise.after) > FIT.lapRise && (
          <>
            <dt>{t('fit.rise')}</dt>
            <dd>{describeChange(rise, 0)}</dd>
          </>
        )}
        <dt>{t('fit.swing')}</dt>
        <dd>{Math.round(100 * swing)}%</dd>
        <dt>{t('fit.shift')}</dt>
        <dd>{millimetres(shift / 1000, 1)}</dd>
        <dt>{t('fit.added')}</dt>
        <dd>{added}</dd>
      </dl>
      {swing > FIT.strikingSwing && <p>{t('fit.looser')}</p>}
      <p className="help">{t('fit.unplayed')}</p>
    </div>
  );
}
