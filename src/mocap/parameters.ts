// Every limit and tuned number of reading motions, with its unit and its reason.

import { DEGREE } from '../util/math.ts';
import { MOST_SECONDS } from '../vrm/animation.ts';

export const MOCAP = {
  /** Seconds, as for a .vrma. */
  mostSeconds: MOST_SECONDS,
  /** Enough for a rig with face and clothing bones, and few enough that matching stays quick. */
  mostNodes: 2000,
  /**
   * Numbers that an FBX may unpack to: at most an hour of 60 bones at 30 keys a second, and no more than its size
   * explains. Real files have under one a byte. A record takes the memory of `record` numbers.
   */
  fbx: { mostNumbers: 40_000_000, freeNumbers: 2_000_000, numbersPerByte: 8, record: 16 },
  /** Keys a second that are written. It is the rate that the springs usually step at. */
  mostRate: 60,
  /** Poses of a clip that matching looks at. */
  samples: 48,
  /**
   * A first frame is dropped if the bones then turn `leastTurn` in all, or move by the share `leastShift` of the longest
   * offset, and go `ratio` times as far as a frame later.
   */
  calibration: { seconds: 1 / 24, leastTurn: 120 * DEGREE, leastShift: 0.3, ratio: 3 },

  /** Share of a limb's segment by which its length may vary. A bone that varies more is a control, not a limb. */
  stretch: 0.15,
  /** Share of a limb's length by which its twin may differ. */
  asymmetry: 0.15,
  /** Share of its length. A limb that starts nearer than this to its twin is less likely one. */
  narrowest: { leg: 0.1, arm: 0.45 },
  /** Factor on a limb's score for each of its three joints whose name fits. */
  namedBonus: 1.5,
  /** A further factor where the names of its end and one more joint fit. Such a limb beats any that only its shape suggests. */
  wellNamedBonus: 10,
  /** How many of the best limbs, and of the best pairs of them, are tried together. */
  candidates: 64,

  /** A rest pose does not count as standing if its thighs, knees or elbows are bent further than these. */
  standingLeg: 40 * DEGREE,
  standingKnee: 25 * DEGREE,
  standingElbow: 60 * DEGREE,
  /** An axis this near to one of the file's own is taken to be that one. */
  snap: 30 * DEGREE,
  /** Mean sine of a knee's or elbow's bend, below which it does not show where its hinge lies. */
  leastBend: 0.08,
  /** A foot under a shin that rests nearer than this to upright is flat on the floor already. */
  flatFoot: 12 * DEGREE,
  /** A figure within this of the front faces it. A fighter's stance is within it. */
  frontal: 60 * DEGREE,
  /** Shares of a clip's poses. A foot's level or a heading that is seen more seldom says nothing of the floor or the front. */
  often: 0.15,
  oftenFrontal: 0.25,
  /** Leg lengths over the file's origin, between which the lowest joint of a figure on that floor lies. */
  floor: [-0.05, 0.3],
  /** Leg lengths by which a planted foot's level varies, and by which it may differ from the rest pose's. */
  planted: 0.02,
  nearFloor: 0.08,
} as const;
