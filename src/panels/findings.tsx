import { CircleAlert, CircleCheck, Crosshair, Info, TriangleAlert } from 'lucide-react';
import { findingText, t } from '../i18n/index.ts';
import { select } from '../state/editor.ts';
import { hasSafeRepairs, repair, repairAll, useFindings } from '../state/findings.ts';
import { useView } from '../state/view.ts';
import type { Finding } from '../tune/findings.ts';
import './findings.css';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };
const MOST_POINTERS = 100;

export function Findings() {
  const state = useFindings();
  const { findings, checking, failure } = state;
  if (failure) return <p className="empty">{t('findings.failed', { detail: failure })}</p>;
  if (!findings) return <p className="empty">{t('findings.checking')}</p>;
  if (findings.length === 0) {
    return (
      <p className="empty all-well">
        <CircleCheck size={15} /> {t('findings.none')}
      </p>
    );
  }
  return (
    <div className="findings" aria-busy={checking}>
      {hasSafeRepairs(state) && (
        <div className="fix-all">
          <span className="muted">{t('findings.fixAll.help')}</span>
          <button type="button" className="button" onClick={repairAll}>
            {t('action.fixAll')}
          </button>
        </div>
      )}
      <ul>
        {findings.map((finding) => (
          <Row key={finding.key} finding={finding} />
        ))}
      </ul>
    </div>
  );
}

function Row({ finding }: { finding: Finding }) {
  const { message, repair: label } = findingText(finding);
  const { severity, pointer, pointers, ids } = finding;
  const Icon = ICONS[severity];
  function show(): void {
    select(ids);
    useView.setState({ framing: { what: 'selection' } });
  }
  return (
    <li>
      <span className={`severity ${severity}`}>
        <Icon size={14} />
        {t(`severity.${severity}`)}
      </span>
      <div>
        {ids.length > 0 ? (
          <button type="button" className="link plain" title={t('findings.show')} onClick={show}>
            {message} <Crosshair size={12} />
          </button>
        ) : (
          <p>{message}</p>
        )}
        {pointers.length > 1 ? (
          <details>
            <summary>
              <code>{pointer}</code> {t('findings.more', { count: pointers.length - 1 })}
            </summary>
            <code>{pointers.slice(1, MOST_POINTERS).join('\n')}</code>
          </details>
        ) : (
          <code>{pointer}</code>
        )}
      </div>
      {finding.repair && (
        <button
          type="button"
          className="button"
          title={t(finding.repair.safe ? 'findings.safe' : 'findings.unsafe')}
          onClick={() => repair(finding)}
        >
          {label}
        </button>
      )}
    </li>
  );
}
