// Wind is a function of time alone, so that every frame is reproducible.

import { DEGREE, multiplyScalar, smoothstep, type Vec3 } from '../util/math.ts';

export interface Wind {
  /** In the units of gravity power. */
  strength: number;
  /** Where it comes from, in degrees from the avatar's front toward its left. */
  heading: number;
  /** From 0, for a steady wind, to 1. */
  gusts: number;
}

/** Smooth noise from −1 to 1, with about one swell for each unit of `at`. */
function noise(seed: number, at: number): number {
  const knot = (index: number) => {
    const mixed = Math.imul(index ^ Math.imul(seed, 0x27d4eb2f), 0x9e3779b1);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 8) / 2 ** 23;
  };
  const index = Math.floor(at);
  return knot(index) + (knot(index + 1) - knot(index)) * smoothstep(at - index);
}

/** The force in body space. */
export function windAt({ strength, heading, gusts }: Wind, seconds: number): Vec3 {
  const power = strength * Math.max(0, 1 + gusts * (noise(1, 0.9 * seconds) + 0.45 * noise(2, 4.3 * seconds)));
  const from = heading * DEGREE + 0.5 * gusts * noise(3, 1.7 * seconds);
  return multiplyScalar([-Math.sin(from), 0.25 * gusts * noise(4, 3.1 * seconds), -Math.cos(from)], power);
}
