// The work that is done off the page's thread. Each task takes the document first, and gives plain data.

import { findingsOf } from '../checks/findings.ts';
import type { Terms } from '../convert/terms.ts';
import { type AutoOptions, autoRig } from '../fit/auto/index.ts';
import { looseStrandsOf } from '../fit/auto/loose-strands.ts';
import { type Picked, type PickOptions, rigPicked, withPick } from '../fit/auto/picked.ts';
import type { OpenPool } from '../fit/evaluator.ts';
import { type Fit, type FitOptions, fitClipping } from '../fit/index.ts';
import { cutLinesAt, findClipping } from '../measure/clipping/report.ts';
import { gapsBetween } from '../measure/gaps.ts';
import { withFeel } from '../rigging/feels/index.ts';
import type { Feel } from '../rigging/feels/parameters.ts';
import { lighteningOf } from '../rigging/lighten/index.ts';
import { rebuildSkirt, recipeFor } from '../rigging/skirt/index.ts';
import { tuneTo } from '../rigging/tune.ts';
import type { AppName } from '../sim/apps.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import type { Scenario } from '../sim/scenario.ts';
import { pulse } from '../util/pulse.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { applyPatch, type Patch, patchOf } from '../vrm/patch.ts';
import type { Version } from '../vrm/rig.ts';
import { type WatchedWorker, withPool } from './pool.ts';

/**
 * Asks the page for a Worker on the other end of a port. Firefox sometimes hangs for good in a Worker that starts one
 * itself. The page watches this Worker, so the pool's pulses are passed on.
 */
function startWorker(): WatchedWorker {
  const { port1, port2 } = new MessageChannel();
  postMessage('pool', { transfer: [port2] });
  port1.onmessage = pulse;
  return { endpoint: port1, answer: (call) => call, stop: () => port1.close() };
}

type Report = (done: number) => void;

async function inPool(fit: (open: OpenPool) => Promise<Fit>) {
  const { doc, ...rest } = await withPool(navigator.hardwareConcurrency || 1, startWorker, fit);
  return { ...rest, patch: patchOf(doc) };
}

export const TASKS = {
  findings: findingsOf,
  tune: tuneTo,
  feel: (doc: VrmDocument, ids: string[], feel: Feel, runtime: RuntimeName) =>
    patchOf(withFeel(doc, ids, feel, runtime)),
  clipping: findClipping,
  cutLines: cutLinesAt,
  lightening: lighteningOf,
  looseStrands: looseStrandsOf,
  fit: (doc: VrmDocument, options: FitOptions, report: Report) =>
    inPool((open) => fitClipping(doc, options, open, report)),
  autoRig: (doc: VrmDocument, options: AutoOptions, report: Report) =>
    inPool((open) => autoRig(doc, options, open, report)),
  convert: async (doc: VrmDocument, to: Version, terms: Terms, app?: AppName) =>
    (await import('../convert/index.ts')).convert(doc, to, terms, app),
  async withinLimits(start: VrmDocument, app: AppName) {
    const [{ withinLimits }, { gapBetween }] = await Promise.all([
      import('../convert/budget.ts'),
      import('../convert/likeness.ts'),
    ]);
    const doc = withinLimits(start, app);
    return { patch: patchOf(doc), moved: gapBetween(start, doc) };
  },
  pick: withPick,
  rigPicked(start: VrmDocument, picked: Picked, options: PickOptions) {
    const { doc, ...rest } = rigPicked(start, picked, options);
    return { ...rest, patch: patchOf(doc) };
  },
  rebuild(doc: VrmDocument, chains: number, app?: AppName) {
    const { recipe, obstacle } = recipeFor(doc, chains, app);
    return { obstacle, patch: recipe && patchOf(rebuildSkirt(doc, recipe)) };
  },
  gaps: (doc: VrmDocument, scenario: Scenario, other: Patch, otherScenario: Scenario) =>
    gapsBetween(doc.rig, scenario, applyPatch(doc.source, other).rig, otherScenario),
};

export type Tasks = typeof TASKS;
