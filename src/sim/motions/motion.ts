import type { Vec3 } from '../../util/math.ts';
import type { Body } from '../body.ts';
import type { Pose } from '../pose.ts';

/** A movement for any body: a pure function of time, so that any frame can be reproduced. */
export interface Motion {
  /** Seconds. */
  duration: number;
  /** Whether it goes on past its end without a jump. */
  loops: boolean;
  /** Whether it follows a tracker. It then has no end, and its frames cannot be reproduced. */
  isLive?: boolean;
  /** Where across the floor a camera should be, in the file's space, to keep hips that wander in view. */
  wander?(body: Body, seconds: number): Vec3;
  /** Writes the body's pose, and leaves every other node alone. Time is negative during the warm-up. */
  pose(body: Body, seconds: number, pose: Pose): void;
}
