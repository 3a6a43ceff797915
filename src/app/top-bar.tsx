import { Download, Redo2, Undo2 } from 'lucide-react';
import { t } from '../i18n/index.ts';
import { ActionButton } from '../panels/controls/action-button.tsx';
import { hasUnexportedEdits, useEditor } from '../state/editor.ts';
import { Menus } from './menus.tsx';
import { PlaysLike } from './plays-like.tsx';

export function TopBar() {
  const version = useEditor((state) => state.doc?.rig.version);
  const name = useEditor((state) => state.name);
  const unexported = useEditor(hasUnexportedEdits);
  return (
    <header className="top-bar">
      <img src="icon.svg" alt="" width={22} height={22} />
      <strong>Sway</strong>
      <Menus />
      {version && (
        <>
          <div className="file">
            <h1 title={name}>{name}</h1>
            {unexported && <i role="img" aria-label={t('bar.unexported')} title={t('bar.unexported')} />}
            <small>{t('bar.version', { version })}</small>
          </div>
          <ActionButton id="undo" look="icon" icon={<Undo2 size={16} />} />
          <ActionButton id="redo" look="icon" icon={<Redo2 size={16} />} />
          <PlaysLike version={version} />
          <ActionButton id="export" look="primary" icon={<Download size={15} />} />
        </>
      )}
    </header>
  );
}
