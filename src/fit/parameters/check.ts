/** The check on the whole mesh, which a fit must pass to be kept. */
export const CHECK = {
  /** Rounds. Each one that fails gives up a part, and few avatars have more than three that change. */
  checks: 4,
  /** Frames a second in the other runtime and rate, where only harm is looked for. */
  checkSamples: 2,
  /** Centimetres by which rise and tangle may grow unseen. */
  riseTolerance: 1,
  tangleTolerance: 1.9,
  /** Share of itself by which the cut may grow, where that is less than `cutTolerance`. */
  cutToleranceShare: 0.04,
  /** Share by which the cut may grow in the other runtime and rate, besides `cutTolerance`. The search cannot see those. */
  otherToleranceShare: 0.05,
  /** Seconds at which the resting shape is compared. There are several, since cloth that never settles may pass by it. */
  restMoments: [2, 2.7, 3.6],
  /** The least share of its swing that the cloth keeps, and the most millimetres by which its resting shape moves. */
  allowedSwing: 0.72,
  allowedShift: 9.5,
  /** Centimetres of cut, and the share of it removed, below which a fit is not worth its changes. */
  leastCut: 0.1,
  leastRemoved: 0.03,
  /** Centimetres above the hip joint of a hem that lies on the lap. */
  lapRise: 10,
  /** Centimetres. A higher hem stands against the belly. */
  allowedRise: 15,
  /** Centimetres by which the cut may grow unseen. */
  cutTolerance: 0.3,
  /** Share of the swing from which the cloth looks like another material, and the user is told to look. */
  strikingSwing: 1.4,
} as const;
