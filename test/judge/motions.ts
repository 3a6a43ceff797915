// Motions that the fit never sees.

import { readFileSync } from 'node:fs';
import { motionOf } from '../../src/sim/motions/index.ts';
import type { Motion } from '../../src/sim/motions/motion.ts';
import { axisAngle, DEGREE, multiplyQuats, type Vec3 } from '../../src/util/math.ts';
import { corpusFiles } from '../support/corpus.ts';
import { dice } from '../support/rigs.ts';

type Range = [axis: Vec3, from: number, to: number];
const [X, Y, Z]: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Degrees from the T-pose, outermost turn first. The right side mirrors the left. */
const RANGES: Record<string, Range[]> = {
  hips: [
    [Y, -25, 25],
    [Z, -5, 5],
  ],
  spine: [
    [Y, -15, 15],
    [X, -8, 20],
    [Z, -10, 10],
  ],
  chest: [
    [Y, -12, 12],
    [X, -6, 12],
    [Z, -8, 8],
  ],
  neck: [
    [Y, -20, 20],
    [X, -12, 15],
    [Z, -8, 8],
  ],
  head: [
    [Y, -35, 35],
    [X, -18, 22],
    [Z, -14, 14],
  ],
  leftUpperArm: [
    [X, -45, 25],
    [Z, -75, -45],
  ],
  leftLowerArm: [[Y, -70, 0]],
  leftUpperLeg: [
    [X, -55, 20],
    [Z, 0, 18],
  ],
  leftLowerLeg: [[X, 0, 70]],
};

/** Every turn wanders through its range on two sine waves of its own. */
function seededSwing(seed: number): Motion {
  const { between } = dice(seed);
  const wave = () => {
    const [slow, fast, first, second] = [between(1.5, 3.5), between(4, 7), between(0, 7), between(0, 7)];
    return (seconds: number) => 0.7 * Math.sin(slow * seconds + first) + 0.3 * Math.sin(fast * seconds + second);
  };
  const tracks = Object.entries(RANGES).flatMap(([bone, ranges]) =>
    [...new Set([bone, bone.replace('left', 'right')])].map((name) => ({
      name,
      parts: ranges.map(([axis, from, to]) => {
        const [at, unit] = [wave(), name === bone || axis === X ? DEGREE : -DEGREE];
        return (seconds: number) => axisAngle(axis, unit * (from + ((to - from) * (1 + at(seconds))) / 2));
      }),
    })),
  );
  const shifts = [0.1, 0.03, 0.1].map((size) => ({ size, at: wave() }));
  return {
    duration: 4,
    loops: false,
    pose(body, seconds, pose) {
      const bones = Object.fromEntries(
        tracks.map(({ name, parts }) => [name, multiplyQuats(...parts.map((at) => at(seconds)))]),
      );
      body.apply({ bones, hips: shifts.map(({ size, at }) => size * at(seconds)) as Vec3 }, pose);
    },
  };
}

export const HELD_OUT: { name: string; motion: Motion }[] = [
  ...corpusFiles('.vrma').map(({ name, path }) => ({ name, motion: motionOf(new Uint8Array(readFileSync(path))) })),
  ...[1, 2, 3, 4].map((seed) => ({ name: `swing ${seed}`, motion: seededSwing(seed) })),
];
