// Every tuned number of the clipping measure and of the fit, with its unit and its reason. "Metres" and "centimetres"
// are those of a 1.6 m avatar. A pair is a range, from least to most.

/** The measure of what is seen. */
export const MEASURE = {
  /** Metres. The hips of a 1.6 m avatar. All lengths are scaled by the hips, since hats and big heads change the height. */
  hipsHeight: 0.9,
  /** Share of spring weight. From here mesh moves enough to count as cloth. */
  clothWeight: 0.2,
  /** Share of spring weight. A strand painted more faintly is scaled up to this, so its loosest third is cloth. */
  faintPeak: 0.3,
  /** Share of spring weight. A strand that never reaches this has only the strays that automatic weighting leaves. */
  strayWeight: 0.05,
  /** Chains. This many around the hips make a skirt, whatever their names. Tails and ribbons have fewer. */
  skirtChains: 4,
  /** Metres. Mesh that lies nearer than this to a limb's axis, all around it, is the limb's own flesh. */
  limbGirth: 0.1,
  /** Share of that girth. Mesh whose middle is further off the axis hangs to one side, and so is cloth. */
  limbLean: 0.5,
  /** Metres. A sleeve this close to its arm goes wherever the arm does, so it is counted with the arms. */
  sleeveReach: 0.13,
  /** Metres. Vertices nearer than this are one that a seam has split. */
  weldDistance: 0.00005,
  /** Metres. Points that rest this close cross as they were modelled to, as a waistband or a pleat does. */
  tuckReach: 0.025,
  /** Degrees above level, and how many. Cameras stand around an avatar and above it, but not below. */
  viewers: [
    { elevation: 5, count: 8 },
    { elevation: 45, count: 4 },
  ],
  /** Metres. A ray starts this far out, so that the two triangles which cross do not hide their own line. */
  rayClearance: 0.002,
  /** Triangles in a leaf of a mesh's tree. It balances the time to fit the boxes against the time to search them. */
  leafSize: 3,
  /** Frames a second that are measured. More change a mean over all the motions little. */
  samplesPerSecond: 4,
  /** Seconds. Usual springs are still by then. */
  settleSeconds: 2,
  /** Points for each joint that stand for its mesh when swing is measured. Three span a card. */
  markersPerJoint: 3,
  /** Degrees to either side. So much of a skirt lies over the thighs. */
  hemBearing: 45,
  /** Degrees. The hem is found in slices this wide, so that an uneven one is followed. */
  hemSlice: 15,
  /** Metres above a slice's lowest point that are still hem: about one row of vertices. */
  hemHeight: 0.02,
  /** Degrees from hanging. With both thighs raised this far, an avatar sits. */
  seatedAngle: 78,
  /** Centimetres. A shorter cut would be shown as 0.0. */
  leastReported: 0.05,
  /** Centimetres. A shorter cut is a flicker, and not worth advice. */
  leastAdvised: 0.3,
  /** Metres between a skirt's tips. With a wider gap, a knee fits between two chains. */
  wideSpacing: 0.07,
  /** Metres. A longer bone can lie across a shoulder with its tail clear of it. */
  longBone: 0.13,
} as const;

/** The depth that `measure` gives as `clippingMm`. Its lengths are shares of the hips' height. */
export const DEPTH = {
  /** Shares of spring weight: below the first a vertex is body, and from the second it is cloth. Between, it is neither. */
  bodyWeight: 0.3,
  clothWeight: 0.5,
  /** Share of spring weight. A strand painted more faintly is scaled up to this, so its loosest third is cloth. */
  faintPeak: 0.75,
  /** The side of a cell of the solid body: about a centimetre, and thinner than a wrist. */
  cell: 0.01,
  /** Mesh further than this from the bones is scenery, and would make the grid huge. */
  meshReach: 1.2,
  /** Bones that move a part of the body. A byte names each. */
  maxParts: 200,
  /** Share of skin weight. A bone with less does not carry that place. */
  ownShare: 0.15,
  /** Share of skin weight. A second bone with less is not worth blending in. */
  blendShare: 0.03,
  /** Cells. A point further outside cannot come out as inside when its depth is refined. */
  outsideCells: 1.2,
  /** About a millimetre, which is within the grid's error. */
  unseen: 0.0012,
  /** Vertices of cloth that are tested. It bounds the time on dense hair. */
  vertices: 5000,
  /** Frames a second. The deepest moment is brief, so it needs more than a mean does. */
  samplesPerSecond: 20,
} as const;

