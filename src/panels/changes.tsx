import { ChevronRight, Undo2 } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { edit, select, useDocument } from '../state/editor.ts';
import { t } from '../state/messages/index.ts';
import { chainsName } from '../state/names.ts';
import { spreadOf } from '../tune/adjust.ts';
import { type ValueChange, valueChanges } from '../tune/value-changes.ts';
import { originalOf } from '../vrm/document.ts';
import { revertValues } from '../vrm/edits/revert-values.ts';
import type { Settings, ValueKey } from '../vrm/rig.ts';
import { shortNumber } from '../vrm/wording.ts';

export function useChanges(): ValueChange[] {
  const doc = useDeferredValue(useDocument());
  return useMemo(() => valueChanges(doc), [doc]);
}

export function Changes() {
  const changes = useChanges();
  if (changes.length === 0) return <p className="empty">{t('changes.none')}</p>;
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
        {changes.map((change) => (
          <ChangeRow key={`${change.key} ${change.after[0].id}`} change={change} />
        ))}
      </tbody>
    </table>
  );
}

function describe(settings: Settings[], key: ValueKey): string {
  const values = settings.flatMap((each) => [each.values[key] ?? []]).filter((value) => `${value}` !== '');
  if (values.length === 0) return t('changes.unset');
  if (key === 'gravityDir') {
    const texts = new Set(values.map((vector) => [vector].flat().map(shortNumber).join(', ')));
    return texts.size === 1 ? [...texts][0] : t('field.mixed');
  }
  const { min, max } = spreadOf(values.flat());
  return [...new Set([min, max].map(shortNumber))].join(' – ');
}

function ChangeRow({ change, nested }: { change: ValueChange; nested?: boolean }) {
  const { rig } = useDocument();
  const [open, setOpen] = useState(false);
  const { key, chains, before, after, parts } = change;
  return (
    <>
      <tr>
        <td className={nested ? 'what nested' : 'what'}>
          <button
            type="button"
            className="chevron"
            disabled={parts.length === 0}
            aria-expanded={open}
            aria-label={t('changes.more')}
            onClick={() => setOpen(!open)}
          >
            <ChevronRight size={13} />
          </button>
          <button type="button" className="link plain" onClick={() => select(chains.map((chain) => chain.id))}>
            {parts.length > 0 ? chainsName(rig, chains) : chains[0].spring.name}
          </button>
          {chains.length > 1 && <small>{t('count.springs', { count: chains.length })}</small>}
        </td>
        <td>{t(`field.${key}`)}</td>
        <td className="figures">
          <span className="muted">{describe(before, key)} →</span> {describe(after, key)}
        </td>
        <td className="end">
          <button type="button" className="button quiet" onClick={() => edit((doc) => revertValues(doc, after, key))}>
            <Undo2 size={13} />
            {t('changes.revert')}
          </button>
        </td>
      </tr>
      {open && parts.map((part) => <ChangeRow key={part.after[0].id} change={part} nested />)}
    </>
  );
}
