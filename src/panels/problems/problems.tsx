import { CircleCheck } from 'lucide-react';
import { FIT_MODES } from '../../fit/words.ts';
import { t } from '../../i18n/index.ts';
import { hasSprings } from '../../state/auto-rig.ts';
import { useClipping } from '../../state/clipping.ts';
import { select } from '../../state/editor.ts';
import { hasSafeRepairs, repairAll, useFindings } from '../../state/findings.ts';
import { fixClipping, useFix, useVerdict } from '../../state/fix.ts';
import { hoverProps } from '../../state/hover.ts';
import { useLooseStrands } from '../../state/loose-strands.ts';
import { listOf, partName } from '../../state/names/index.ts';
import { useRigStructure } from '../../state/selection.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Choice } from '../controls/choice.tsx';
import { Budget } from './budget.tsx';
import { Cuts } from './cuts.tsx';
import { FindingItem } from './finding.tsx';
import { Review } from './review.tsx';
import { needsFix, type ProblemRow, useProblemRows } from './rows.ts';
import './problems.css';

/** What is wrong: findings and clipping together, part by part. */
export function Problems() {
  const state = useFindings();
  const { found, isMeasuring, failure } = useClipping();
  const [mode, verdict] = [useFix((state) => state.mode), useVerdict()];
  const rows = useProblemRows();
  const unmeasured = failure
    ? t('job.failed', { detail: failure })
    : found?.report.limit === 'partial' && t('fit.partial', { names: listOf(found.report.unread ?? []) });
  const isDone = state.findings && !isMeasuring && !unmeasured;
  return (
    <div className="problems" aria-busy={state.checking || !state.findings || !!isMeasuring}>
      {verdict && <Review verdict={verdict} />}
      {state.failure && <p className="empty">{t('findings.failed', { detail: state.failure })}</p>}
      {hasSafeRepairs(state) && (
        <div className="fix-all">
          <span className="help">{t('findings.fixAll.help')}</span>
          <button type="button" className="button" onClick={repairAll}>
            {t('action.fixAll')}
          </button>
        </div>
      )}
      <Budget />
      <StillParts />
      {(!state.findings || (isMeasuring && (!found || found.isPartial))) && (
        <p className="empty">{t('findings.checking')}</p>
      )}
      {rows.map((row) => (
        <Row key={row.group?.key ?? ''} row={row} />
      ))}
      {unmeasured && <p className="empty">{unmeasured}</p>}
      {isDone && rows.length === 0 && !state.failure && (
        <p className="empty all-well">
          <CircleCheck size={15} /> {t('findings.none')}
        </p>
      )}
      {rows.some(({ clipping }) => clipping) && <p className="help remark">{t('clipping.help')}</p>}
      <div className="last">
        <ActionButton id="lighten" look="quiet" />
      </div>
      <footer>
        <Choice
          label={t('fit.mode')}
          hint={t(`fit.help.${mode}`)}
          value={mode}
          options={FIT_MODES.map((each) => [each, t(`fit.mode.${each}`)])}
          onChange={(chosen) => useFix.setState({ mode: chosen })}
        />
      </footer>
    </div>
  );
}

/** On an avatar that has springs, the parts that surely could swing too. */
function StillParts() {
  const swings = hasSprings(useRigStructure());
  const kinds =
    useLooseStrands((state) => state.parts)?.flatMap(({ kind, isAdvised }) => (isAdvised ? kind : [])) ?? [];
  if (!swings || kinds.length === 0) return null;
  return (
    <div className="fix-all">
      <span className="help">{t('auto.still', { names: listOf(kinds.map((kind) => t(`loose.${kind}`))) })}</span>
      <ActionButton id="autoRig" />
    </div>
  );
}

function Row({ row }: { row: ProblemRow }) {
  const rig = useRigStructure();
  const isReviewing = useFix(({ review }) => !!review);
  const { group, findings } = row;
  const ids = group?.chains.map(({ id }) => id) ?? [];
  const name = group ? partName(rig, group) : t('problems.whole');
  return (
    <section aria-label={name}>
      <header {...hoverProps(ids)}>
        <h3>
          {group ? (
            <button type="button" className="link plain" onClick={() => select(ids)}>
              {name}
            </button>
          ) : (
            name
          )}
        </h3>
        {needsFix(row) && !isReviewing && (
          <button type="button" className="button" onClick={() => void fixClipping(ids)}>
            {t('fit.part')}
          </button>
        )}
      </header>
      <ul>
        <Cuts row={row} />
        {findings.map((finding) => (
          <FindingItem key={finding.key} finding={finding} />
        ))}
      </ul>
    </section>
  );
}

export function useProblemCount(): number {
  const rows = useProblemRows();
  const findings = rows.flatMap((row) => row.findings.filter(({ severity }) => severity !== 'note'));
  return findings.length + rows.filter(needsFix).length;
}
