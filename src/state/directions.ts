// The directions that gravity can be given by name.

import { t } from '../i18n/index.ts';
import { bodyOf } from '../sim/body.ts';
import { distance, transformVector, type Vec3 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { threeDigits } from './names/index.ts';

/** In body space. */
const DIRECTIONS = {
  down: [0, -1, 0],
  up: [0, 1, 0],
  forward: [0, 0, 1],
  backward: [0, 0, -1],
  left: [1, 0, 0],
  right: [-1, 0, 0],
} satisfies Record<string, Vec3>;

export type Direction = keyof typeof DIRECTIONS;
export const DIRECTION_NAMES = Object.keys(DIRECTIONS) as Direction[];

/** In the file's space. */
export const vectorOf = (rig: Rig, name: Direction) =>
  transformVector(bodyOf(rig).toFile, DIRECTIONS[name]).map((value) => Math.round(value) + 0) as Vec3;

export const directionOf = (rig: Rig, vector: Vec3) =>
  DIRECTION_NAMES.find((name) => distance(vectorOf(rig, name), vector) < 1e-4);

export function describeDirection(rig: Rig, vector: Vec3): string {
  const name = directionOf(rig, vector);
  return name ? t(`direction.${name}`) : vector.map(threeDigits).join(', ');
}
