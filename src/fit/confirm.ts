// Checks a plan against the avatar as it came, where the search did not look: in the built-in motions, in other apps and
// at another rate, and in the whole of the user's motions.

import { movingMotions } from '../measure/clipping/report.ts';
import { bodyOf } from '../sim/body.ts';
import { DEFAULT_RATE, distinctRuntimes, type Playback, RATES, runtimeFor } from '../sim/runtimes.ts';
import { maxBy, sumBy } from '../util/arrays.ts';
import { ROUND } from './dances.ts';
import type { Trial } from './evaluator.ts';
import { costOf, isWorse } from './figures.ts';
import { FIT } from './parameters.ts';
import { changesAnything, type PartPlan, type Plan } from './plan.ts';
import { emptyPlan, type Outcome, play, type Session } from './session.ts';

export interface Comparison {
  kind: 'builtIn' | 'clip' | 'elsewhere';
  playback: Playback;
  trials: Trial[];
  before: Outcome;
  after: Outcome;
}

function checksOf({
  rig,
  playback,
  clips,
}: Pick<Session, 'rig' | 'playback' | 'clips'>): Omit<Comparison, 'before' | 'after'>[] {
  const own = runtimeFor(playback.runtime, rig.version);
  const others = distinctRuntimes(rig.version).filter(
    (name) => name !== 'spec' && runtimeFor(name, rig.version) !== own,
  );
  const elsewhere = [
    ...others.map((runtime) => ({ runtime, rate: DEFAULT_RATE })),
    { ...playback, rate: playback.rate === RATES[0] ? DEFAULT_RATE : RATES[0] },
  ];
  const builtIn = movingMotions(rig).map((name) => ({ builtIn: name }));
  const dances = Array.from({ length: ROUND }, (_, dance) => ({ dance }));
  return [
    ...Array.from({ length: clips }, (_, clip) => ({
      kind: 'clip' as const,
      playback,
      trials: [{ clip, isWhole: true }],
    })),
    { kind: 'builtIn', playback, trials: builtIn },
    ...elsewhere.map((each) => ({
      kind: 'elsewhere' as const,
      playback: each,
      trials: bodyOf(rig).isHumanoid ? dances : builtIn,
    })),
  ];
}

/** How many trials a check plays, if the plan passes at once. */
export const checkSize = (session: Pick<Session, 'rig' | 'playback' | 'clips'>) =>
  2 * checksOf(session).flatMap(({ trials }) => trials).length;

function fails({ kind, before, after }: Comparison): boolean {
  const [was, is] = [before.whole, after.whole];
  if (kind !== 'elsewhere' && before.parts.some((part, i) => isWorse(part, after.parts[i], false))) return true;
  if (kind === 'clip' && is.body > was.body + FIT.leastCut / 2) return true;
  return (
    isWorse(was, is, kind === 'elsewhere') || (kind === 'builtIn' && is.rise > Math.max(FIT.allowedRise, was.rise + 1))
  );
}

/** Each part's best may come from another plan, so together they can have too many guards. A part's last is its least useful. */
function withinRoom(plan: Plan, most: number): Plan {
  if (sumBy(plan, ({ guards }) => guards.length) <= most) return plan;
  const largest = maxBy(plan, ({ guards }) => guards.length);
  return withinRoom(
    plan.map((part) => (part === largest ? { ...part, guards: part.guards.slice(0, -1) } : part)),
    most,
  );
}

/**
 * `ranked` has each part's candidates, from the best down. While something is worse, the part most to blame gives way to
 * its next candidate, and in the end is left as it came.
 */
export async function confirm(
  session: Session,
  ranked: PartPlan[][],
): Promise<{ plan: Plan; comparisons: Comparison[] }> {
  const [checks, empty] = [checksOf(session), emptyPlan(session)];
  const playAll = (plan: Plan) =>
    Promise.all(
      checks.map(({ trials, playback }) =>
        play(
          session,
          plan,
          trials.map((trial) => [trial, 1]),
          playback,
        ),
      ),
    );
  const [befores, known] = await Promise.all([playAll(empty), session.pool.warnings(empty)]);
  const left = ranked.map((candidates) => candidates.slice(0, FIT.chances));
  for (;;) {
    const plan = withinRoom(
      left.map(([best], i) => best ?? empty[i]),
      session.mostGuards,
    );
    const changed = [...plan.keys()].filter((i) => changesAnything(plan[i]));
    const warning = (await session.pool.warnings(plan)).find(({ key }) => !known.some((each) => each.key === key));
    if (warning && changed.length > 0) {
      left[changed.find((i) => warning.parts.includes(session.parts[i].key)) ?? changed[0]].shift();
      continue;
    }
    const afters = changed.length > 0 ? await playAll(plan) : befores;
    const comparisons = checks.map((check, i) => ({ ...check, before: befores[i], after: afters[i] }));
    const { before, after, kind } = comparisons.find(fails) ?? {};
    if (!before || !after) return { plan, comparisons };
    const harm = (i: number) =>
      Number(isWorse(before.parts[i], after.parts[i], kind === 'elsewhere')) * 1e6 +
      costOf(after.parts[i]) -
      costOf(before.parts[i]);
    left[maxBy(changed, harm) as number].shift();
  }
}
