import type { Body } from '../body.ts';
import type { Pose } from '../pose.ts';

/** A movement for any body: a pure function of time, so that any frame can be had again. */
export interface Motion {
  /** Seconds. */
  duration: number;
  /** Whether it goes on past its end without a jump. */
  loops: boolean;
  /** Writes the body's pose, and leaves every other node alone. Time is negative during the warm-up. */
  pose(body: Body, seconds: number, pose: Pose): void;
}
