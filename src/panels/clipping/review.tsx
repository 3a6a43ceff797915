import { Fragment } from 'react';
import { t } from '../../i18n/index.ts';
import type { RuntimeName } from '../../sim/runtimes.ts';
import { RUNTIME_NAMES } from '../../sim/runtimes.ts';
import { bodyPartName, dropFix, keepFix, type useClipping } from '../../state/clipping.ts';
import { select } from '../../state/editor.ts';
import { chainsName, millimetres } from '../../state/names.ts';
import { selectionIn, useRigStructure } from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import { removedShare } from '../../tune/fit/verdict.ts';

type Review = NonNullable<ReturnType<typeof useClipping.getState>['review']>;

export function ReviewFigures({ review: { figures, added } }: { review: Review }) {
  const chosen = useView((state) => state.runtime);
  if (!figures) return null;
  const depths = (runtime: RuntimeName) =>
    t('fit.depths', { before: millimetres(figures.before[runtime], 3), after: millimetres(figures.after[runtime], 3) });
  const percent = (share: number) => `${Math.round(100 * share)}%`;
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
        {RUNTIME_NAMES.map((runtime) => (
          <Fragment key={runtime}>
            <dt>{t('fit.removed', { name: t(`runtime.${runtime}`) })}</dt>
            <dd title={depths(runtime)}>{percent(removedShare(figures, runtime))}</dd>
          </Fragment>
        ))}
        <dt>{t('fit.swing')}</dt>
        <dd>{percent(figures.swing)}</dd>
        <dt>{t('fit.shift')}</dt>
        <dd>{millimetres(figures.shift, 1)}</dd>
        <dt>{t('fit.added')}</dt>
        <dd>{added}</dd>
      </dl>
      <p className="help">{depths(chosen)}</p>
    </div>
  );
}

export function Leftovers({ review: { leftovers } }: { review: Review }) {
  const rig = useRigStructure();
  return leftovers.map(({ ids, bone, share, cause }) => (
    <p key={`${ids[0]} ${bone}`} className="leftover">
      <button type="button" className="link" onClick={() => select(ids)}>
        {t('fit.left', {
          name: chainsName(rig, selectionIn(rig, ids).chains),
          part: bodyPartName(bone),
          share: Math.round(100 * share),
        })}
      </button>{' '}
      <span className="muted">{t(`cause.${cause}`)}</span>
    </p>
  ));
}
