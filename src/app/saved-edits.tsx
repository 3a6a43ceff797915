import { formatTime, t } from '../i18n/index.ts';
import { describeSaved, discard, restore } from '../state/autosave/index.ts';
import type { Stored } from '../state/autosave/storage.ts';

/** The sets of edits that the browser has kept, each with what it holds. */
export function SavedEdits({ sets, showsFile }: { sets: Stored[]; showsFile?: boolean }) {
  return (
    <ul className="saved-edits">
      {sets.map((autosave) => (
        <li key={autosave.key}>
          <div>
            {showsFile && <strong title={autosave.name}>{autosave.name}</strong>}
            <p title={describeSaved(autosave)}>{describeSaved(autosave)}</p>
            <small>
              {t(autosave.exported ? 'autosave.exported' : 'autosave.at', { time: formatTime(autosave.savedAt) })}
            </small>
          </div>
          <div className="buttons">
            <button type="button" className="button" onClick={() => restore(autosave)}>
              {t('autosave.restore')}
            </button>
            <button type="button" className="button quiet" onClick={() => discard(autosave)}>
              {t('autosave.discard')}
            </button>
          </div>
        </li>
      ))}
    </ul>
  );
}
