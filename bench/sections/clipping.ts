import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_RATE, RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { anatomyOf } from '../../src/tune/clipping/anatomy.ts';
import { record } from '../../src/tune/clipping/recording.ts';
import { sampleOf, Trial } from '../../src/tune/clipping/trial.ts';
import { openDocument, type VrmDocument } from '../../src/vrm/document.ts';
import { judge } from '../../test/judge/judge.ts';
import { HELD_OUT } from '../../test/judge/motions.ts';
import { scoredAvatars } from '../clipping/avatars.ts';
import { COMMAND } from '../peak-memory.ts';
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

/** The built command, from its start to its exit. */
function fitByCommand(bytes: Uint8Array) {
  const folder = mkdtempSync(join(tmpdir(), 'sway-bench-'));
  const file = join(folder, 'avatar.vrm');
  try {
    writeFileSync(file, bytes);
    const start = performance.now();
    execFileSync(process.execPath, [COMMAND, 'fit', file, '-o', file], { stdio: 'pipe' });
    return { seconds: (performance.now() - start) / 1000, fitted: new Uint8Array(readFileSync(file)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** SWAY_AVATARS, a regular expression, picks avatars by name. */
export async function run(): Promise<void> {
  const rows = [];
  const skipped = new Set<string>();
  // The loaders warn of the extensions that no plugin is registered for.
  console.warn = () => {};
  for (const { name, bytes } of scoredAvatars()) {
    if (!name.match(process.env.SWAY_AVATARS ?? '')) continue;
    const doc = openDocument(bytes);
    if (anatomyOf(doc).vertices.length === 0) {
      skipped.add(name);
      continue;
    }
    const { fitted, seconds } = fitByCommand(bytes);
    const verdict = await judge(bytes, fitted);
    rows.push({
      Avatar: name,

      'Depth, mm': `${verdict.beforeMm.toFixed(3)} to ${verdict.afterMm.toFixed(3)}`,
      Removed: percent(verdict.removed),
      'Swing kept': percent(verdict.swingKept),
      'Shift, mm': verdict.shiftMm.toFixed(1),
      Added: verdict.added,
      Seconds: seconds.toFixed(1),
      ...removedByRuntime(doc, openDocument(fitted)),
    });
  }
  console.log(
    `Judged in three-vrm on: ${HELD_OUT.map(({ name }) => name).join(', ')}. "Own" is the depth removed by Sway's measure.\n`,
  );
  if (rows.length > 0) printTable(rows);
  if (skipped.size > 0) console.log(`Left out, as no mesh swings: ${[...skipped].join('; ')}.`);
}
