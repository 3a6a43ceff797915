// The best setup so far, what it costs, and how a candidate takes its place.

import { sumBy } from '../util/arrays.ts';
import { type Difference, differenceOf } from './difference.ts';
import { FIT } from './parameters/index.ts';
import type { Proposal } from './propose.ts';
import type { Aim, Race } from './race.ts';
import { hasRoomFor, type Scope } from './scope.ts';
import { type Baseline, baselinesOf, costOf, drillCosts, type IslandFigures, priceOf, stakeOf } from './score.ts';
import { type Setup, setupOf } from './setup.ts';
import { hasStrayCollider } from './stray.ts';

export interface Candidate extends Proposal, Difference {
  setup: Setup;
  /** How many changes had been accepted when it was made. */
  version: number;
}

export class BestSetup {
  setup: Setup;
  /** What each island shows under `setup`. */
  figures: IslandFigures[];
  /** The cut of the avatar as it came. Prices are shares of it. */
  readonly stake: number;
  private readonly baselines: Baseline[];
  /** For each island and drill, how often candidates have lately lost there. */
  private lossRates: number[][];
  /** What each accepted change touched. */
  private readonly history: Difference[] = [];

  /** `original` has what each island shows with nothing changed. */
  constructor(
    private readonly scope: Scope,
    original: IslandFigures[],
  ) {
    this.setup = setupOf(scope.rig);
    this.figures = original;
    this.stake = stakeOf(original);
    this.baselines = baselinesOf(scope, original);
    this.lossRates = original.map(({ drills }) => drills.map(() => 0));
  }

  get cost(): number {
    const islands = sumBy(this.figures.keys(), (island) => costOf(this.figures[island], this.baselines[island]));
    return islands + this.stake * priceOf(this.scope, this.setup);
  }

  /** What these islands still clip, as a share of what the avatar did. */
  shareLeftIn(islands: number[]): number {
    return (
      sumBy(
        islands.flatMap((island) => drillCosts(this.figures[island])),
        (cost) => cost,
      ) / this.stake
    );
  }

  /** Gives nothing for a move that cannot or may not be made, or that neither changes a motion nor saves a change. */
  candidateOf({ move, aim }: Proposal): Candidate | undefined {
    const setup = move(this.setup);
    if (!setup || !hasRoomFor(this.scope, setup)) return undefined;
    const difference = differenceOf(this.scope, this.setup, setup, this.figures);
    const matters = difference.islands.length > 0 || priceOf(this.scope, setup) < priceOf(this.scope, this.setup);
    if (!matters || hasStrayCollider(this.scope, setup)) return undefined;
    return { ...difference, move, aim, setup, version: this.history.length };
  }

  /** All that an evaluator needs to race a candidate against this, and no more, since it is sent to a Worker. */
  raceOf({ islands, setup, aim }: Candidate): Race {
    const chains = islands.flatMap((island) => this.scope.islands[island].chains);
    return {
      aim,
      setup: { ...setup, chains: Object.fromEntries(chains.map((chain) => [chain, setup.chains[chain]])) },
      extraPrice: this.stake * (priceOf(this.scope, setup) - priceOf(this.scope, this.setup)),
      incumbents: islands.map((island) => {
        const { drills, shift, tangles } = this.figures[island];
        return {
          island,
          baseline: this.baselines[island],
          lossRates: this.lossRates[island],
          figures: { drills, shift, tangles },
        };
      }),
    };
  }

  /** Whether its score still holds: no change since it was made has touched its islands or colliders. */
  isCurrent({ version, islands, colliders }: Candidate): boolean {
    return this.history
      .slice(version)
      .every(
        (change) =>
          !change.islands.some((each) => islands.includes(each)) &&
          ![...colliders.keys()].some((key) => change.colliders.has(key)),
      );
  }

  /** `figures` are those of the candidate's islands. */
  accept(candidate: Candidate, figures: IslandFigures[]): void {
    const { move, islands, colliders } = candidate;
    const setup = move(this.setup);
    if (!setup || !hasRoomFor(this.scope, setup)) return;
    this.setup = setup;
    this.history.push({ islands, colliders });
    this.figures = this.figures.map((own, island) => {
      if (islands.includes(island)) return figures[islands.indexOf(island)];
      // An island that was not played again may now be nearer to the colliders that changed.
      return { ...own, gaps: new Map([...own.gaps].map(([key, gap]) => [key, gap - (colliders.get(key) ?? 0)])) };
    });
  }

  /** Lowers the baselines' heights to the present ones, so that lifting the cloth from here has a cost. */
  keepHeights(): void {
    for (const [island, baseline] of this.baselines.entries()) {
      const now = this.figures[island].drills;
      const drills = baseline.drills.map((old, drill) => ({ ...old, height: Math.min(old.height, now[drill].height) }));
      this.baselines[island] = { ...baseline, drills };
    }
  }

  /** Takes these islands' thorough `figures`, and lowers the height from which their hem is costly. */
  tighten(islands: number[], figures: IslandFigures[]): void {
    for (const [i, island] of islands.entries()) {
      this.figures = this.figures.with(island, figures[i]);
      const { tangles } = figures[i];
      this.baselines[island] = { ...this.baselines[island], tangles, highRise: FIT.highRise - FIT.repairRise };
    }
  }

  noteLoss({ island, drill }: Aim): void {
    const shares = this.lossRates[island].map((share, each) => share + FIT.lossFade * (Number(each === drill) - share));
    this.lossRates = this.lossRates.with(island, shares);
  }
}
