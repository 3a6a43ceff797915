import { Fragment, useMemo } from 'react';
import { t } from '../../i18n/index.ts';
import type { Scenario } from '../../sim/scenario.ts';
import { bodyPartName, type Found, showMoment, useClipping } from '../../state/clipping.ts';
import { useSettledDocument } from '../../state/editor.ts';
import { centimetres, chainGroupName } from '../../state/names.ts';
import { motionLabel } from '../../state/scenario.ts';
import { chainGroupsOf } from '../../tune/chain-groups.ts';
import { FIT, MEASURE } from '../../tune/clipping/parameters.ts';
import { type PartClipping, partsIn } from '../../tune/clipping/parts.ts';
import { type Cut, type Rise, worstOf } from '../../tune/clipping/report.ts';

/** What clips, part by part. After a fix, each part that still does gets the next thing to try. */
export function Parts() {
  const { found, tried } = useClipping();
  const { json } = useSettledDocument();
  const parts = useMemo(() => (found ? partsIn(found.rig, found.report) : []), [found]);
  if (!found) return <p className="empty">{t('clipping.working')}</p>;
  const { limit, rise } = found.report;
  const shown = parts.filter(({ cut, arms, tangle }) => Math.max(cut, arms, tangle) >= MEASURE.leastReported);
  const raised = rise && rise.height > FIT.allowedRise ? rise : undefined;
  if (shown.length === 0 && !raised) return <p className="empty">{t(limit ? `fit.${limit}` : 'clipping.none')}</p>;
  const advise = ({ cut, advice }: PartClipping) => {
    if (tried?.json !== json || cut < MEASURE.leastAdvised) return undefined;
    return t(tried.keptValues ? 'advice.values' : `advice.${advice}`);
  };
  return (
    <table className="list cuts">
      {limit && <caption className="help">{t(`fit.${limit}`)}</caption>}
      <thead>
        <tr>
          <th>{t('clipping.part')}</th>
          <th>{t('clipping.worst')}</th>
          {(['body', 'arm', 'tangle'] as const).map((kind) => (
            <th key={kind} className="end" title={t(`clipping.${kind}Help`)}>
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
            {advise(part) && (
              <tr className="advice">
                <td />
                <td colSpan={4}>{advise(part)}</td>
              </tr>
            )}
          </Fragment>
        ))}
        {raised && <RiseRow rise={raised} scenarios={found.scenarios} />}
      </tbody>
    </table>
  );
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
        <button type="button" className="link" title={t('clipping.show')} onClick={() => show(worst)}>
          {worst.kind === 'tangle'
            ? t('clipping.itself', { motion })
            : t('clipping.into', { part: bodyPartName(worst.bone), motion })}
        </button>
      </td>
      {(
        [
          ['body', part.cut],
          ['arm', part.arms],
          ['tangle', part.tangle],
        ] as const
      ).map(([kind, length]) => (
        <td key={kind} className="figures end">
          {length < MEASURE.leastReported ? (
            <span className="muted">–</span>
          ) : (
            <button
              type="button"
              className={kind === 'body' ? 'link plain' : 'link plain muted'}
              title={t('clipping.show')}
              onClick={() => show(worstOf(report.cuts.filter((cut) => cut.kind === kind && nodes.has(cut.node))))}
            >
              {centimetres(length)}
            </button>
          )}
        </td>
      ))}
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
          className="link"
          title={t('clipping.show')}
          onClick={() => showMoment(scenarios[scenario], frame)}
        >
          {t('clipping.rise', { height: centimetres(height, 0) })}
        </button>
      </td>
    </tr>
  );
}
