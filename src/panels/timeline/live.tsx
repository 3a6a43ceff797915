import { Circle, Square } from 'lucide-react';
import { t } from '../../i18n/index.ts';
import { useLive } from '../../state/live.ts';
import { useScenario } from '../../state/scenario.ts';
import { Segments } from '../controls/segments.tsx';

/** It takes the track's place, since a tracker has no frames to scrub. */
export function LiveBar() {
  const { address, status, recorded, tracker } = useLive();
  return (
    <>
      <span className="live-status" role="status" data-status={address ? status : 'closed'}>
        {address ? t(`live.${status}`, { address }) : t('live.off')}
      </span>
      {recorded === undefined ? (
        <button type="button" className="button" disabled={status !== 'receiving'} onClick={tracker?.startRecording}>
          <Circle size={12} />
          {t('live.record')}
        </button>
      ) : (
        <button type="button" className="button primary" onClick={tracker?.stopRecording}>
          <Square size={12} />
          {t('live.stop', { seconds: recorded })}
        </button>
      )}
    </>
  );
}

export function LiveCard() {
  const isLive = useScenario((state) => state.isLive);
  const { address, status, isRaw } = useLive();
  if (!isLive) return null;
  return (
    <fieldset className="motion-card floating" aria-label={t('live.name')}>
      {!address || status === 'closed' ? (
        <p>
          {t('live.needsCommand')} <code>vrm-sway --vmc</code>
        </p>
      ) : (
        <>
          <span aria-hidden>{t('live.bones')}</span>
          <Segments
            label={t('live.bones')}
            value={Number(isRaw)}
            options={[
              [1, t('live.raw')],
              [0, t('live.normalised')],
            ]}
            onChange={(raw) => useLive.setState({ isRaw: raw === 1 })}
          />
          <details open={status === 'waiting'}>
            <summary>{t('live.how')}</summary>
            <p>{t('live.send', { address })}</p>
            <p>{t('live.apps')}</p>
            <p>{t('live.twisted')}</p>
          </details>
        </>
      )}
    </fieldset>
  );
}
