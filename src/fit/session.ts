// What the stages of one fit share: the pool, the parts to fit, and how to measure a plan.

import type { ClippingReport } from '../measure/clipping/report.ts';
import type { Feel } from '../rigging/feels/parameters.ts';
import type { Playback } from '../sim/runtimes.ts';
import type { Rig } from '../vrm/rig.ts';
import type { Contact } from './contacts.ts';
import type { Evaluator, EvaluatorPool, Trial } from './evaluator.ts';
import { combine, type Figures } from './figures.ts';
import type { Plan } from './plan.ts';
import type { FitMode } from './words.ts';

type Survey = ReturnType<Evaluator['survey']>;

export interface Session extends Pick<Survey, 'body' | 'recipe'> {
  /** A part that was given a feel keeps its values. */
  parts: (Survey['parts'][number] & { feel?: Feel })[];
  rig: Rig;
  pool: EvaluatorPool;
  mode: FitMode;
  playback: Playback;
  seed: number;
  /** How many of the user's own motions there are, and how many guards may be added outside a rebuilt skirt. */
  clips: number;
  mostGuards: number;
  /** The share of the usual frames that are measured. */
  thinning: number;
  /** Called after each trial. */
  advance(): void;
}

export interface Outcome {
  /** One for each of the session's parts, and their sum with all others. */
  parts: Figures[];
  whole: Figures;
  contacts: Contact[];
  /** One for each trial. */
  reports: ClippingReport[];
}

/** Plays a plan in these trials, side by side. The figures are their weighted mean. */
export async function play(
  session: Session,
  plan: Plan,
  trials: [Trial, number][],
  playback = session.playback,
): Promise<Outcome> {
  const total = trials.reduce((sum, [, weight]) => sum + weight, 0);
  const runs = await Promise.all(
    trials.map(async ([trial, weight]) => {
      const run = await session.pool.play(plan, trial, playback, session.thinning);
      session.advance();
      return { ...run, share: weight / total };
    }),
  );
  return {
    parts: session.parts.map(({ key }) => combine(runs.map(({ figures, share }) => [figures[key], share]))),
    whole: combine(
      runs.flatMap(({ figures, share }) => Object.values(figures).map((each): [Figures, number] => [each, share])),
    ),
    contacts: runs.flatMap(({ contacts, share }) => contacts.map((each) => ({ ...each, weight: share * each.weight }))),
    reports: runs.map(({ report }) => report),
  };
}

/** The plan that changes nothing. */
export const emptyPlan = ({ parts }: Session): Plan => parts.map(({ roots }) => ({ roots, guards: [] }));
