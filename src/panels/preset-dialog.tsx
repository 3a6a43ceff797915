import { t } from '../i18n/index.ts';
import { partsOf } from '../measure/parts.ts';
import type { Note, NoteCode } from '../presets/words.ts';
import { hasUnexportedEdits, useEditor } from '../state/editor.ts';
import { listOf, namesForRaw, partName } from '../state/names/index.ts';
import { declinePreset, usePresetOffer } from '../state/preset-offer.ts';
import { acceptPreset } from '../state/presets.ts';
import { exportFile } from '../state/save.ts';
import type { Chain, Rig } from '../vrm/rig.ts';
import { Sheet } from './controls/sheet.tsx';
import './preset-dialog.css';

type Section = 'matched' | 'unmatched' | 'lost';

const SECTION_OF: Record<NoteCode, Section> = {
  'preset.rebuilt': 'matched',
  'preset.newBones': 'matched',
  'preset.notRebuilt': 'lost',
  'preset.noNewBones': 'lost',
  'preset.matched': 'matched',
  'preset.created': 'matched',
  'preset.resized': 'matched',
  'preset.completed': 'matched',
  'preset.joined': 'matched',
  'preset.split': 'matched',
  'preset.repeats': 'matched',
  'preset.centerCleared': 'matched',
  'preset.centerMoved': 'matched',
  'preset.replaced': 'matched',
  'preset.leftColliders': 'matched',
  'preset.outOfRange': 'matched',
  'preset.unlimited': 'matched',
  'preset.drivenTwice': 'unmatched',
  'preset.unread': 'unmatched',
  'preset.noBones': 'unmatched',
  'preset.taken': 'unmatched',
  'preset.otherBones': 'unmatched',
  'preset.noColliderBone': 'unmatched',
  'preset.movedColliders': 'unmatched',
  'preset.noCenter': 'unmatched',
  'preset.untouched': 'unmatched',
  'preset.unwired': 'unmatched',
  'preset.ends': 'lost',
  'preset.curves': 'lost',
  'preset.limits': 'lost',
  'preset.capsules': 'lost',
  'preset.shapes': 'lost',
};

const MOST_NAMED = 6;
const MOST_RAW = 30;

/** What simply matched is named part by part. The file's own names are in the tooltip. */
function NoteLine({ note: { code, names: raws }, rig }: { note: Note; rig: Rig }) {
  const isNamed = ({ name }: Chain) => raws.includes(name);
  const parts = code === 'preset.matched' ? partsOf(rig).filter(({ chains }) => chains.some(isNamed)) : [];
  const names = parts.length > 0 ? parts.map((part) => partName(rig, part)) : namesForRaw(rig, raws);
  const line = (text: string) => t(code, { count: raws.length, names: text });
  const [first, rest] = [listOf(names.slice(0, MOST_NAMED), MOST_NAMED), names.slice(MOST_NAMED)];
  if (rest.length === 0) return <p title={listOf(raws, MOST_RAW)}>{line(first)}</p>;
  return (
    <details title={listOf(raws, MOST_RAW)}>
      <summary>{line(t('preset.more', { names: first, count: rest.length }))}</summary>
      <p>{listOf(rest, Infinity)}</p>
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
      {[...new Set(Object.values(SECTION_OF))].map((section) => {
        const notes = applied.notes.filter(({ code }) => SECTION_OF[code] === section);
        return (
          notes.length > 0 && (
            <div key={section} className="preset-notes" data-kind={section}>
              <h3>{t(`preset.section.${section}`)}</h3>
              {notes.map((note) => (
                <NoteLine key={note.code} note={note} rig={applied.doc.rig} />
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
