// The work that is done off the page's thread. Each task takes the document first, and gives plain data.

import type { Scenario } from '../sim/scenario.ts';
import { type AutoOptions, autoRig } from '../tune/auto/index.ts';
import { loosePartsOf } from '../tune/auto/parts.ts';
import { cutLinesAt, findClipping } from '../tune/clipping/report.ts';
import { findingsOf } from '../tune/findings.ts';
import type { OpenPool } from '../tune/fit/evaluator.ts';
import { type Fit, type FitOptions, fitClipping } from '../tune/fit/index.ts';
import { gapsBetween } from '../tune/gaps.ts';
import { lighteningOf } from '../tune/lighten/index.ts';
import { tuneByFeel } from '../tune/response/feel.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { applyPatch, type Patch, patchOf } from '../vrm/patch.ts';
import { type PoolWorker, withPool } from './pool.ts';

/** A browser may collect a Worker that only pending promises refer to, and its answer would then never come. */
const running = new Set<Worker>();

/** These are started by the Worker that runs the task, so they end when it is cancelled. */
function startWorker(): PoolWorker {
  const worker = new Worker(new URL('./pool-entry.ts', import.meta.url), { type: 'module' });
  const failed = new Promise<never>((_, reject) => {
    worker.onerror = (event) => reject(new Error(event.message || 'A Worker could not start.'));
  });
  running.add(worker);
  function stop(): void {
    running.delete(worker);
    worker.terminate();
  }
  return { endpoint: worker, failed, stop };
}

type Report = (done: number) => void;

/** Each report is a message to the page, and a search makes thousands. */
function throttled(report: Report): Report {
  let shown = 0;
  return (done) => {
    if (done - shown < 0.005) return;
    shown = done;
    report(done);
  };
}

async function inPool(fit: (open: OpenPool) => Promise<Fit>) {
  const { doc, ...rest } = await withPool(navigator.hardwareConcurrency || 1, startWorker, fit);
  return { ...rest, patch: patchOf(doc) };
}

export const TASKS = {
  findings: findingsOf,
  feel: tuneByFeel,
  clipping: findClipping,
  cutLines: cutLinesAt,
  lightening: lighteningOf,
  looseParts: loosePartsOf,
  fit: (doc: VrmDocument, options: FitOptions, report: Report) =>
    inPool((open) => fitClipping(doc, options, open, throttled(report))),
  autoRig: (doc: VrmDocument, options: AutoOptions, report: Report) =>
    inPool((open) => autoRig(doc, options, open, throttled(report))),
  gaps: (doc: VrmDocument, scenario: Scenario, other: Patch, otherScenario: Scenario) =>
    gapsBetween(doc.rig, scenario, applyPatch(doc.source, other).rig, otherScenario),
};

export type Tasks = typeof TASKS;
