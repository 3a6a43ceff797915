import { FolderOpen, Sparkles } from 'lucide-react';
import { ActionButton } from '../panels/controls/action-button.tsx';
import { t } from '../state/messages/index.ts';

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
      <p>{t('welcome.private')}</p>
    </div>
  );
}
