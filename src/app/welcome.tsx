import { FolderOpen, Sparkles } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatTime, t } from '../i18n/index.ts';
import { ActionButton } from '../panels/controls/action-button.tsx';
import { discard, resume, unfinishedWork } from '../state/autosave/index.ts';
import type { Stored } from '../state/autosave/storage.ts';
import { guideUrl } from '../state/guide.ts';

export function Welcome() {
  return (
    <div className="welcome">
      <img src="icon.svg" alt="" width={64} height={64} />
      <h1>{t('welcome.title')}</h1>
      <p>{t('welcome.lead')}</p>
      <div className="target">
        <strong>{t('welcome.drop')}</strong>
        <div>
          <ActionButton id="open" look="primary" label={t('welcome.choose')} icon={<FolderOpen size={15} />} />
          <ActionButton id="sample" label={t('welcome.sample')} icon={<Sparkles size={15} />} />
        </div>
      </div>
      <UnfinishedWork />
      <p>{t('welcome.private')}</p>
      <a className="link" href={guideUrl()} target="_blank" rel="noopener">
        {t('welcome.guide')}
      </a>
    </div>
  );
}

function UnfinishedWork() {
  const [work, setWork] = useState<Stored[]>([]);
  useEffect(() => void unfinishedWork().then(setWork), []);
  if (work.length === 0) return null;
  return (
    <section className="unfinished">
      <h2>{t('autosave.unfinished')}</h2>
      {work.map((autosave) => (
        <div key={autosave.key}>
          <span title={autosave.name}>{autosave.name}</span>
          <small>{formatTime(autosave.savedAt)}</small>
          <button type="button" className="button" onClick={() => resume(autosave)}>
            {t('autosave.restore')}
          </button>
          <button
            type="button"
            className="button quiet"
            onClick={() => discard([autosave]).then(unfinishedWork).then(setWork)}
          >
            {t('autosave.discard')}
          </button>
        </div>
      ))}
    </section>
  );
}
