import type { Body } from '../body.ts';
import type { Pose } from '../pose.ts';

/** A movement for any body: a pure function of time, so that any frame can be had again. */
export interface Motion {
  /** Seconds. A motion that loops ends as it began, apart from how far it has travelled. */
  duration: number;
  /** Writes the body's pose, and leaves every other node alone. Time is negative during the warm-up. */
  pose(body: Body, seconds: number, pose: Pose): void;
}