/** How long the search runs, and in what order. Work is counted, not timed, so every machine gives the same result. */
const SEARCH = {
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
  /** Share of the cut. Sleeves that clip less are not worth starting afresh with weight. */
  boldFrom: 0.15,
  /** An island's odds fade by this factor with each failure, down to `leastPromise`, so a hopeless one starves no other. */
  promiseFade: 0.985,
  leastPromise: 0.1,
  /** Exponent on an island's cost in its odds. Under 1, so that small cuts get their turn. */
  focus: 0.6,
  /** Exponent on a trial's work in those odds, which favours islands that are cheap to try. */
  thrift: 0.3,
  /** Share of a drill's cost. A move that gains less where it aims is given up at once. */
  aimGain: 0.01,
  /** Share of the cost of the drills still to play that a candidate may be behind by. */
  hope: 0.04,
  /** Share of the cost of swing and tangle that a candidate is expected to win back at the end. */
  lateHope: 0.2,
  /** Share of an island's cost. Where swing and tangle make up more, a move need not help in the drill that it aims at. */
  lateShare: 0.7,
  /** Share of an island's stake by which a drill that ends many races moves up the order. */
  pitfallWeight: 0.3,
  /** Share by which each lost race updates that record. It remembers about the last ten. */
  pitfallFade: 0.1,
} as const;

/** The stand-in for the cut, which trials are scored on. */
const STAND_IN = {
  /** Seconds before a drill, in which the cloth falls from the rest pose. */
  warmUp: 0.7,
  /** Frames a second. It is no whole number, so that it does not lock to a gait. */
  samplesPerSecond: 4.3,
  /** Seconds and frames of a user's own motion that are played. A whole dance would crowd out the drills. */
  clipSeconds: 12,
  clipSamples: 30,
  /** Hertz for the coarse drills: the slowest rate at which apps commonly run. */
  coarseRate: 30,
  /** Share of a chain's skin weight. Chains that share more of their mesh cannot be scored apart. */
  sharedWeight: 0.08,
  /** Probes for an island of one chain, and the exponent by which they grow with its chains. */
  probes: 90,
  probeGrowth: 0.75,
  /** Samples of probes that frames take in turn. */
  probeSets: 3,
  /** Metres along a probe's edge. The body is nearly flat over this length. */
  probeLength: 0.045,
  /** Metres. A probe this near to the body's plane is cut with the real mesh, to allow for the body's curve. */
  probeMargin: 0.001,
  /** Metres by which the chest and shoulders are swelled, so that a fit also holds in motions that it did not play. */
  margin: 0.003,
  /** Weight of a probe that other cloth hides at rest. It shows only when that cloth parts. */
  hiddenWeight: 0.4,
  /** One probe in so many is asked whether it is buried. An area needs fewer samples than a line. */
  buriedEvery: 4,
  /** Metres. Cloth less deep than this still shows its edge, and counts as cut. */
  buriedDepth: 0.004,
  /** Points for each chain that stand for its resting shape. */
  shapePoints: 30,
  /** Metres along a voxel of the body's field: about one of the body's triangles. */
  voxel: 0.016,
  /** Metres from the body that the field covers: half a probe. */
  fieldBand: 0.024,
  /** Metres past a triangle's edge that it answers for: half a voxel. */
  fieldOverhang: 0.008,
  /** Triangles in a leaf of the posed body's tree. */
  bodyLeafSize: 3,
  /** Metres. No change of values carries a tail this much further, so such a collider is left out of trials. */
  farCollider: 0.12,
  /** Triangles of a skirt that are tested against each other, in one frame of `tangleEvery`. It is the slowest test. */
  tangleTriangles: 2000,
  tangleEvery: 3,
  /** Triangles that are tested, in every frame, once a skirt has failed the check. */
  repairTriangles: 12000,
  /** Degrees of a thigh from hanging. A lower one does not fold a skirt. */
  tangleAngle: 50,
  /** Segments of a tangle that one ray answers for. */
  tangleRun: 6,
  /** Places of each island that proposals aim at. The worst few hold nearly all of its cut. */
  hotspots: 16,
} as const;

