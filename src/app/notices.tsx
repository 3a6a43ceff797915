import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { t } from '../i18n/index.ts';
import { dismiss, type Progress, useNotices } from '../state/notices.ts';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };

export function Notices() {
  const { notices, progress } = useNotices();
  return (
    <>
      {progress && !progress.cancel && <ProgressBar progress={progress} />}
      <div className="notices">
        {notices.map(({ key, tone, title, text, choices }) => {
          const Icon = ICONS[tone];
          return (
            <div key={key} className={`notice floating ${tone}`} role={tone === 'info' ? 'status' : 'alert'}>
              <Icon size={16} />
              <div>
                {title && <strong>{title}</strong>}
                <p>{text}</p>
                {choices && (
                  <div className="buttons">
                    {choices.map(({ label, run }, i) => (
                      <button key={label} type="button" className={i === 0 ? 'button primary' : 'button'} onClick={run}>
                        {label}
                      </button>
                    ))}
                  </div>
                )}
              </div>
              <button type="button" className="button icon" aria-label={t('close')} onClick={() => dismiss(key)}>
                <X size={14} />
              </button>
            </div>
          );
        })}
      </div>
    </>
  );
}

/** For the opening of a file. Work on an open avatar shows its progress in the status line, clear of the picture. */
export function ProgressBar({ progress: { text, done } }: { progress: Progress }) {
  return (
    <div className="progress floating">
      <p>{text}</p>
      <progress aria-label={text} value={done || undefined} />
    </div>
  );
}
