/** How a trial is played and sampled. It estimates the cut, since measuring the whole mesh would be too slow. */
export const TRIALS = {
  /** Seconds before a drill, in which the cloth falls from the rest pose. */
  warmUp: 0.7,
  /** Frames a second. It is no whole number, so that it does not lock to a gait. */
  samplesPerSecond: 4.3,
  /** Seconds and frames of a user's own motion that are played. A whole dance would use up the search's work. */
  clipSeconds: 12,
  clipSamples: 30,
  /** Hertz for the coarse drills and the check: the slowest rate at which apps commonly run. */
  coarseRate: 30,
  /** Share of a chain's skin weight. Chains that share more of their mesh cannot be scored apart. */
  sharedWeight: 0.08,
  /** Probes for an island of one chain, and the exponent by which they grow with its chains. */
  probes: 90,
  probeGrowth: 0.75,
  /** Sets of probes that frames take in turn, so that a cut cannot stay between the probes. */
  probeSets: 3,
  /** Metres along a probe's edge. The body is nearly flat over this length. */
  probeLength: 0.045,
  /** Metres. A probe this near to the body's plane is cut with the real mesh, to allow for the body's curve. */
  probeMargin: 0.001,
  /** Metres by which the chest and shoulders are swelled, so that a fit also holds in motions that it did not play. */
  chestMargin: 0.003,
  /** Weight of a probe that other cloth hides at rest. It shows only when that cloth parts. */
  hiddenWeight: 0.4,
  /** One probe in so many is tested for lying inside the body. An area needs fewer samples than a line. */
  buriedEvery: 4,
  /** Metres. Cloth less deep than this still shows its edge, and counts as cut. */
  buriedDepth: 0.004,
  /** Points for each chain that stand for its resting shape. */
  shapePoints: 30,
  /** Metres along a voxel of the body's field: about one of the body's triangles. */
  voxel: 0.016,
  /** Metres from the body that the field covers: half a probe. */
  fieldBand: 0.024,
  /** Metres past a triangle's edge within which a voxel may still name it: half a voxel. */
  fieldOverhang: 0.008,
  /** Metres. No change of values carries a tail this much further, so such a collider is left out of trials. */
  farCollider: 0.12,
  /** Triangles of a skirt that are tested against each other, in one frame of `tangleEvery`. It is the slowest test. */
  tangleTriangles: 2000,
  tangleEvery: 3,
  /** Triangles that are tested, in every frame, once a skirt has failed the check. */
  repairTriangles: 12000,
  /** Degrees of a thigh from hanging. A lower one does not fold a skirt. */
  tangleAngle: 50,
  /** Segments of a tangle that share one test of whether they can be seen. */
  tangleRun: 6,
  /** Places of each island that proposals aim at. The worst few hold nearly all of its cut. */
  hotspots: 16,
} as const;
