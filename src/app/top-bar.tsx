import { Download, Redo2, Undo2 } from 'lucide-react';
import { t } from '../i18n/index.ts';
import { ActionButton } from '../panels/controls/action-button.tsx';
import { Choice } from '../panels/controls/choice.tsx';
import { RATES, RUNTIME_NAMES } from '../sim/runtimes.ts';
import { hasUnexportedEdits, useEditor } from '../state/editor.ts';
import { useView } from '../state/view.ts';
import { Menus } from './menus.tsx';

export function TopBar() {
  const version = useEditor((state) => state.doc?.rig.version);
  const name = useEditor((state) => state.name);
  const unexported = useEditor(hasUnexportedEdits);
  const runtime = useView((state) => state.runtime);
  const rate = useView((state) => state.rate);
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
          <Choice
            label={t('bar.playsLike')}
            hint={t('bar.playsLike.hint')}
            value={runtime}
            options={RUNTIME_NAMES.map((each) => [each, t(`runtime.${each}`)])}
            onChange={(chosen) => useView.setState({ runtime: chosen })}
          />
          <Choice
            label={t('bar.rate')}
            bare
            value={rate}
            options={RATES.map((each) => [each, t('bar.hertz', { rate: each })])}
            onChange={(chosen) => useView.setState({ rate: chosen })}
          />
          <ActionButton id="export" look="primary" icon={<Download size={15} />} />
        </>
      )}
    </header>
  );
}
