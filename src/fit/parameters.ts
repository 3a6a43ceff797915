// Every tuned number of the fit, with its unit and its reason. "Metres" and "centimetres" are those of a 1.6 m avatar.

import type { SkirtRecipe } from '../rigging/skirt/recipe.ts';
import type { Tuning } from './plan.ts';

export const FIT = {
  /** Rounds in which guards are added. Each plays new dances, and after so many little is left that a guard can stop. */
  rounds: 3,
  /** Share of its weight that a contact keeps from one round to the next. What the guards have not stopped counts most. */
  fading: 0.7,
  /** Dances in which the candidates are compared. */
  comparedDances: 8,
  /** Frames a second that are measured in a dance. */
  samplesPerSecond: 4,
  /** Triangles. An avatar with more is measured in fewer frames, so that it takes about as long. */
  usualTriangles: 40_000,
  /** The least share of the usual frames. With fewer, a whole phrase of a dance can pass unseen. */
  leastThinning: 0.3,
  /** Seconds of a long motion of the user's that the search plays. */
  clipSeconds: 12,
  /** The most frames that are measured when all of such a motion is checked. */
  clipSamples: 240,
  /** The user's motions together weigh so many times as much as all the dances. */
  clipWeight: 1.5,

  /** Metres. The radii that are tried for a guard. The flattest that fits holds best. */
  guardRadii: [0.25, 0.12, 0.06],
  /** Metres by which a guard is asked to push a tail past where its cloth clipped. */
  push: 0.02,
  /** Metres that a guard stands off the body at most. Further out it would hold cloth in mid-air. */
  standOff: 0.06,
  /** Metres between a guard and a tail at rest, so that no app's rounding makes them touch. */
  clearance: 0.0015,
  /** Share of a part's cut that a new guard must stand to remove, and the least in centimetres. */
  leastShare: 0.01,
  leastGain: 0.01,
  /** The most guards, apart from a rebuilt skirt's. Those who allow little change expect few. */
  mostGuards: { colliders: 16, values: 32, bones: 48 },

  /** Centimetres of cut that each of these is as bad as: a centimetre at the arms, through other cloth and of tangle. */
  armWeight: 0.2,
  clothWeight: 0.5,
  tangleWeight: 0.3,
  /** The same for a square centimetre bared, a percent of the edges stretched, and a centimetre of hem above the lap. */
  baredWeight: 0.12,
  stretchWeight: 1,
  riseWeight: 0.2,
  /** Share of its cost by which a candidate must beat one that changes less. */
  leastRemoved: 0.05,

  /** Cloth on an arm is modelled hanging from a level arm, and needs weight to go on hanging when the arm is lowered. */
  sleeve: { gravity: 1.2, stiffness: 0.4 },
  /** The factor on the cost of a sleeve that has none. */
  weightlessSleeve: 1.5,

  /** Shares of its swing that a part keeps. A skirt that swings so many centimetres may lose any share. */
  swingRange: [0.76, 1.4],
  enoughSwing: 2.5,
  /** Centimetres of swing whose loss or gain cannot be seen. */
  unseenSwing: 0.03,
  /** How often a part's stiffness is corrected for its swing, and the factor by which that aims inside the range. */
  softenings: 3,
  swingMargin: 1.06,
  /** Candidates of one part that the last check tries, before it leaves the part as it came. */
  chances: 3,
  /** Millimetres by which a part's resting shape may move, on average. */
  allowedShift: 7.5,
  /** Centimetres above the hip joint of a hem that lies on the lap, and of one that stands against the belly. */
  lapRise: 11,
  allowedRise: 15,
  /** Centimetres of cut below which there is nothing to fix. */
  leastCut: 0.1,
  /** Smaller changes are left out of the review: centimetres at the arms, square centimetres bared, and millimetres of shift. */
  shown: { arm: 0.5, bared: 5, shift: 0.5 },
  /** What may grow unseen: the share of itself, and the amount. Sleeves stretch about half as much in real takes as here. */
  tolerances: { cut: [0.03, 0.15], bared: [0.08, 6], tangle: 1.5, stretch: 0.025 },
  /** The factor on the last two in dances, which crouch and kick far more often than people do. */
  danceLeeway: 2,
} as const;

/**
 * The candidates for a part. Guards come from the contacts of the last round, or of one so many before it. Where values
 * may not change, they keep the swing by standing `clearance` metres back from the resting tails.
 */
export const VARIANTS: { roundsBack: number; clearance: number; tuning?: Tuning }[] = [
  { roundsBack: 3, clearance: 0.005 },
  { roundsBack: 1, clearance: 0.008 },
  { roundsBack: 2, clearance: 0.02, tuning: { drag: 0.8, stiffness: 0.8 } },
  { roundsBack: 0, clearance: 0.015, tuning: { gravity: 0.2 } },
  { roundsBack: 1, clearance: 0.03, tuning: { stiffness: 1.3 } },
  { roundsBack: 0, clearance: FIT.clearance },
];

/**
 * The candidates for a rebuilt skirt, as changes to its usual recipe. Where that swings only the hem, those without
 * `keepsHem` try chains from the hips. The last of `VARIANTS` keeps the author's.
 */
export const SKIRT_VARIANTS: {
  short?: Partial<SkirtRecipe>;
  long?: Partial<SkirtRecipe>;
  keepsHem?: boolean;
  tuning?: Tuning;
}[] = [
  { keepsHem: true },
  { short: { back: 0.5 }, long: { front: 0.6 }, keepsHem: true, tuning: { drag: 0.7 } },
  { short: { gap: 0.035, back: 0.45 }, long: { cling: 1, back: 0.8 }, tuning: { drag: 0.8 } },
  { short: { front: 0.2 }, long: { cling: 0.5 }, tuning: { drag: 0.8 } },
  // Only a narrow skirt bears this much weight at rest.
  { short: { back: 0.9 }, long: { cling: 1 }, tuning: { drag: 0.7, gravity: 0.08 } },
];
