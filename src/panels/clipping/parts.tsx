import { Fragment, useMemo } from 'react';
import { t } from '../../i18n/index.ts';
import type { Scenario } from '../../sim/scenario.ts';
import { type Found, showMoment, useClipping } from '../../state/clipping.ts';
import { useSettledDocument } from '../../state/editor.ts';
import { bodyPartName, centimetres, chainGroupName } from '../../state/names.ts';
import { motionLabel } from '../../state/scenario.ts';
import { chainGroupsOf } from '../../tune/chain-groups.ts';
import { isArm } from '../../tune/clipping/limbs.ts';
import { FIT, MEASURE } from '../../tune/clipping/parameters.ts';
import { type PartClipping, partsIn } from '../../tune/clipping/parts.ts';
import { type Cut, type Rise, worstOf } from '../../tune/clipping/report.ts';
import { collidersOf } from '../../vrm/rig.ts';

/** Each column of figures: its kind of cut, its field in a part, and what its heading explains. */
const COLUMNS = [
  { kind: 'body', field: 'cut', help: 'clipping.bodyHelp' },
  { kind: 'arm', field: 'arms', help: 'clipping.armHelp' },
  { kind: 'tangle', field: 'tangle', help: 'clipping.tangleHelp' },
] as const;

/** What clips, part by part. After a fix, each part that still does gets the next thing to try. */
export function Parts() {
  const { found, tried, tuned } = useClipping();
  const { json, rig } = useSettledDocument();
  const parts = useMemo(() => (found ? partsIn(found.rig, found.report) : []), [found]);
  // The figures from before a fix would read as its result.
  if (!found || (tuned?.json === json && found.rig !== rig)) return <p className="empty">{t('clipping.working')}</p>;
  const { limit, rise } = found.report;
  const shown = parts.filter(({ cut, arms, tangle }) => Math.max(cut, arms, tangle) >= MEASURE.leastReported);
  const raised = rise && rise.height > FIT.allowedRise ? rise : undefined;
  const omitted = found.omitsClips && t('clipping.omitsClips');
  if (shown.length === 0 && !raised)
    return (
      <p className="empty">
        {t(limit ? `fit.${limit}` : 'clipping.none')} {omitted}
      </p>
    );
  const advised = shown.filter(({ cut }) => cut >= MEASURE.leastAdvised);
  const advise = (row: PartClipping | 'hem') => {
    if (tried?.json !== json || (row !== 'hem' && !advised.includes(row))) return undefined;
    // Letting the values change is the next step for every row, so it is said once.
    if (tried.keptValues) return row === (advised[0] ?? 'hem') ? t('advice.values') : undefined;
    if (row === 'hem') return t('advice.hem');
    const isBare = rig.chains.every(({ id, spring }) => !row.ids.includes(id) || collidersOf(spring).length === 0);
    return t(isBare ? 'advice.noColliders' : `advice.${row.advice}`);
  };
  return (
    <table className="list cuts">
      <caption className="help">
        {t(limit ? `fit.${limit}` : 'clipping.help')} {omitted}
      </caption>
      <thead>
        <tr>
          <th>{t('clipping.part')}</th>
          <th>{t('clipping.worst')}</th>
          {COLUMNS.map(({ kind, help }) => (
            <th key={kind} className="end" title={t(help)}>
              <i className={`cut-key ${kind}`} />
              {t(`clipping.${kind}`)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {shown.map((part) => (
          <Fragment key={part.key}>
            <PartRow part={part} found={found} />
            <AdviceRow text={advise(part)} />
          </Fragment>
        ))}
        {raised && <RiseRow rise={raised} scenarios={found.scenarios} />}
        {raised && <AdviceRow text={advise('hem')} />}
      </tbody>
    </table>
  );
}

function describeCut({ kind, bone }: Cut, motion: string): string {
  if (kind === 'tangle') return t('clipping.itself', { motion });
  // A close sleeve counts as the arm, and what it goes into may be any part of the body.
  return t(kind === 'arm' && !isArm(bone) ? 'clipping.pressed' : 'clipping.into', { part: bodyPartName(bone), motion });
}

function PartRow({ part, found: { rig, report, scenarios } }: { part: PartClipping; found: Found }) {
  const group = chainGroupsOf(rig).find(({ key }) => key === part.key);
  const { worst } = part;
  const motion = motionLabel(scenarios[worst.scenario].motion);
  const nodes = new Set(group?.chains.flatMap(({ joints }) => joints.map(({ node }) => node)));
  const show = (cut: Cut | undefined) => cut && showMoment(scenarios[cut.scenario], cut.frame, cut.node);
  return (
    <tr>
      <td>{group ? chainGroupName(group) : part.name}</td>
      <td>
        <button type="button" className="link moment" title={t('clipping.show')} onClick={() => show(worst)}>
          {describeCut(worst, motion)}
        </button>
      </td>
      {COLUMNS.map(({ kind, field }) => (
        <td key={kind} className="figures end">
          {part[field] < MEASURE.leastReported ? (
            <span className="muted">–</span>
          ) : (
            <button
              type="button"
              className={kind === 'body' ? 'link plain' : 'link plain muted'}
              title={t('clipping.show')}
              onClick={() => show(worstOf(report.cuts.filter((cut) => cut.kind === kind && nodes.has(cut.node))))}
            >
              {centimetres(part[field])}
            </button>
          )}
        </td>
      ))}
    </tr>
  );
}

function AdviceRow({ text }: { text?: string }) {
  if (!text) return null;
  return (
    <tr className="advice">
      <td />
      <td colSpan={4}>{text}</td>
    </tr>
  );
}

function RiseRow({ rise: { height, scenario, frame }, scenarios }: { rise: Rise; scenarios: Scenario[] }) {
  return (
    <tr>
      <td>{t('clipping.hem')}</td>
      <td colSpan={4}>
        <button
          type="button"
          className="link moment"
          title={t('clipping.show')}
          onClick={() => showMoment(scenarios[scenario], frame)}
        >
          {t('clipping.rise', { height: centimetres(height, 0) })}
        </button>
      </td>
    </tr>
  );
}
