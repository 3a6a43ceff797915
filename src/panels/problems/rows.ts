// Sorts findings and clipping by the part that they are about.

import type { Finding } from '../../checks/findings.ts';
import { skirtChains } from '../../measure/clipping/anatomy.ts';
import { MEASURE } from '../../measure/clipping/parameters.ts';
import type { Rise } from '../../measure/clipping/report.ts';
import type { ClippingRow } from '../../measure/clipping/rows.ts';
import { type Part, partsOf } from '../../measure/parts.ts';
import { useClipping } from '../../state/clipping.ts';
import { useFindings } from '../../state/findings.ts';
import { selectionIn, useRigStructure } from '../../state/selection.ts';
import { raisedHem, rowsFound } from '../../state/verdict.ts';

export interface ProblemRow {
  /** Missing for what concerns the file, or several parts. */
  group?: Part;
  clipping?: ClippingRow;
  rise?: Rise;
  findings: Finding[];
}

export const needsFix = ({ clipping, rise }: ProblemRow) => !!rise || (clipping?.cut ?? 0) >= MEASURE.leastAdvised;

/** Errors come first, then what clips most, then warnings. */
function urgency({ findings, clipping }: ProblemRow): number {
  const has = (severity: Finding['severity']) => Number(findings.some((each) => each.severity === severity));
  return 1e6 * has('error') + (clipping?.cut ?? 0) + MEASURE.leastAdvised * has('warning');
}

export function useProblemRows(): ProblemRow[] {
  const rig = useRigStructure();
  const findings = useFindings((state) => state.findings) ?? [];
  const found = useClipping((state) => state.found);
  const groups = partsOf(rig);
  const owners = findings.map(({ ids }) => {
    const chains = new Set(selectionIn(rig, ids).chains);
    const touched = groups.filter((group) => group.chains.some((chain) => chains.has(chain)));
    return touched.length === 1 ? touched[0] : undefined;
  });
  const shows = ({ cut, arms, cloth, tangle }: ClippingRow) =>
    Math.max(cut, arms, cloth, tangle) >= MEASURE.leastAdvised;
  const parts = found ? rowsFound(found).filter(shows) : [];
  const skirt = groups.find((group) => skirtChains(rig, group).length > 0);
  return [undefined, ...groups]
    .map((group) => ({
      group,
      clipping: parts.find(({ key }) => key === group?.key),
      rise: found && group === skirt ? raisedHem(found) : undefined,
      findings: findings.filter((_, i) => owners[i] === group),
    }))
    .filter(({ clipping, rise, findings: own }) => clipping || rise || own.length > 0)
    .sort((a, b) => urgency(b) - urgency(a));
}
