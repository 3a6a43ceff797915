// How far a seated skirt's front hem stands above the hip joints.

import type { SkinnedPoints } from '../../mesh/skinned-points.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../../mesh/surface.ts';
import { bodyOf } from '../../sim/body.ts';
import { MATRIX } from '../../sim/solver/memory.ts';
import { groupBy, spreadOf } from '../../util/arrays.ts';
import { DEGREE, sub, transformPoint } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { Rig } from '../../vrm/rig.ts';
import type { Anatomy } from './anatomy.ts';
import { MEASURE } from './parameters.ts';

/** The skirt's vertices that are lowest at rest, in each slice of its front. */
export const frontHemOf = memo(({ source, rig, skirt, scale }: Anatomy): Set<number> => {
  const body = bodyOf(rig);
  const hips = body.positionOf('hips') ?? [0, 0, 0];
  const [rest, { triangles }] = [restPositions(source), surfaceOf(source)];
  const front = [...new Set(skirt.flatMap((t) => cornersAt(triangles, t)))].flatMap((vertex) => {
    const [x, y, z] = sub(transformPoint(body.toBody, pointAt(rest, vertex)), hips);
    const bearing = Math.atan2(x, z) / DEGREE;
    return Math.abs(bearing) < MEASURE.hemBearing ? { vertex, y, slice: Math.floor(bearing / MEASURE.hemSlice) } : [];
  });
  return new Set(
    [...groupBy(front, ({ slice }) => slice).values()].flatMap((slice) => {
      const lowest = spreadOf(slice.map(({ y }) => y)).min;
      return slice.flatMap(({ vertex, y }) => (y < lowest + MEASURE.hemHeight / scale ? vertex : []));
    }),
  );
});

/** Degrees by which the left and right thighs are raised from hanging. Nothing if the avatar has no legs. */
function thighAngles({ skeleton }: Rig, world: Float64Array): number[] {
  return ['left', 'right'].flatMap((side) => {
    const [hip, knee] = ['UpperLeg', 'LowerLeg'].map((bone) => skeleton.humanBones.get(side + bone));
    if (hip === undefined || knee === undefined) return [];
    const [x, y, z] = [9, 10, 11].map((axis) => world[MATRIX * knee + axis] - world[MATRIX * hip + axis]);
    return Math.atan2(Math.hypot(x, z), -y) / DEGREE;
  });
}

/** The hip joints' height if the avatar sits in this pose, with both thighs about level. */
export function seatedHipHeight(rig: Rig, world: Float64Array): number | undefined {
  const heightOf = (bone: string) => world[MATRIX * (rig.skeleton.humanBones.get(bone) as number) + 10];
  const isSeated = thighAngles(rig, world).filter((angle) => angle > MEASURE.seatedAngle).length === 2;
  return isSeated ? (heightOf('leftUpperLeg') + heightOf('rightUpperLeg')) / 2 : undefined;
}

/** Metres by which the highest point of the hem stands above that height, or 0. */
export const riseOf = ({ points }: SkinnedPoints, hipHeight: number) =>
  points.reduce((most, value, i) => (i % 3 === 1 ? Math.max(most, value - hipHeight) : most), 0);
