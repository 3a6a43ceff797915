import { FolderOpen, Sparkles } from 'lucide-react';
import { t } from '../i18n/index.ts';
import { ActionButton } from '../panels/controls/action-button.tsx';
import { useSavedEdits } from '../state/autosave/index.ts';
import { guideUrl } from '../state/guide.ts';
import { SavedEdits } from './saved-edits.tsx';

export function Welcome() {
  const { offered } = useSavedEdits();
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
      {offered.length > 0 && (
        <section className="unfinished">
          <h2>{t('autosave.unfinished')}</h2>
          <SavedEdits sets={offered} showsFile />
        </section>
      )}
      <p>{t('welcome.private')}</p>
      <a className="link" href={guideUrl()} target="_blank" rel="noopener">
        {t('welcome.guide')}
      </a>
    </div>
  );
}
