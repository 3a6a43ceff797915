// What a VTuber does all day: seated, talking, with quick turns of the head, leans, and a tracker's jitter.

import { bump, curve, wave } from './curves.ts';
import { repeat } from './figure.ts';
import { armAt, both, posture, SEAT } from './posture.ts';

const SECONDS = 8;

const lookYaw = curve([0.4, 0], [0.65, 34], [1.5, 31], [1.8, -8], [3, -4], [3.25, -42], [4.1, -38], [4.45, 6], [7, 0]);
const leanPitch = curve([1.6, 0], [2.3, 16], [3.2, 14], [4.2, -2], [5, -8], [5.8, -7], [6.6, 3], [7.6, 0]);
const leanRoll = curve([0.2, 0], [1, -5], [3, 2], [4.8, 0], [5.6, 10], [6.6, 9], [7.7, 0]);

export const talk = repeat(SECONDS, (seconds, { thighShare }) => {
  // Whole numbers of cycles close the loop, and primes keep the sum from repeating within it.
  const cycles = (count: number) => wave((count * seconds) / SECONDS);
  const jitter = (...counts: number[]) => 0.2 * counts.reduce((sum, count) => sum + cycles(count), 0);
  const stress = 4 * cycles(17) * cycles(3) + 7 * cycles(37) * bump(seconds, 4.6, 6);
  return posture(
    {
      up: SEAT.up * thighShare,
      forward: SEAT.forward * thighShare,
      pelvisPitch: 0.4 * leanPitch(seconds) - 2,
      chestPitch: 4 + 0.6 * leanPitch(seconds - 0.05) + 0.15 * stress,
      chestYaw: 0.2 * lookYaw(seconds - 0.08),
      chestRoll: leanRoll(seconds),
      headPitch: stress - 0.6 * leanPitch(seconds) + jitter(53, 89),
      headYaw: lookYaw(seconds) + jitter(61, 97),
      headRoll: 0.8 * leanRoll(seconds - 0.1) + jitter(47, 79),
    },
    both(armAt({ swing: 10 + 0.9 * leanPitch(seconds - 0.1), elbow: 66 + 0.7 * leanPitch(seconds), across: 42 })),
  );
});
