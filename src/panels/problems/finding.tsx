import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { Finding } from '../../checks/findings.ts';
import { findingText, t } from '../../i18n/index.ts';
import { strandsOf } from '../../measure/parts.ts';
import { select } from '../../state/editor.ts';
import { repair } from '../../state/findings.ts';
import { hoverProps } from '../../state/hover.ts';
import { boneName, itemsName } from '../../state/names/index.ts';
import { selectionIn, useRigStructure } from '../../state/selection.ts';
import { frameOn } from '../../state/view.ts';
import type { Rig } from '../../vrm/rig.ts';
import { ActionButton } from '../controls/action-button.tsx';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };
const MOST_POINTERS = 100;

/** The finding with the page's names for its parts, in place of the file's. */
function renamed(rig: Rig, finding: Finding): Finding {
  const { values, ids } = finding;
  const root = rig.skeleton.nodes.findIndex(({ name }) => name === values.root);
  const names = itemsName(rig, ids) || values.names;
  return { ...finding, values: { ...values, names, ...(root >= 0 && { root: boneName(rig, root) }) } };
}

/** Its first sentence says what is wrong. The reason, the raw names and the pointers are a click away. */
export function FindingItem({ finding }: { finding: Finding }) {
  const rig = useRigStructure();
  const { message, repair: label } = findingText(renamed(rig, finding));
  const [, headline = message, rest] = /^(.+?(?:\.(?= [A-Z])|。))(.*)$/s.exec(message) ?? [];
  // A misfit with the chosen app has no repair, so its next step must show.
  const showsRest = finding.rule === 'app';
  const { severity, pointers, ids, values } = finding;
  const Icon = ICONS[severity];
  function show(): void {
    select(ids);
    frameOn(strandsOf(rig, selectionIn(rig).chains).length === 1 ? 'spot' : 'selection');
  }
  return (
    <li className={`finding ${severity}`} {...hoverProps(ids)}>
      <Icon size={14} className={`severity ${severity}`} role="img" aria-label={t(`severity.${severity}`)} />
      {ids.length > 0 ? (
        <button type="button" className="link plain" title={t('findings.show')} onClick={show}>
          {headline}
        </button>
      ) : (
        <p>{headline}</p>
      )}
      <div>
        {showsRest && <p className="help">{rest}</p>}
        {finding.key === 'app.version' && <ActionButton id="exportFor" />}
        {finding.repair && (
          <button
            type="button"
            className="link repair"
            title={t(finding.repair.safe ? 'findings.safe' : 'findings.unsafe')}
            onClick={() => repair(finding)}
          >
            {label}
          </button>
        )}
        <details>
          <summary>{t('findings.details')}</summary>
          {!showsRest && <p>{rest}</p>}
          <code>
            {[values.names, ...pointers.slice(0, MOST_POINTERS)].filter(Boolean).join('\n')}
            {pointers.length > MOST_POINTERS && `\n${t('findings.more', { count: pointers.length - MOST_POINTERS })}`}
          </code>
        </details>
      </div>
    </li>
  );
}
