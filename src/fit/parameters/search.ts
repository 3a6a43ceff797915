/** How long the search runs, and in what order. Work is counted, not timed, so every machine gives the same result. */
export const SEARCH = {
  /** Any number would do. It is fixed so that a fit can be repeated. */
  seed: 1,
  /** Units of about two microseconds of one core. With the preparation and the check, a fit takes some 20 s on two cores. */
  work: 14e6,
  /** Work taken off for each triangle, which is what a larger mesh adds to the preparation and the check. */
  workOfTriangle: 130,
  /** Work. With less, long hair is left half done. */
  leastWork: 7e6,
  /** Work for one of each, from a profile. `step`, `bone` and `collider` add up to one step of the solver. */
  workOf: { race: 200, trial: 700, step: 0.7, bone: 0.2, collider: 0.05, probe: 0.1, test: 0.025, tangle: 15 },
  /** Share of the work for laying skirts on the lap. It comes first, since it undoes any other tuning of their front. */
  drapeShare: 0.15,
  /** Share of the work, beyond it, for taking back changes that are no longer needed. */
  pruneShare: 0.06,
  /** Share of the work, beyond it, for a skirt that failed the check. */
  repairShare: 0.25,
  /** Candidates that are scored at once. It is fixed, and enough to keep six Workers busy. */
  window: 10,
  /** Proposals. If so many in a row cannot be made, there is nothing left to try. */
  proposalTries: 200,
  /** The search stops early when `patience`, a share of the work, gains less than `leastGain`, a share of the cut. */
  patience: 0.22,
  leastGain: 0.004,
  /** Share of the cut. A smaller gain is noise, and is not accepted. */
  leastStep: 0.00005,
  /** Share of the cut. A move that gains more is tried again in the same direction. */
  goodStep: 0.0015,
  /** Share of the cut. Sleeves that clip more start the search with added gravity. */
  weightSleevesFrom: 0.15,
  /** Factor on an island's odds after each failed move, and their floor. So the search moves on from a hopeless island. */
  oddsFade: 0.985,
  leastOdds: 0.1,
  /** Exponent on an island's cost in its odds. It is under 1, so that small cuts are tried too. */
  costExponent: 0.6,
  /** Exponent on the work of an island's trial, by which its odds are divided. It favours islands that are cheap to try. */
  workExponent: 0.3,
  /** Share of a drill's cost. A move that gains less in the drill that it aims at is given up at once. */
  aimGain: 0.01,
  /** Share of the cost of the drills still to play. A candidate that is further behind is given up. */
  catchUpShare: 0.04,
  /** Share of an island's `lateCost` that a candidate is expected to save. */
  lateCatchUpShare: 0.2,
  /** Share of an island's cost. Where `lateCost` makes up more, a move need not help in the drill that it aims at. */
  lateShare: 0.7,
  /** Share of an island's stake that is added to the cost of a drill in which candidates lose, so that it is played sooner. */
  lossWeight: 0.3,
  /** Share by which each lost race updates a drill's rate of losses. The rate covers about the last ten. */
  lossFade: 0.1,
} as const;
