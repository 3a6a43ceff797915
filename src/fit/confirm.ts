// Checks a fitted file against the one that came: on the whole mesh, in the built-in motions, which the search never
// played.

import { MEASURE } from '../measure/clipping/parameters.ts';
import { type ClippingReport, joinReports, meanOf, movingMotions } from '../measure/clipping/report.ts';
import { type ClippingRow, clippingRows } from '../measure/clipping/rows.ts';
import { pointAt } from '../mesh/surface.ts';
import { bodyOf } from '../sim/body.ts';
import type { MotionName } from '../sim/motions/index.ts';
import { DEFAULT_RATE, DEFAULT_RUNTIME, type RuntimeName } from '../sim/runtimes.ts';
import { maxBy, sumBy } from '../util/arrays.ts';
import { distance } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { patchOf } from '../vrm/patch.ts';
import type { EvaluatorPool } from './evaluator.ts';
import { FIT } from './parameters/index.ts';

interface Playback {
  runtime: RuntimeName;
  rate: number;
}

/** The first is what the search plays, and gives the figures. In the others the fit must only do no harm. */
const playbacksOf = (runtime: RuntimeName): Playback[] => [
  { runtime, rate: DEFAULT_RATE },
  { runtime: runtime.startsWith('three-vrm') ? DEFAULT_RUNTIME : 'three-vrm', rate: DEFAULT_RATE },
  { runtime, rate: FIT.coarseRate },
];
/** The other playbacks play only these, which clip the most. */
const MOST_CLIPPING: MotionName[] = ['run', 'highKnees', 'lookAround', 'bow', 'sit'];
/** Tangle is a mean over these, since no other motion folds a skirt. */
const FOLDING: MotionName[] = ['highKnees', 'sit'];

/** One version of the file. Lengths are centimetres on a 1.6 m avatar. */
export interface Assessment {
  /** For each of `playbacksOf`. */
  playbacks: (Playback & { cut: number; parts: ClippingRow[] })[];
  tangle: number;
  rise?: number;
  swing: number;
  restingShape: Float32Array;
}

export async function assess(
  pool: EvaluatorPool,
  doc: VrmDocument,
  runtime: RuntimeName,
  onStep: (share: number) => void,
): Promise<Assessment> {
  const [patch, playbacks] = [patchOf(doc), playbacksOf(runtime)];
  const all = movingMotions(doc.rig);
  const few = bodyOf(doc.rig).isHumanoid ? MOST_CLIPPING : all;
  const runs = await Promise.all(
    playbacks.map((playback, i) =>
      Promise.all(
        (i === 0 ? all : few).map(async (motion) => {
          const run = await pool.playWhole(
            patch,
            { ...playback, motion },
            i === 0 ? MEASURE.samplesPerSecond : FIT.checkSamples,
          );
          onStep(1 / (all.length + (playbacks.length - 1) * few.length));
          return run;
        }),
      ),
    ),
  );
  const reports = runs.map((each): ClippingReport => joinReports(each.map(({ report }) => report)));
  const folding = runs[0].filter((_, i) => FOLDING.includes(all[i]));
  return {
    playbacks: reports.map((report, i) => ({
      ...playbacks[i],
      cut: meanOf(report.cuts, 'body'),
      parts: clippingRows(doc.rig, report),
    })),
    tangle: sumBy(folding, ({ report }) => meanOf(report.cuts, 'tangle') / folding.length),
    rise: reports[0].rise?.height,
    swing: sumBy(runs[0], ({ swing }) => swing),
    restingShape: await pool.restingShape(patch),
  };
}

export const swingKept = (before: Assessment, after: Assessment) => (before.swing > 0 ? after.swing / before.swing : 1);

/** Millimetres on a 1.6 m avatar. `metre` is the avatar's metres in one of those. */
export function shiftOf({ restingShape: from }: Assessment, { restingShape: to }: Assessment, metre: number): number {
  let sum = 0;
  for (let point = 0; 3 * point < from.length; point++) sum += distance(pointAt(from, point), pointAt(to, point));
  return (1000 * sum) / metre / (from.length / 3 || 1);
}

const lowersHem = ({ rise = 0 }: Assessment, after: Assessment) =>
  rise > FIT.allowedRise && (after.rise ?? 0) < rise - FIT.riseTolerance;

export const isGain = (was: number, is: number) => was - is > Math.max(FIT.leastCut / 2, FIT.leastRemoved * was);

export const gains = (before: Assessment, after: Assessment) =>
  isGain(before.playbacks[0].cut, after.playbacks[0].cut) || lowersHem(before, after);

/**
 * The key of the part to blame, if the fit makes something worse. `changed` has the keys of the parts that it changed,
 * the largest first, and `skirts` those of them that are skirts.
 */
export function faultOf(
  before: Assessment,
  after: Assessment,
  metre: number,
  changed: string[],
  skirts: string[],
): string | undefined {
  const [skirt = changed[0]] = skirts;
  if (after.tangle > before.tangle + FIT.tangleTolerance) return skirt;
  if ((after.rise ?? 0) > Math.max(FIT.allowedRise, (before.rise ?? 0) + FIT.riseTolerance)) return skirt;

  const cutOf = ({ playbacks }: Assessment, i: number, key: string) =>
    playbacks[i].parts.find((part) => part.key === key)?.cut ?? 0;
  const growth = (i: number) => (key: string) => cutOf(after, i, key) - cutOf(before, i, key);
  const isWorse = (was: number, is: number) =>
    is > was + Math.min(FIT.cutTolerance, FIT.cutToleranceShare * was + FIT.leastCut / 2);
  const worse = before.playbacks.findIndex((_, i) => {
    const [was, is] = [before.playbacks[i].cut, after.playbacks[i].cut];
    return i === 0 ? isWorse(was, is) : is > (1 + FIT.otherToleranceShare) * was + FIT.cutTolerance;
  });
  if (worse >= 0) return maxBy(changed, growth(worse));
  if (swingKept(before, after) < FIT.allowedSwing || shiftOf(before, after, metre) > FIT.allowedShift)
    return changed[0];
  // A skirt may cut a little more for a hem that comes down, as long as the avatar as a whole does not.
  return changed.find(
    (key) =>
      isWorse(cutOf(before, 0, key), cutOf(after, 0, key)) && !(skirts.includes(key) && lowersHem(before, after)),
  );
}
