import { ChevronRight, Undo2 } from 'lucide-react';
import { useState } from 'react';
import { t } from '../i18n/index.ts';
import { type ChangeRow, changeRows, revertRow } from '../state/changes.ts';
import { edit, select, useSettledDocument } from '../state/editor.ts';
import { originalOf } from '../vrm/document.ts';

export const useChanges = () => changeRows(useSettledDocument());

export function Changes() {
  const rows = useChanges();
  if (rows.length === 0) return <p className="empty">{t('changes.none')}</p>;
  return (
    <table className="list">
      <thead>
        <tr>
          <th>{t('changes.what')}</th>
          <th>{t('changes.field')}</th>
          <th>{t('changes.change')}</th>
          <th className="end">
            <button type="button" className="button quiet" onClick={() => edit((doc) => originalOf(doc.source))}>
              {t('changes.revertAll')}
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Row key={row.key} row={row} />
        ))}
      </tbody>
    </table>
  );
}

function Row({ row, nested }: { row: ChangeRow; nested?: boolean }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <tr>
        <td className={nested ? 'what nested' : 'what'}>
          <button
            type="button"
            className="chevron"
            disabled={row.parts.length === 0}
            aria-expanded={open}
            aria-label={t('changes.more')}
            onClick={() => setOpen(!open)}
          >
            <ChevronRight size={13} />
          </button>
          <button type="button" className="link plain" title={row.rawName} onClick={() => select(row.ids)}>
            {row.what}
          </button>
          {row.count && <small>{row.count}</small>}
        </td>
        <td>{row.how}</td>
        <td className="figures">
          {row.before && <span className="muted">{row.before} →</span>} {row.after}
        </td>
        <td className="end">
          <button type="button" className="button quiet" onClick={() => revertRow(row)}>
            <Undo2 size={13} />
            {t('changes.revert')}
          </button>
        </td>
      </tr>
      {open && row.parts.map((part) => <Row key={part.key} row={part} nested />)}
    </>
  );
}
