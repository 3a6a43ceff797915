import { lazy, Suspense } from 'react';
import { t } from '../i18n/index.ts';
import { keysLabel } from '../panels/controls/action-button.tsx';
import { Sheet } from '../panels/controls/sheet.tsx';
import { PresetDialog } from '../panels/preset-dialog.tsx';
import { LightenDialog } from '../panels/problems/lighten.tsx';
import type { Action } from '../state/actions/action.ts';
import { SECTIONS } from '../state/actions/index.ts';
import { useQuestion } from '../state/confirm.ts';
import { useView } from '../state/view.ts';
import { FilmDialog } from './film-dialog.tsx';
import { Palette } from './menus.tsx';

const ConvertDialog = lazy(() => import('./convert-dialog.tsx'));

const close = () => useView.setState({ dialog: undefined });

export function Dialogs() {
  const dialog = useView((state) => state.dialog);
  return (
    <>
      {dialog === 'shortcuts' && <Shortcuts />}
      {dialog === 'lighten' && <LightenDialog onClose={close} />}
      {dialog === 'palette' && <Palette onClose={close} />}
      {(dialog === 'video' || dialog === 'picture') && <FilmDialog kind={dialog} onClose={close} />}
      {dialog === 'convert' && (
        <Suspense>
          <ConvertDialog onClose={close} />
        </Suspense>
      )}
      <PresetDialog />
      <Question />
    </>
  );
}

function Question() {
  const { question } = useQuestion();
  if (!question) return null;
  return (
    <Sheet title={question.title} role="alertdialog" onClose={() => question.reply()}>
      <p>{question.text}</p>
      <div className="buttons">
        {question.answers.map((answer, i) => (
          <button
            key={answer}
            type="button"
            className={i === 0 ? 'button primary' : 'button'}
            onClick={() => question.reply(i)}
          >
            {answer}
          </button>
        ))}
        <button type="button" className="button quiet" onClick={() => question.reply()}>
          {t('cancel')}
        </button>
      </div>
    </Sheet>
  );
}

function Shortcuts() {
  const mouse = (['orbit', 'pan', 'zoom', 'extend', 'joint'] as const).map((name) => [
    t(`mouse.${name}`),
    t(`mouse.${name}.how`),
  ]);
  const menus = (Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]).map((id) => ({
    title: t(`menu.${id}`),
    rows: Object.values<Action>(SECTIONS[id]).flatMap((action) =>
      action.keys ? [[t(action.label), keysLabel(action)]] : [],
    ),
  }));
  return (
    <Sheet title={t('action.shortcuts')} onClose={close}>
      <div className="shortcuts">
        {[{ title: t('mouse.title'), rows: mouse }, ...menus].map(
          ({ title, rows }) =>
            rows.length > 0 && (
              <section key={title}>
                <h3>{title}</h3>
                {rows.map(([label, keys]) => (
                  <p key={label}>
                    {label}
                    <kbd>{keys}</kbd>
                  </p>
                ))}
              </section>
            ),
        )}
      </div>
    </Sheet>
  );
}
