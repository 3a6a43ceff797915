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
  /** A first frame is dropped if the bones then turn `leastTurn` in all, and `ratio` times as far as a frame later. */
  calibration: { seconds: 1 / 24, leastTurn: 120 * DEGREE, ratio: 3 },

  /** Share of a limb's segment by which its length may vary. A bone that varies more is a control, not a limb. */
  stretch: 0.15,
  /** Share of a limb's length by which its twin may differ. */
  asymmetry: 0.15,
  /** Share of its length. A limb that starts nearer than this to its twin is less likely one. */
  narrowest: { leg: 0.1, arm: 0.45 },
  /** Factor on a limb's score for each of its three joints whose name fits. */
  namedBonus: 1.5,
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
  /** A clip that starts further than this from facing front is turned to face it. A fighter's stance is within it. */
  frontal: 60 * DEGREE,
  /** Share of the upright frames in which the lower ankle is taken to stand on the floor. */
  grounded: 0.15,
  /** Leg lengths. A clip that stays this far over its rest pose's floor is meant to be in the air. */
  airborne: 0.15,
} as const;
