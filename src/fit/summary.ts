// What a fit achieved, as the review and the command tell it.

import { joinReports } from '../measure/clipping/report.ts';
import type { MotionName } from '../sim/motions/index.ts';
import type { Playback } from '../sim/runtimes.ts';
import { groupBy, maxBy, sumBy } from '../util/arrays.ts';
import type { Comparison } from './confirm.ts';
import type { Evaluator } from './evaluator.ts';
import type { Figures } from './figures.ts';
import { FIT } from './parameters.ts';

export interface Change {
  before: Figures;
  after: Figures;
}

export interface FitFigures extends Playback {
  /** In each of the user's motions, whole, and in the built-in ones, which the fit did not play. */
  clips: Change[];
  builtIn: Change;
  /** In dances, as other apps play them. */
  elsewhere: (Playback & Change)[];
  /** The share of its swing that the cloth keeps, and the millimetres on a 1.6 m avatar by which its resting shape moves. */
  swing: number;
  shift: number;
  /** The moment at which most cut is gone: a built-in motion or a place among the user's, and the joint that gains most. */
  moment?: { motion: MotionName | number; frame: number; node: number };
}

const changeOf = ({ before, after }: Comparison): Change => ({ before: before.whole, after: after.whole });

function momentIn({ before, after, trials }: Comparison) {
  const cuts = [before, after].flatMap(({ reports }, side) =>
    joinReports(reports).cuts.flatMap((cut) =>
      cut.kind === 'body' ? { ...cut, gone: side ? -cut.length : cut.length } : [],
    ),
  );
  const moments = [...groupBy(cuts, ({ scenario, frame }) => `${scenario} ${frame}`).values()];
  const best = maxBy(moments, (together) => sumBy(together, ({ gone }) => gone)) ?? [];
  const cut = maxBy(best, ({ gone }) => gone);
  const trial = cut && cut.gone > FIT.leastCut ? trials[cut.scenario] : undefined;
  if (!cut || !trial || 'dance' in trial) return [];
  return { motion: 'clip' in trial ? trial.clip : trial.builtIn, frame: cut.frame, node: cut.node };
}

export function summarise(comparisons: Comparison[], swings: ReturnType<Evaluator['swing']>): FitFigures {
  const ofKind = (wanted: Comparison['kind']) => comparisons.filter(({ kind }) => kind === wanted);
  const [builtIn] = ofKind('builtIn');
  const parts = Object.values(swings);
  const mean = (key: 'was' | 'is' | 'shift') =>
    sumBy(parts, (part) => part[key] * part.vertices) / sumBy(parts, ({ vertices }) => vertices);
  return {
    ...builtIn.playback,
    clips: ofKind('clip').map(changeOf),
    builtIn: changeOf(builtIn),
    elsewhere: ofKind('elsewhere').map((each) => ({ ...each.playback, ...changeOf(each) })),
    swing: mean('was') > 0 ? mean('is') / mean('was') : 1,
    shift: mean('shift'),
    moment: [...ofKind('clip'), builtIn].flatMap(momentIn)[0],
  };
}
