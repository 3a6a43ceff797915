// One line on how the avatar is.

import { FIT } from '../fit/parameters.ts';
import { t } from '../i18n/index.ts';
import { MEASURE } from '../measure/clipping/parameters.ts';
import { type ClippingRow, clippingRows } from '../measure/clipping/rows.ts';
import { partsOf } from '../measure/parts.ts';
import type { Scenario } from '../sim/scenario.ts';
import { memo } from '../util/memo.ts';
import type { Found } from './clipping.ts';
import { capitalised, listOf, partName, sidelessBoneName } from './names/index.ts';
import { motionLabel } from './scenario.ts';

/** More would not fit on the line, and the Problems tab has them all. */
const MOST_CLAUSES = 2;

export const rowsFound = memo(({ rig, report }: Found) => clippingRows(rig, report));

export const raisedHem = ({ report: { rise } }: Found) => (rise && rise.height > FIT.allowedRise ? rise : undefined);

/** The parts whose clipping is worth a fix. */
export const cutRows = (found: Found) => rowsFound(found).filter(({ cut }) => cut >= MEASURE.leastAdvised);

const WHEN = {
  walk: 'walking',
  run: 'running',
  stop: 'stopping',
  highKnees: 'knee',
  jump: 'jumping',
  spin: 'turning',
  sway: 'turning',
  shakeHead: 'head',
  lookAround: 'looking',
  nod: 'nodding',
  bow: 'bowing',
  sit: 'seated',
} as const;

const when = ({ motion }: Scenario) =>
  typeof motion === 'string' && motion in WHEN
    ? t(`when.${WHEN[motion as keyof typeof WHEN]}`)
    : t('when.other', { motion: motionLabel(motion) });

function wordsFor({ rig, scenarios }: Found, { key, name, worst }: ClippingRow) {
  const group = partsOf(rig).find((each) => each.key === key);
  const own = group ? partName(rig, group) : name;
  return {
    name: group?.kind ? t(`the.${group.kind}`) : own,
    count: group?.kind === 'ears' || group?.kind === 'sleeves' ? 2 : 1,
    part: sidelessBoneName(worst.bone),
    when: when(scenarios[worst.scenario]),
  };
}

/** Two parts that clip in the same motion share a clause. */
function clausesFor(found: Found, parts: ClippingRow[]): string[] {
  const words = parts.map((part) => wordsFor(found, part));
  const [first, second] = words;
  return second && first.when === second.when
    ? [t('verdict.bothEnter', { ...first, other: second.name, otherPart: second.part })]
    : words.map((each) => t('verdict.enters', each));
}

export function describeClipping(found: Found): string {
  const { limit, unread = [] } = found.report;
  if (limit) return t(`fit.${limit}`, { names: listOf(unread) });
  const [worst] = cutRows(found);
  const isSeatedSkirt = worst?.key === 'skirt' && found.scenarios[worst.worst.scenario].motion === 'sit';
  const hem = raisedHem(found) ? [t(isSeatedSkirt ? 'verdict.risesToo' : 'verdict.rises')] : [];
  const clauses = [...clausesFor(found, cutRows(found).slice(0, MOST_CLAUSES - hem.length)), ...hem];
  if (clauses.length > 0) return capitalised(clauses.join(t('verdict.join')));
  return t(rowsFound(found).some(({ cut }) => cut >= MEASURE.leastReported) ? 'verdict.little' : 'clipping.none');
}
