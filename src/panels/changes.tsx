import { ChevronRight, Undo2 } from 'lucide-react';
import { useState } from 'react';
import { t } from '../i18n/index.ts';
import { type ChangeRow, changeRows, revertRow } from '../state/changes.ts';
import { edit, select, useSettledDocument } from '../state/editor.ts';
import { hoverProps } from '../state/hover.ts';
import { rawNames } from '../state/names/index.ts';
import { originalOf } from '../vrm/document.ts';
import { IconButton } from './controls/icon-button.tsx';
import './changes.css';

export const useChanges = () => changeRows(useSettledDocument());

export function Changes() {
  const rows = useChanges();
  if (rows.length === 0) return <p className="empty">{t('changes.none')}</p>;
  return (
    <table className="changes">
      <thead>
        <tr>
          <th colSpan={2}>{t('changes.what')}</th>
          <td colSpan={2}>
            <button type="button" className="link" onClick={() => edit((doc) => originalOf(doc.source))}>
              {t('changes.revertAll')}
            </button>
          </td>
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
  const { rig } = useSettledDocument();
  return (
    <>
      <tr className={nested ? 'nested' : undefined} {...hoverProps(row.ids)}>
        <td>
          <button
            type="button"
            className="chevron"
            disabled={row.details.length === 0}
            aria-expanded={open}
            aria-label={t('changes.more')}
            onClick={() => setOpen(!open)}
          >
            <ChevronRight size={13} />
          </button>
        </td>
        <td colSpan={2} className="what">
          <button type="button" className="link plain" title={rawNames(rig, row.ids)} onClick={() => select(row.ids)}>
            {row.what}
          </button>{' '}
          {row.count && <small>{row.count}</small>}
          <p>
            <span className="how">{row.how}</span> {row.before && <span className="muted">{row.before} →</span>}{' '}
            {row.after}
          </p>
          {row.why && !nested && <p className="help">{row.why}</p>}
        </td>
        <td>
          <IconButton label={t('changes.revert')} icon={Undo2} size={13} onClick={() => revertRow(row)} />
        </td>
      </tr>
      {open && row.details.map((detail) => <Row key={detail.key} row={detail} nested />)}
    </>
  );
}
