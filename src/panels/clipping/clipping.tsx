import { Sparkles } from 'lucide-react';
import { t } from '../../i18n/index.ts';
import { useClipping } from '../../state/clipping.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Tick } from '../controls/tick.tsx';
import { Parts } from './parts.tsx';
import { Review } from './review.tsx';
import { useReport } from './use-report.ts';
import './clipping.css';

export function Clipping() {
  const { review, keepsValues } = useClipping();
  const state = useReport();
  return (
    <div className="sided">
      {review ? (
        <Review figures={review.figures} />
      ) : (
        <div className="settings">
          <div className="buttons">
            <ActionButton id="fixClipping" look="primary" icon={<Sparkles size={14} />} />
            <ActionButton id="fixSelection" label={t('fit.selection')} />
          </div>
          <Tick count={Number(keepsValues)} total={1} onChange={(on) => useClipping.setState({ keepsValues: on })}>
            {t('fit.keepValues')}
          </Tick>
          <p className="help">{t(keepsValues ? 'fit.helpKeeping' : 'fit.help')}</p>
          <div className="buttons">
            <ActionButton id="lighten" />
          </div>
        </div>
      )}
      <div aria-busy={state.busy}>
        {state.failure ? <p className="empty">{t('job.failed', { detail: state.failure })}</p> : <Parts />}
      </div>
    </div>
  );
}
