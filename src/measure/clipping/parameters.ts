// Every tuned number of the clipping measure, with its unit and its reason. "Metres" and "centimetres" are those of a
// 1.6 m avatar.

/** The measure of the clipping that can be seen. */
export const MEASURE = {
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
  /** Metres. Points that rest this close cross as they were modelled to, as a waistband or a pleat does. */
  tuckReach: 0.025,
  /** Degrees above level, and how many. Cameras stand around an avatar and above it, but not below. */
  viewers: [
    { elevation: 5, count: 8 },
    { elevation: 45, count: 4 },
  ],
  /** Metres. A ray starts this far out, so that the two triangles which cross do not hide their own line. */
  rayClearance: 0.002,
  /** Metres. Rays take most of the time, so the segments that follow one this closely share its answer. */
  rayReach: 0.006,
  /** Triangles in a leaf of a mesh's tree. It balances the time to fit the boxes against the time to search them. */
  leafSize: 3,
  /** Frames a second that are measured. More change a mean over all the motions little. */
  samplesPerSecond: 4,
  /** Points on the hips and legs, of which those under the skirt are watched. Each stands for about 10 cm². */
  coveredPoints: 600,
  /** Times its modelled length. Cloth that is pulled longer looks like rubber. */
  stretched: 1.5,
  /** Metres. A shorter edge is taken to be this long, as its stretch cannot be seen. */
  shortestEdge: 0.002,
  /** Edges that are watched for stretch. They tell a share to about a tenth of a percent. */
  watchedEdges: 3000,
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
  /** Metres. A longer bone can lie across a shoulder with its tail clear of it. */
  longBone: 0.13,
} as const;
