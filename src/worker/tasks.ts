// The work that is done off the page's thread. Each task takes the document first, and gives plain data.

import type { Scenario } from '../sim/scenario.ts';
import { findClipping, stainsAt } from '../tune/clipping/report.ts';
import { findingsOf } from '../tune/findings.ts';
import { fitColliders } from '../tune/fit/index.ts';
import { gapsBetween } from '../tune/gaps.ts';
import { lighteningOf } from '../tune/lighten/index.ts';
import { tuneByFeel } from '../tune/response/feel.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Patch } from '../vrm/patch.ts';
import { applyPatch, patchOf } from '../vrm/patch.ts';

export const TASKS = {
  findings: findingsOf,
  feel: tuneByFeel,
  clipping: findClipping,
  stains: stainsAt,
  lightening: lighteningOf,
  fit(doc: VrmDocument, ids: string[] | undefined, report: (done: number) => void) {
    const { doc: fitted, ...rest } = fitColliders(doc, ids, report);
    return { ...rest, patch: patchOf(fitted) };
  },
  gaps: (doc: VrmDocument, scenario: Scenario, other: Patch, otherScenario: Scenario) =>
    gapsBetween(doc.rig, scenario, applyPatch(doc.source, other).rig, otherScenario),
};

export type Tasks = typeof TASKS;
