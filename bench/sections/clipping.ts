import { DEFAULT_RATE, RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { anatomyOf } from '../../src/tune/clipping/anatomy.ts';
import { record } from '../../src/tune/clipping/recording.ts';
import { sampleOf, Trial } from '../../src/tune/clipping/trial.ts';
import { fitColliders } from '../../src/tune/fit/index.ts';
import { unpack } from '../../src/tune/mesh/unpack.ts';
import { openDocument, type VrmDocument } from '../../src/vrm/document.ts';
import { bytesOfDocument, scoredAvatars } from '../clipping/avatars.ts';
import { judge } from '../clipping/judge.ts';
import { HELD_OUT } from '../clipping/motions.ts';
import { printTable } from '../report.ts';

export const title = 'Fixing clipping';

const percent = (share: number) => (Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : '-');

/** The depth removed in each runtime, by Sway's own measure on the judge's motions. */
function removedByRuntime(before: VrmDocument, after: VrmDocument) {
  const anatomy = anatomyOf(before);
  const sample = sampleOf(anatomy, before.rig.chains, 2000);
  const recordings = HELD_OUT.map(({ motion }) =>
    record(anatomy, before.rig, { runtime: 'spec', rate: DEFAULT_RATE, motion }, 5),
  );
  return Object.fromEntries(
    RUNTIME_NAMES.map((runtime) => {
      const [was, is] = [before, after].map(({ rig }) => {
        const trial = new Trial(anatomy, rig, runtime, sample);
        return recordings.reduce((sum, recording) => sum + trial.play(recording).depth, 0);
      });
      return [`Own: ${runtime}`, percent(1 - is / was)];
    }),
  );
}

/** SWAY_AVATARS, a regular expression, picks avatars by name. */
export async function run(): Promise<void> {
  const rows = [];
  for (const { name, bytes } of scoredAvatars()) {
    if (!name.match(process.env.SWAY_AVATARS ?? '')) continue;
    const doc = openDocument(bytes);
    const start = performance.now();
    await unpack(doc.source);
    const fit = fitColliders(doc);
    const seconds = (performance.now() - start) / 1000;
    const verdict = await judge(bytes, bytesOfDocument(fit.doc));
    rows.push({
      Avatar: name,
      Outcome: fit.outcome,
      'Depth, mm': `${verdict.beforeMm.toFixed(3)} to ${verdict.afterMm.toFixed(3)}`,
      Removed: percent(verdict.removed),
      'Swing kept': percent(verdict.swingKept),
      'Shift, mm': verdict.shiftMm.toFixed(1),
      Added: verdict.added,
      Seconds: seconds.toFixed(1),
      ...removedByRuntime(doc, fit.doc),
    });
  }
  console.log(
    `Judged in three-vrm on: ${HELD_OUT.map(({ name }) => name).join(', ')}. "Own" is the depth removed by Sway's measure.\n`,
  );
  if (rows.length > 0) printTable(rows);
}
