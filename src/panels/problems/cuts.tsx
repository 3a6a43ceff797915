import type { FitMode } from '../../fit/words.ts';
import { t } from '../../i18n/index.ts';
import { MEASURE } from '../../measure/clipping/parameters.ts';
import { type Cut, worstOf } from '../../measure/clipping/report.ts';
import { showMoment, useClipping } from '../../state/clipping.ts';
import { useSettledDocument } from '../../state/editor.ts';
import { useFix } from '../../state/fix.ts';
import { centimetres, humanBoneName } from '../../state/names/index.ts';
import { motionLabel } from '../../state/scenario.ts';
import { isOnArm } from '../../vrm/humanoid.ts';
import { collidersOf } from '../../vrm/rig.ts';
import { needsFix, type ProblemRow } from './rows.ts';

/** Each kind of cut, its field in a part, and what explains its figure. */
const KINDS = [
  { kind: 'body', field: 'cut', help: 'clipping.bodyHelp' },
  { kind: 'cloth', field: 'cloth', help: 'clipping.clothHelp' },
  { kind: 'tangle', field: 'tangle', help: 'clipping.tangleHelp' },
  { kind: 'arm', field: 'arms', help: 'clipping.armHelp' },
] as const;

function describeCut({ kind, bone }: Cut, motion: string): string {
  if (kind === 'tangle') return t('clipping.itself', { motion });
  if (kind === 'cloth') return t('clipping.otherCloth', { motion });
  // A close sleeve counts as the arm, and what it goes into may be any part of the body.
  return t(kind === 'arm' && !isOnArm(bone) ? 'clipping.pressed' : 'clipping.into', {
    part: humanBoneName(bone),
    motion,
  });
}

/** Where a part clips. After a fix, what it could not remove gets the next thing to try. */
export function Cuts({ row }: { row: ProblemRow }) {
  const { found, isMeasuring } = useClipping();
  const tried = useFix((state) => state.tried);
  const { json } = useSettledDocument();
  const { group, clipping, rise } = row;
  if (!found) return null;
  const { report, scenarios } = found;
  const nodes = new Set(group?.chains.flatMap(({ joints }) => joints.map(({ node }) => node)));
  const line = (mark: string, text: string, length: number, help: string, show: () => void) => (
    <li key={mark}>
      <button type="button" className="moment" title={help} onClick={show}>
        <i className={`mark ${mark}`} />
        <span>{text}</span>
        <span className="figures">{isMeasuring && !found.isPartial ? '…' : centimetres(length)}</span>
      </button>
    </li>
  );

  function advice(mode: FitMode): string {
    if (mode !== 'bones') return t('advice.values');
    if (!clipping || clipping.cut < MEASURE.leastAdvised) return t('advice.hem');
    const isBare = group?.chains.every(
      ({ id, spring }) => !clipping.ids.includes(id) || collidersOf(spring).length === 0,
    );
    return t(isBare ? 'advice.noColliders' : `advice.${clipping.advice}`);
  }

  function cutLine({ kind, field, help }: (typeof KINDS)[number]) {
    const worst = worstOf(report.cuts.filter((cut) => cut.kind === kind && nodes.has(cut.node)));
    if (!clipping || !worst || clipping[field] < MEASURE.leastAdvised) return null;
    const scenario = scenarios[worst.scenario];
    const text = describeCut(worst, motionLabel(scenario.motion));
    return line(`cut ${kind}`, text, clipping[field], t(help), () => showMoment(scenario.motion, worst.frame, worst));
  }

  const [body, cloth, tangle, arms] = KINDS.map(cutLine);
  return (
    <>
      {body}
      {cloth}
      {tangle}
      {rise &&
        line('rise', t('clipping.rise'), rise.height, t('clipping.show'), () =>
          showMoment(scenarios[rise.scenario].motion, rise.frame),
        )}
      {tried?.json === json && needsFix(row) && <li className="help advice">{advice(tried.mode)}</li>}
      {arms}
    </>
  );
}
