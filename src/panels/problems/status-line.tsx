import { CircleAlert, Sparkles } from 'lucide-react';
import { t } from '../../i18n/index.ts';
import { APPS } from '../../sim/apps.ts';
import { hasSprings } from '../../state/auto-rig.ts';
import { useClipping } from '../../state/clipping.ts';
import { undoLastStep, useEditor } from '../../state/editor.ts';
import { endComparing, useFeels } from '../../state/feels.ts';
import { useFindings } from '../../state/findings.ts';
import { endReview, useFix, useVerdict } from '../../state/fix.ts';
import { isOverLimits } from '../../state/limits.ts';
import { useNotices } from '../../state/notices.ts';
import { useRigStructure } from '../../state/selection.ts';
import { useClippingReport, useCutLines } from '../../state/use-clipping-report.ts';
import { cutRows, describeClipping, raisedHem } from '../../state/verdict.ts';
import { frameOn, showTab, useView, VIEW_SIDES, type ViewSide } from '../../state/view.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Segments } from '../controls/segments.tsx';
import { RigButton } from '../inspector/auto-rig.tsx';
import { describeChange } from './review.tsx';
import './problems.css';

/** The line over the viewport: how the avatar is, beside the button that fixes it. */
export function StatusLine() {
  useClippingReport();
  useCutLines();
  const progress = useNotices((state) => state.progress);
  const review = useFix((state) => state.review);
  const isPicking = useView(({ tool }) => tool === 'swing');
  const [compared, side] = [useFeels((state) => state.compared), useView(({ framing }) => framing.side)];
  const figures = useVerdict()?.figures;
  return (
    <div className="status-line">
      {progress?.cancel ? (
        <>
          <p>{progress.text}</p>
          <progress aria-label={progress.text} value={progress.done || undefined} />
          <button type="button" className="button" onClick={progress.cancel}>
            {t('cancel')}
          </button>
        </>
      ) : compared ? (
        <>
          <p>{t(compared.length > 0 ? 'feels.pick' : 'feels.working')}</p>
          <Segments<ViewSide | ''>
            label={t('view.label')}
            value={side ?? ''}
            options={VIEW_SIDES.map((each) => [each, t(`view.${each}`)])}
            onChange={(each) => frameOn('avatar', each || undefined)}
          />
          <button type="button" className="button" onClick={endComparing}>
            {t('close')}
          </button>
        </>
      ) : isPicking ? (
        <p>{t('action.makeSwing')}</p>
      ) : review ? (
        <>
          <p>
            {figures
              ? t('fit.result', { change: describeChange(figures.clips[0] ?? figures.builtIn) })
              : review.made
                ? t('auto.result', review.made)
                : t('fit.otherPlayback')}
          </p>
          <button type="button" className="button" onClick={undoLastStep}>
            {t('fit.drop')}
          </button>
          <button type="button" className="button primary" onClick={endReview}>
            {t(review.verdict ? 'fit.keep' : 'auto.keep')}
          </button>
        </>
      ) : (
        <Verdict />
      )}
    </div>
  );
}

function Verdict() {
  const swings = hasSprings(useRigStructure());
  const { found, isMeasuring, failure } = useClipping();
  const tried = useFix((state) => state.tried);
  const isTried = useEditor(({ doc }) => doc?.json === tried?.json);
  const errors = useFindings(({ findings = [] }) => findings.filter(({ severity }) => severity === 'error').length);
  const refuser = useFindings(({ findings }) => findings?.find(({ key }) => key === 'app.version')?.values.app);
  const [app, isOver] = [useView((state) => state.app), useEditor(isOverLimits)];
  const clips = found && (cutRows(found).length > 0 || raisedHem(found));
  const clipping = failure
    ? t('job.failed', { detail: failure })
    : found && (clips || !found.isPartial)
      ? describeClipping(found)
      : t('clipping.working');
  const faults = refuser ? t('verdict.unopened', { app: refuser }) : t('verdict.errors', { count: errors });
  const text =
    errors > 0
      ? faults
      : isOver && app
        ? t('verdict.overLimits', { app: APPS[app].title })
        : swings
          ? clipping
          : t('verdict.noSprings');
  return (
    <>
      {errors > 0 && <CircleAlert size={14} className="severity error" />}
      <p className={errors === 0 && isMeasuring ? 'muted' : undefined}>
        <button type="button" className="link plain" title={text} onClick={() => showTab('problems')}>
          {text}
        </button>
      </p>
      {refuser ? (
        <ActionButton id="exportFor" look="primary" />
      ) : isOver ? (
        <ActionButton id="fitLimits" look="primary" />
      ) : swings ? (
        <ActionButton id="fixClipping" look={clips && !isTried ? 'primary' : 'plain'} icon={<Sparkles size={14} />} />
      ) : (
        <RigButton />
      )}
    </>
  );
}
