/** What the search tries. Odds follow what each kind has gained for its work on real avatars. */
export const MOVES = {
  moveOdds: {
    changeValues: 30,
    moveEnd: 7,
    movePivot: 5,
    drape: 10,
    addLegGuard: 8,
    rewire: 6,
    reshapeCollider: 24,
    addSphere: 22,
    addRow: 3,
    revert: 1.5,
  },
  /** Odds of all the island's other chains together, against 1 for the chain that clips. They share its mesh. */
  neighbourOdds: 0.5,

  /** Odds of each value, and the chance that another changes with it. */
  valueOdds: { stiffness: 1, gravityPower: 1, dragForce: 1, hitRadius: 1.5 },
  secondValueOdds: 0.2,
  /** Chance that a value goes up. More of each usually clips less. */
  raiseOdds: 0.62,
  /** Odds that one chain changes, its island, or its whole part. Wider changes take longer to score. */
  widthOdds: [10, 2, 0.5],
  /** A step that can just be felt. In order: the logarithm of a factor, a share of the stiffness, drag, and metres. */
  valueSteps: { stiffness: 0.25, gravityPower: 0.1, dragForce: 0.12, hitRadius: 0.007 },
  /** How many of those steps a move makes. */
  stepRange: [0.4, 3],
  /** VRoid's stiffness for a skirt. It stands in where the file has 0. */
  usualStiffness: 0.5,
  /** Factors on the author's stiffness. Beyond them the part would feel like another material. */
  stiffnessRange: [0.4, 4],
  /** With less drag cloth never settles, and with more it seems to be under water. */
  dragRange: [0.1, 0.8],
  /** Times the stiffness. The chain hangs almost straight down by then. */
  maxGravity: 4,
  /** Times the stiffness. It lets a sleeve hang more than half way down from a lowered arm. */
  sleeveGravity: 1.5,
  /** Metres. A thicker chain floats visibly. */
  maxHitRadius: 0.09,

  /** Share of the way to the furthest vertex at which a new end node goes, since the very tip is thin. */
  endReach: 0.9,
  /** Chance that an end node starts again from there. */
  freshEndOdds: 0.3,
  /** Shares of the bone's length: how far a move takes its end, and how long it may become. */
  endSpread: [0.08, 0.5],
  endRange: [0.25, 1.6],

  /** Metres between a tail and a collider at which they touch, and at which one move may bring them together. */
  touchingGap: 0.005,
  nearGap: 0.03,
  /** Odds of a collider on the bone that the cloth goes into, against 1 for any other. */
  sameBoneOdds: 3,
  /** Metres that a move shifts or grows a collider. */
  colliderStep: [0.004, 0.04],
  /** Metres and factors by which an author's collider may change and still be the one that they made. */
  maxColliderShift: 0.1,
  growthRange: [0.4, 2],
  /** Metres. An added sphere's radius, from a wrist's to a leg guard's, and the range that a new one starts in. */
  radiusRange: [0.01, 0.3],
  newRadius: [0.04, 0.2],
  /** Metres by which a new sphere pushes the cloth out. */
  newPush: [0.005, 0.07],
  /** Times that it is sunk out of the resting tails. Each goes most of the way. */
  sinkRounds: 3,
  /** How far its direction strays from the body's normal, as a tangent. One triangle's normal is rough. */
  normalJitter: 0.6,
  /** Factors on a limb's girth for a row of spheres down it. */
  rowGirth: [0.8, 1.5],
  /** Shares of the limb's length at which the row starts and ends. */
  rowStart: [0.1, 0.5],
  rowEnd: [0.65, 1],

  /**
   * Metres: a leg guard's radius, and how far its cap stands out from the leg's axis. It is sunk if it moves a chain at
   * rest.
   */
  legGuardRadius: [0.12, 0.3],
  legGuardReach: [0.03, 0.11],
  /** Where its cap lies: shares of the way down the bone, and of the leg's distance from the middle, outward. */
  legGuardAlong: [0.3, 1],
  legGuardAcross: [-0.8, 0.4],
  /** Cosine of the angle from the way that a guard faces. The chains within that angle use the guard. */
  legGuardWidth: [0.1, 0.8],
  /** Cosine of the angle from straight back. A chain within that angle gets a guard behind the leg. */
  legGuardBack: 0.3,

  /** Metres before the hip joint from which a skirt's root lies over the thigh. */
  lapDepth: 0.04,
  /** Metres from a pivot to its root. A shorter one cannot move it, and a longer one lets it wobble. */
  leverRange: [0.05, 0.5],
  /** Metres that a move shifts a pivot. */
  pivotStep: [0.015, 0.1],
  /**
   * Metres below the root, and behind the hip joint, at which a drape's pivot starts. Down the thigh, it tips the chain
   * more.
   */
  pivotDown: [0, 0.25],
  pivotBack: [-0.04, 0.25],
  /** Metres. A lap guard this large is nearly flat, so roots do not slip round it. */
  guardRadius: 0.5,
  /** Metres by which it clears the chains at rest, which is more than rounding takes. */
  guardGap: 0.003,
  /** Degrees by which it leans forward: the range that it starts in, and the range that it stays in. */
  guardTilt: [-5, 35],
  guardTiltRange: [-30, 60],
  /** A drape's factors on the stiffness, and its steps of hit radius. */
  drapeStiffness: [1.5, 4],
  drapeHitSteps: [0, 4],
  /** Chance that a drape starts afresh. Good ones lie far apart. */
  freshDrapeOdds: 0.3,
  /** A step of a drape, in metres, degrees and steps of a value, and how many of them a move makes. */
  drapeSteps: { pivot: 0.05, tilt: 7, values: 1.2 },
  drapeStep: [0.3, 1.5],
} as const;