/** What things cost beside a centimetre of cut. A "share" is a share of the cut that there was to remove. */
const PRICES = {
  /** Centimetres. An avatar with less cut is priced as if it had this much, and so gets few changes. */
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
  /** For a centimetre by which a pivot stretches the cloth. A skirt drawn out like a tray is worse than its cut. */
  stretchPrice: 2,
  /** Share of a chain's length, and at least `leastSlack` metres, that its root may move from the hip before that. */
  slackShare: 0.35,
  leastSlack: 0.07,
  /** Centimetres above the hip joint of a hem that lies on the lap, and the price of each one more. */
  lapRise: 10,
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
  /** Millimetres by which a resting shape moves unseen, and by which it may move at most. `shiftPrice` is the share for that. */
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
  /** Shares for losing all swing, and for e times as much. Stiff hair is the usual cheat, so it costs more. */
  lostSwingPrice: 0.3,
  gainedSwingPrice: 0.05,
  /** Share for going past `maxShift` or `minSwing` by as much again. No gain in cut pays for it. */
  wallPrice: 5,
  /** Shares for one change of each kind, which the artist must read. A collider also costs time in every app. */
  priceOf: { value: 0.0002, wire: 0.00005, node: 0.0005, edit: 0.0005, collider: 0.0008 },
  /** Colliders at which their price has doubled, and the most that a fit adds. */
  fewColliders: 10,
  maxColliders: 16,
} as const;

/** What the search tries. Odds follow what each kind has gained for its work on real avatars. */
const MOVES = {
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
  /** A step that can just be felt: a factor's logarithm, a share of the stiffness, drag, and metres. */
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
  /** Metres. An added sphere's radius ever, and at first: from a wrist to a leg guard. */
  radiusRange: [0.01, 0.3],
  newRadius: [0.04, 0.2],
  /** Metres by which a new sphere pushes the cloth out. */
  newPush: [0.005, 0.07],
  /** How far its direction strays from the body's normal, as a tangent. One triangle's normal is rough. */
  normalJitter: 0.6,
  /** Factors on a limb's girth for a row of spheres down it. */
  rowGirth: [0.8, 1.5],
  /** A bone whose scale is nearer than this to 1 carries colliders itself. Apps differ on the radius under a scaled one. */
  unscaled: 0.03,

  /** Metres: a leg guard's radius, and how far its cap stands out from the leg's axis. It is sunk if it moves a chain at rest. */
  legGuardRadius: [0.12, 0.3],
  legGuardReach: [0.03, 0.11],
  /** Where its cap lies: shares of the way down the bone, and of the leg's distance from the middle, outward. */
  legGuardAlong: [0.3, 1],
  legGuardAcross: [-0.8, 0.4],
  /** Cosines of a bearing. Chains within the first use a guard. One beyond the second, behind, asks for a guard at the back. */
  legGuardWidth: [0.1, 0.8],
  legGuardBack: 0.3,

  /** Metres before the hip joint from which a skirt's root lies over the thigh. */
  lapDepth: 0.04,
  /** Metres from a pivot to its root. A shorter one cannot move it, and a longer one lets it wobble. */
  leverRange: [0.05, 0.5],
  /** Metres that a move shifts a pivot. */
  pivotStep: [0.015, 0.1],
  /** Metres below the root, and behind the hip joint, at which a drape's pivot starts. Down the thigh, it tips the chain more. */
  pivotDown: [0, 0.25],
  pivotBack: [-0.04, 0.25],
  /** Metres. A lap guard this large is nearly flat, so roots do not slip round it. */
  guardRadius: 0.5,
  /** Metres by which it clears the chains at rest, which is more than rounding takes. */
  guardGap: 0.003,
  /** Degrees by which it leans forward, at first and ever. */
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

/** The check on the whole mesh, which a fit must pass to be kept. */
const CHECK = {
  /** Rounds. Each one that fails gives up a part, and few avatars have more than three that change. */
  checks: 4,
  /** Frames a second in the other runtime and rate, where only harm is looked for. */
  checkSamples: 2,
  /** Centimetres. A higher hem stands against the belly. */
  allowedRise: 15,
  /** Centimetres by which rise, tangle and cut may grow unseen. The cut must also stay within a share of itself. */
  riseTolerance: 1,
  tangleTolerance: 1.9,
  cutTolerance: 0.3,
  cutToleranceShare: 0.04,
  /** Share by which the cut may grow in the other runtime and rate, besides `cutTolerance`. The search cannot see those. */
  otherToleranceShare: 0.05,
  /** Seconds at which the resting shape is compared. There are several, since cloth that never settles may pass by it. */
  restMoments: [2, 2.7, 3.6],
  /** The least share of the swing, and the most millimetres of shift, with which it is still the same avatar. */
  allowedSwing: 0.72,
  allowedShift: 9.5,
  /** Share of the swing from which the cloth looks like another material, and the user is told to look. */
  strikingSwing: 1.4,
  /** Centimetres of cut, and the share of it removed, below which a fit is not worth its changes. */
  leastCut: 0.1,
  leastRemoved: 0.03,
} as const;

export const FIT = { ...SEARCH, ...STAND_IN, ...PRICES, ...MOVES, ...CHECK } as const;
