import { hasUnexportedEdits, useEditor } from '../state/editor.ts';
import { declinePreset, usePresetOffer } from '../state/preset-offer.ts';
import { acceptPreset } from '../state/presets.ts';
import { exportFile } from '../state/save.ts';
import type { Note, NoteCode } from '../tune/presets/words.ts';
import { Sheet } from './controls/sheet.tsx';
import './preset-dialog.css';
import { t } from '../i18n/index.ts';

const SECTIONS = {
  matched: ['preset.matched', 'preset.created', 'preset.joined', 'preset.split', 'preset.repeats', 'preset.outOfRange'],
  unmatched: ['preset.noBones', 'preset.taken', 'preset.noColliderBone', 'preset.noCenter', 'preset.untouched'],
  lost: ['preset.ends', 'preset.curves', 'preset.limits', 'preset.capsules', 'preset.shapes'],
} satisfies Record<string, NoteCode[]>;

const MOST_NAMED = 6;

function NoteLine({ code, names }: Note) {
  const line = (text: string) => t(code, { count: names.length, names: text });
  if (names.length <= MOST_NAMED) return <p>{line(names.join(', '))}</p>;
  return (
    <details>
      <summary>
        {line(t('preset.more', { names: names.slice(0, MOST_NAMED).join(', '), count: names.length - MOST_NAMED }))}
      </summary>
      <p>{names.slice(MOST_NAMED).join(', ')}</p>
    </details>
  );
}

/** Previews a preset's changes before they are applied. */
export function PresetDialog() {
  const { offer } = usePresetOffer();
  const opens = useEditor(({ doc }) => doc !== offer?.before);
  const isAtStake = useEditor(hasUnexportedEdits) && opens;
  if (!offer) return null;
  const { from, to, before, applied } = offer;
  const changes = applied.doc !== before;
  return (
    <Sheet title={t('preset.title', { from, to })} onClose={declinePreset}>
      {(Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]).map((section) => {
        const notes = applied.notes.filter(({ code }) => (SECTIONS[section] as NoteCode[]).includes(code));
        return (
          notes.length > 0 && (
            <div key={section} className="preset-notes" data-kind={section}>
              <h3>{t(`preset.section.${section}`)}</h3>
              {notes.map((note) => (
                <NoteLine key={note.code} {...note} />
              ))}
            </div>
          )
        );
      })}
      {!changes && <p role="status">{t(applied.chains.length > 0 ? 'preset.same' : 'preset.noMatch')}</p>}
      {isAtStake && (
        <div className="preset-notes" role="alert">
          <h3>{t('leave.title', { name: from })}</h3>
          <p>{t('preset.atStake')}</p>
        </div>
      )}
      <div className="buttons">
        {isAtStake && (
          <button
            type="button"
            className="button primary"
            onClick={() => {
              exportFile();
              acceptPreset(offer);
            }}
          >
            {t('leave.export')}
          </button>
        )}
        <button
          type="button"
          className={isAtStake ? 'button' : 'button primary'}
          disabled={!changes && !opens}
          onClick={() => acceptPreset(offer)}
        >
          {t(opens ? 'preset.openAndApply' : 'preset.apply')}
        </button>
        <button type="button" className="button quiet" onClick={declinePreset}>
          {t('cancel')}
        </button>
      </div>
    </Sheet>
  );
}
