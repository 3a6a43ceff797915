// Which ball to move, and where to.

import { bodyOf } from '../../sim/body.ts';
import type { Vec3 } from '../../util/math.ts';
import {
  add,
  distance,
  lerp,
  multiplyScalar,
  normalize,
  sub,
  transformPoint,
  transformVector,
} from '../../util/math.ts';
import { minBy } from '../../util/min-by.ts';
import { reflectionOf } from '../mirror/twins.ts';
import type { Spot } from './cover.ts';
import type { Ball } from './design.ts';
import { bumpersOf, distanceTo } from './design.ts';
import type { Cluster } from './outfit.ts';

/** A ball on the middle line stays on it. */
export function slide({ rig }: Cluster, ball: Ball, by: Vec3): Ball {
  const imageOf = (point: Vec3) => transformPoint(reflectionOf(rig), point);
  const centre = add(ball.centre, by);
  return {
    ...ball,
    centre: distance(ball.centre, imageOf(ball.centre)) < 1e-9 ? lerp(centre, imageOf(centre), 0.5) : centre,
  };
}

/** The balls nearest to what still clips, worst first, each with the direction in which that lies. */
export function blame({ rig, anatomy }: Cluster, balls: Ball[], spots: Spot[]): { ball: Ball; toward: Vec3 }[] {
  const sums = balls.map((ball) => ({
    ball,
    bumpers: bumpersOf(rig, anatomy, ball),
    share: 0,
    pull: [0, 0, 0] as Vec3,
  }));
  for (const { part, point, share } of spots) {
    const gap = ({ bumpers }: (typeof sums)[number]) =>
      Math.min(
        ...bumpers.map((bumper) => (bumper.node === anatomy.parts[part].node ? distanceTo(bumper, point) : Infinity)),
      );
    const sum = minBy(sums, gap);
    if (!sum) continue;
    const { centre, paired } = sum.ball;
    const near = minBy(paired ? [point, transformPoint(reflectionOf(rig), point)] : [point], (each) =>
      distance(each, centre),
    ) as Vec3;
    sum.share += share;
    sum.pull = add(sum.pull, multiplyScalar(normalize(sub(near, centre)), share));
  }
  return sums
    .filter(({ share }) => share > 0.04)
    .sort((a, b) => b.share - a.share)
    .map(({ ball, pull }) => ({ ball, toward: normalize(pull) }));
}

/** A shift given in body space, with +X toward the body's middle. */
export function inward({ rig }: Cluster, { centre }: Ball, [x, y, z]: Vec3): Vec3 {
  const { toFile, toBody } = bodyOf(rig);
  const side = Math.sign(transformVector(toBody, sub(transformPoint(reflectionOf(rig), centre), centre))[0]);
  return transformVector(toFile, [side * x, y, z]);
}
