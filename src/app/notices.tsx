import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../i18n/index.ts';
import { IconButton } from '../panels/controls/icon-button.tsx';
import { closeElsewhere, closeOffer, useSavedEdits } from '../state/autosave/index.ts';
import { useEditor } from '../state/editor.ts';
import { dismiss, type Notice, type Progress, useNotices } from '../state/notices.ts';
import { SavedEdits } from './saved-edits.tsx';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };

export function Notices() {
  const { notices, progress } = useNotices();
  const isOpen = useEditor((state) => !!state.doc);
  const { offered, elsewhere = [] } = useSavedEdits();
  return (
    <>
      {progress && !(progress.cancel && isOpen) && <ProgressBar progress={progress} />}
      <div className="notices">
        {isOpen && offered.length > 0 && (
          <Card tone="info" title={t('autosave.found')} onClose={closeOffer}>
            <SavedEdits sets={offered} />
          </Card>
        )}
        {elsewhere.length > 0 && (
          <Card tone="info" title={t('autosave.unfinished')} onClose={closeElsewhere}>
            <SavedEdits sets={elsewhere} showsFile />
          </Card>
        )}
        {notices.map(({ key, tone, title, text, choices }) => (
          <Card key={key} tone={tone} title={title} onClose={() => dismiss(key)}>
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
          </Card>
        ))}
      </div>
    </>
  );
}

function Card({
  tone,
  title,
  onClose,
  children,
}: Pick<Notice, 'tone' | 'title'> & { onClose(): void; children: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice floating ${tone}`} role={tone === 'info' ? 'status' : 'alert'}>
      <Icon size={16} />
      <div>
        {title && <strong>{title}</strong>}
        {children}
      </div>
      <IconButton label={t('close')} icon={X} onClick={onClose} />
    </div>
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
