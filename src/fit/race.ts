// Plays a setup's islands through the drills. A measurement plays them all. A race compares the setup with the best so
// far after each drill, and stops once it is unlikely to cost less.

import { sumBy } from '../util/arrays.ts';
import type { IslandMeter } from './island-meter.ts';
import { FIT } from './parameters/index.ts';
import { type Baseline, costOf, drillCost, drillCosts, type IslandFigures, lateCost, shiftCost } from './score.ts';
import type { Setup } from './setup.ts';
import { type DrillFigures, Trial } from './trial.ts';

function finish(trial: Trial, drills: DrillFigures[]): IslandFigures {
  return {
    drills,
    shift: trial.shift(),
    gaps: trial.gaps,
    tangles: trial.tangles(),
    hotspots: trial.contacts.hotspots(),
    work: trial.work,
  };
}

export function measureIsland(meter: IslandMeter, setup: Setup): IslandFigures {
  const trial = new Trial(meter, setup);
  return finish(
    trial,
    meter.drills.map((_, drill) => trial.play(drill)),
  );
}

/** Where a move is meant to help. */
export interface Aim {
  island: number;
  drill: number;
}

/** An island under the best setup so far. */
interface Incumbent {
  island: number;
  baseline: Baseline;
  /** For each drill, how often setups have lately lost in it. */
  lossRates: number[];
  figures: Pick<IslandFigures, 'drills' | 'shift' | 'tangles'>;
}

export interface Race {
  setup: Setup;
  incumbents: Incumbent[];
  /** What the setup's changes cost beyond those of the best so far. */
  extraPrice: number;
  aim?: Aim;
}

export interface RaceResult {
  work: number;
  /** How much less it costs. It is 0, and there are no figures, if the race was given up. */
  gain: number;
  figures?: IslandFigures[];
  /** The drill that it fell behind in. */
  lostIn?: Aim;
}

/**
 * Gives up as soon as the setup is unlikely to win. Most setups lose, so that saves most of the work. The drill that
 * the move aims at comes first, and then those that cost most or have lately ended other races.
 */
export function race({ setup, incumbents, extraPrice, aim }: Race, meters: IslandMeter[]): RaceResult {
  const trials = new Map<number, Trial>();
  const work = () => sumBy(trials.values(), (trial) => trial.work);
  const queue = incumbents
    .flatMap(({ island, figures, lossRates, baseline }, i) =>
      drillCosts(figures, baseline.highRise).map((cost, drill) => {
        // 2 for the drill that the move aims at, 1 for the rest of that island's, and 0 for other islands'.
        const rank = island !== aim?.island ? 0 : drill === aim.drill ? 2 : 1;
        return { i, drill, cost, rank, urgency: cost + FIT.lossWeight * baseline.stake * lossRates[drill] };
      }),
    )
    .sort((a, b) => b.rank - a.rank || b.urgency - a.urgency);
  const recoverable = ({ figures, baseline }: Incumbent) => FIT.lateCatchUpShare * lateCost(figures, baseline);
  // `remaining` is what the drills still to play cost under the best setup, and `behind` how much more this one has
  // cost so far.
  let remaining = sumBy(queue, ({ cost }) => cost);
  let behind = extraPrice;

  const played = incumbents.map((): DrillFigures[] => []);
  for (const [place, { i, drill, cost, rank }] of queue.entries()) {
    const { baseline, figures } = incumbents[i];
    const trial = trials.get(i) ?? new Trial(meters[i], setup);
    const isFirst = !trials.has(i);
    trials.set(i, trial);
    played[i][drill] = trial.play(drill);
    const loss = drillCost(played[i][drill], meters[i].drills.length, baseline.highRise) - cost;
    // A move must help where it aims, unless most of the island's cost lies in what shows only at the end.
    const mustHelp = rank === 2 && lateCost(figures, baseline) < FIT.lateShare * costOf(figures, baseline);
    if (mustHelp && !(loss < -FIT.aimGain * cost)) return { work: work(), gain: 0 };
    behind += loss;
    remaining -= cost;
    if (isFirst)
      behind += shiftCost(trial.shift(), baseline) - shiftCost(figures.shift, baseline) - recoverable(incumbents[i]);
    const isLastOfAimed = rank > 0 && queue[place + 1]?.rank === 0;
    if (!(behind < (isLastOfAimed ? 0 : FIT.catchUpShare * remaining)))
      return {
        work: work(),
        gain: 0,
        lostIn: rank < 2 && loss > 0 ? { island: incumbents[i].island, drill } : undefined,
      };
  }
  const figures = incumbents.map((_, i) => finish(trials.get(i) as Trial, played[i]));
  const saved = sumBy(
    incumbents.entries(),
    ([i, { baseline, figures: old }]) => costOf(old, baseline) - costOf(figures[i], baseline),
  );
  return { work: work(), gain: saved - extraPrice, figures };
}
