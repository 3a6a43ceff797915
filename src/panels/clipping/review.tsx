import { t } from '../../i18n/index.ts';
import { dropFix, keepFix } from '../../state/clipping.ts';
import { centimetres, millimetres } from '../../state/names.ts';
import { FIT } from '../../tune/clipping/parameters.ts';
import type { FitFigures } from '../../tune/fit/index.ts';

const change = ({ before, after }: { before: number; after: number }, digits?: number) =>
  `${before.toFixed(digits ?? 1)} → ${centimetres(after, digits)}`;

export function Review({ figures: { cuts, rise, swing, shift, added } }: { figures: FitFigures }) {
  const everywhere = cuts.map((cut) =>
    t('fit.playedAs', { name: t(`runtime.${cut.runtime}`), rate: cut.rate, change: change(cut) }),
  );
  return (
    <div className="settings review">
      <div className="buttons">
        <button type="button" className="button primary" onClick={keepFix}>
          {t('fit.keep')}
        </button>
        <button type="button" className="button" onClick={dropFix}>
          {t('fit.drop')}
        </button>
      </div>
      <dl>
        <dt>{t('fit.cut')}</dt>
        <dd title={everywhere.join('\n')}>{change(cuts[0])}</dd>
        {rise && Math.max(rise.before, rise.after) > FIT.lapRise && (
          <>
            <dt>{t('fit.rise')}</dt>
            <dd>{change(rise, 0)}</dd>
          </>
        )}
        <dt>{t('fit.swing')}</dt>
        <dd>{Math.round(100 * swing)}%</dd>
        <dt>{t('fit.shift')}</dt>
        <dd>{millimetres(shift / 1000, 1)}</dd>
        <dt>{t('fit.added')}</dt>
        <dd>{added}</dd>
      </dl>
      <p className="help">{t('fit.unplayed')}</p>
    </div>
  );
}
