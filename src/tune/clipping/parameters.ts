// Every tuned number of the clipping measure, with its unit and its reason. "Metres" and "centimetres" are those of a
// 1.6 m avatar.

/** The measure of the clipping that can be seen. */
export const MEASURE = {
  /** Metres. The hips of a 1.6 m avatar. All lengths are scaled by the hips, since hats and big heads change the height. */
  hipsHeight: 0.9,
  /** Share of spring weight. From here mesh moves enough to count as cloth. */
  clothWeight: 0.2,
  /** Share of spring weight. A strand painted more faintly is scaled up to this, so its loosest third is cloth. */
  faintPeak: 0.3,
  /** Share of spring weight. A strand that never reaches this has only stray weights, and is not scaled up. */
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
  /** Share of spring weight below which a vertex is body. */
  bodyWeight: 0.3,
  /** Share of spring weight from which a vertex is cloth. Between the two, it is neither. */
  clothWeight: 0.5,
  /** Share of spring weight. A strand painted more faintly is scaled up to this, so its loosest third is cloth. */
  faintPeak: 0.75,
  /** The side of a cell of the solid body: about a centimetre, and thinner than a wrist. */
  cell: 0.01,
  /** Mesh further than this from the bones is scenery, and would make the grid huge. */
  meshReach: 1.2,
  /** Parts of the body. Cloth is tested against each, so this bounds the time on a rig with no humanoid. */
  maxParts: 200,
  /** Share of skin weight. A place in the body counts as part of its second bone from this much. */
  ownShare: 0.15,
  /** Share of skin weight. A second bone with less is not worth blending in. */
  blendShare: 0.03,
  /** Cells. A point further outside cannot come out as inside when its depth is refined. */
  outsideCells: 1.2,
  /** A smaller depth is not reported. It is about a millimetre, which is within the grid's error. */
  unseen: 0.0012,
  /** Vertices of cloth that are tested. It bounds the time on dense hair. */
  vertices: 5000,
  /** Frames a second. The deepest moment is brief, so it needs more than a mean does. */
  samplesPerSecond: 20,
} as const;
