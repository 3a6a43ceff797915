// The search: it proposes moves, has a pool score them, and accepts those that gain. Results are taken in the order in
// which they were asked for, and it stops after a fixed amount of work, so any number of cores gives the same setup.

import { sumBy } from '../util/arrays.ts';
import { Random } from '../util/random.ts';
import type { BestSetup, Candidate } from './accept.ts';
import type { EvaluatorPool } from './evaluator.ts';
import { lapChains } from './moves/drape.ts';
import { hangsAroundLegs } from './moves/leg-guards.ts';
import type { Move } from './moves/move.ts';
import { cleared, revertsOf } from './moves/reverts.ts';
import { withWeightedSleeves } from './moves/sleeves.ts';
import { FIT } from './parameters/index.ts';
import { type FitGroup, fitGroupsOf } from './parts.ts';
import { type MoveKind, type Proposal, propose } from './propose.ts';
import type { RaceResult } from './race.ts';
import type { Scope } from './scope.ts';
import type { Setup } from './setup.ts';

export class Search {
  private readonly random = new Random(FIT.seed);
  /** In the units of `FIT.work`. */
  private work = 0;
  private isThorough = false;

  constructor(
    private readonly scope: Scope,
    private readonly pool: EvaluatorPool,
    private readonly best: BestSetup,
    private readonly budget: number,
    private readonly report: (done: number) => void,
  ) {}

  /** Weights the sleeves and drapes the skirts, then improves all parts together, and last drops what is not needed. */
  async run(): Promise<Setup> {
    const { scope, budget } = this;
    const parts = fitGroupsOf(scope);
    const all = parts.flatMap(({ islands }) => islands);
    const clipping = parts.filter(({ islands }) => this.best.shareLeftIn(islands) > FIT.weightSleevesFrom);
    for (const { chains } of clipping) await this.jumpTo(withWeightedSleeves(scope, this.best.setup, chains));
    this.best.keepHeights();
    const skirts = all.filter((island) => {
      const { chains } = scope.islands[island];
      return lapChains(scope, chains).length > 0 || hangsAroundLegs(scope, chains);
    });
    await this.descend(skirts, FIT.drapeShare * budget, ['drape', 'addLegGuard']);
    await this.descend(all, budget);
    await this.prune(parts);
    return this.best.setup;
  }

  /**
   * Goes on with a skirt that failed the check on the whole mesh. It looks harder for tangle, and allows less of it and
   * of rise.
   */
  async repair({ islands }: FitGroup): Promise<Setup> {
    this.isThorough = true;
    const figures = await Promise.all(islands.map((island) => this.pool.measure(island, this.best.setup, true)));
    this.best.tighten(islands, figures);
    await this.descend(islands, this.work + FIT.repairShare * this.budget);
    return this.best.setup;
  }

  /** Goes on from this setup, whatever it costs. */
  private async jumpTo(setup: Setup): Promise<void> {
    const candidate = this.best.candidateOf({ move: () => setup });
    if (!candidate) return;
    const figures = await Promise.all(candidate.islands.map((island) => this.pool.measure(island, setup)));
    this.best.accept(candidate, figures);
    this.work += sumBy(figures, ({ work }) => work);
  }

  /** Makes moves on these islands until they stop gaining, or the total work reaches `limit`. */
  private async descend(islands: number[], limit: number, kinds?: MoveKind[]): Promise<void> {
    const odds = new Map(islands.map((island) => [island, 1]));
    let mark = { work: this.work, cost: this.best.cost };
    this.work += FIT.workOf.race;
    const next = () => {
      if (this.work - mark.work >= FIT.patience * this.budget) {
        if (mark.cost - this.best.cost < FIT.leastGain * this.best.stake) return undefined;
        mark = { work: this.work, cost: this.best.cost };
      }
      for (let tries = 0; tries < FIT.proposalTries && this.work < limit; tries++) {
        const proposal = propose(this.scope, odds, this.best.setup, this.best.figures, this.random, kinds);
        const candidate = proposal && this.best.candidateOf(proposal);
        if (candidate) return candidate;
      }
      return undefined;
    };
    await this.raceAll(next, ({ aim }, gain) => {
      const isGood = gain > FIT.goodStep * this.best.stake;
      if (aim) odds.set(aim.island, isGood ? 1 : Math.max(FIT.leastOdds, FIT.oddsFade * (odds.get(aim.island) ?? 0)));
      // A good step is tried once more, in the same direction.
      return isGood && this.work < limit;
    });
  }

  /** Takes back every change that now saves less than its price. */
  private async prune(parts: FitGroup[]): Promise<void> {
    const limit = this.work + FIT.pruneShare * this.budget;
    const wholeParts = parts.map(
      ({ chains }): Move =>
        (setup) =>
          cleared(this.scope, setup, chains),
    );
    const moves = [...wholeParts, ...revertsOf(this.scope, this.best.setup)];
    const next = () => {
      for (let move = moves.shift(); move && this.work < limit; move = moves.shift()) {
        const candidate = this.best.candidateOf({ move });
        if (candidate) return candidate;
      }
      return undefined;
    };
    await this.raceAll(next, (_, gain) => gain > 0);
  }

  /**
   * Keeps a fixed number of candidates in the pool until `next` has no more. `repeats` gets what each gained, and says
   * whether to try its move again: on top of itself if it was accepted, or afresh if another change overtook it.
   */
  private async raceAll(next: () => Candidate | undefined, repeats: (proposal: Proposal, gain: number) => boolean) {
    const running: [Candidate, Promise<RaceResult>][] = [];
    const enter = (candidate: Candidate | undefined) => {
      if (!candidate) return false;
      const result = this.pool.race(this.best.raceOf(candidate), this.isThorough);
      // If one fails, the search ends there, and nothing awaits the later ones.
      result.catch(() => {});
      return running.push([candidate, result]);
    };
    for (let hasMore = true; hasMore || running.length > 0; ) {
      while (hasMore && running.length < FIT.window) hasMore = !!enter(next());
      const [candidate, pending] = running.shift() ?? [];
      if (!candidate || !pending) return;
      const { work, figures, gain, lostIn } = await pending;
      this.work += work + FIT.workOf.race;
      this.report(Math.min(1, this.work / this.budget));
      if (lostIn) this.best.noteLoss(lostIn);
      const wins = figures !== undefined && gain > FIT.leastStep * this.best.stake;
      if (wins && this.best.isCurrent(candidate)) this.best.accept(candidate, figures);
      if (repeats(candidate, wins ? gain : 0)) enter(this.best.candidateOf(candidate));
    }
  }
}
