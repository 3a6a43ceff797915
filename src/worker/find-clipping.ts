// Measures clipping a motion at a time, so that two Workers can share it and results can show as they come.

import { type ClippingReport, joinReports } from '../measure/clipping/report.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { Background } from './background.ts';

/** Each Worker holds the file and its decoded textures, so a larger file gets only one. */
const MOST_SHARED_BYTES = 100e6;
/** With fewer, the page and the checks keep the cores busy, and a second Worker only makes the first wait. */
const FEWEST_CORES = 4;
/** These clip most on most avatars, so they go first. */
const FIRST: unknown[] = ['sit', 'run'];

const helper = new Background();

/**
 * `onPart` gets the report so far, in which the motions that are still to come count as not clipping. Once `isWanted`
 * is false no further motion starts, and nothing is given.
 */
export async function findClippingIn(
  background: Background,
  doc: VrmDocument,
  scenarios: Scenario[],
  isWanted: () => boolean,
  onPart: (report: ClippingReport) => void,
): Promise<ClippingReport | undefined> {
  const reports = scenarios.map((): ClippingReport => ({ cuts: [], bared: 0, stretch: {} }));
  const isFirst = (index: number) => Number(FIRST.includes(scenarios[index].motion));
  const waiting = [...scenarios.keys()].sort((a, b) => isFirst(b) - isFirst(a));
  let left = waiting.length;

  async function work(worker: Background): Promise<void> {
    for (let index = waiting.shift(); index !== undefined && isWanted(); index = waiting.shift()) {
      const report = await worker.run('clipping', doc, [scenarios[index]]);
      if (!report) return;
      reports[index] = report;
      if (--left > 0 && isWanted()) onPart(joinReports(reports));
    }
  }
  const isShared = navigator.hardwareConcurrency >= FEWEST_CORES && doc.source.bytes.length <= MOST_SHARED_BYTES;
  if (!isShared) helper.stop();
  await Promise.all((isShared ? [background, helper] : [background]).map(work));
  return left === 0 ? joinReports(reports) : undefined;
}
