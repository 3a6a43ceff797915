import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { t } from '../i18n/index.ts';
import { IconButton } from '../panels/controls/icon-button.tsx';
import { useEditor } from '../state/editor.ts';
import { dismiss, type Progress, useNotices } from '../state/notices.ts';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };

export function Notices() {
  const { notices, progress } = useNotices();
  const hasStatusLine = useEditor((state) => !!state.doc);
  return (
    <>
      {progress && !(progress.cancel && hasStatusLine) && <ProgressBar progress={progress} />}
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
              <IconButton label={t('close')} icon={X} onClick={() => dismiss(key)} />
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
