/** What things cost beside a centimetre of cut. A "share" is a share of the cut that there was to remove. */
export const PRICES = {
  /**
   * Centimetres. The stake is the cut that there was to remove. An avatar with less is priced as if it had this much,
   * and so gets few changes.
   */
  leastStake: 2,
  /** For a centimetre through an arm. It is low, since a motion can force an arm through anything. */
  armWeight: 0.04,
  /** For a centimetre more through an arm than before, so that cloth is not pushed out of the body into the arms. */
  newArmPrice: 0.3,
  /** The same for a sleeve. At less, a wide cuff folds down over the hand, which looks worse than what it mends. */
  newSleeveArmPrice: 1.5,
  /** For a square centimetre inside the body, and for one more than before. Cloth sunk out of sight is no fix. */
  buriedPrice: 0.2,
  newBuriedPrice: 1,
  /** For a centimetre by which a pivot stretches the cloth. A skirt that is pulled out flat looks worse than its cut. */
  stretchPrice: 2,
  /** Share of a chain's length, and at least `leastSlack` metres, that its root may move from the hip at no cost. */
  slackShare: 0.35,
  leastSlack: 0.07,
  /** For each centimetre by which a seated hem stands above `lapRise`. */
  risePrice: 0.02,
  /** Centimetres from which a hem is about to fail the check, and the further price of each one more. */
  highRise: 13,
  highRisePrice: 0.15,
  /** Weight of a centimetre of rise when proposals choose where to aim. */
  riseHotspot: 0.005,
  /** For a centimetre of tangle, and for each one that is more than `freeTangle` centimetres above what there was. */
  tanglePrice: 0.2,
  newTanglePrice: 2,
  freeTangle: 0.7,
  /** Share for each centimetre by which a hem goes above both `highRise` and where it was. */
  riseWallPrice: 0.15,
  /** Centimetres of new tangle, as a mean over all drills, that the check still allows, and the share for each one more. */
  tangleWall: 0.25,
  tangleWallPrice: 0.5,
  /** For a skirt that failed the check: the price of a centimetre of tangle, and the centimetres taken off `highRise`. */
  repairTanglePrice: 8,
  repairRise: 3,
  /**
   * Millimetres by which a resting shape moves unseen, and by which it may move at most. `shiftPrice` is the share for
   * that.
   */
  freeShift: 2,
  maxShift: 9,
  shiftPrice: 0.1,
  /** Millimetres that sleeves may add to the avatar's mean shift, and the most that they may move themselves. */
  sleevesShift: 5,
  maxSleeveShift: 30,
  /** Share for each centimetre by which cloth is held higher than it hung. */
  liftPrice: 0.04,
  /** Centimetres added to both sides of the swing's ratio, so that cloth which hardly moves does not make it jump. */
  stillSwing: 0.1,
  /** Ratios of swing that feel the same, and the least that leaves a margin to the check. */
  freeSwing: [0.92, 1.2],
  minSwing: 0.76,
  /** Shares for losing all swing, and for e times as much. Stiffening is the easy way to clip less, so it costs more. */
  lostSwingPrice: 0.3,
  gainedSwingPrice: 0.05,
  /** Share for going past `maxShift` or `minSwing` by as much again. No gain in cut pays for it. */
  wallPrice: 5,
  /** Shares for one change of each kind, which keep the list of changes short. A collider also costs time in every app. */
  priceOf: { value: 0.0002, wire: 0.00005, node: 0.0005, edit: 0.0005, collider: 0.0008 },
  /** Colliders at which their price has doubled, and the most that a fit adds. */
  fewColliders: 10,
  maxColliders: 16,
} as const;
