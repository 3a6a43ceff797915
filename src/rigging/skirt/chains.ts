// Where a rebuilt skirt's chains lie: evenly round the hips, on the cloth. Places are in body space and metres.

import { wave } from '../../sim/motions/curves.ts';
import { minBy, quantile, spreadOf } from '../../util/arrays.ts';
import { clamp, type Vec3 } from '../../util/math.ts';
import type { Garment } from './garment.ts';
import { SKIRT } from './parameters.ts';
import { turnsApart } from './polar.ts';

export interface SkirtChain {
  turn: number;
  /** Its joints from the root down, and then its end. */
  places: Vec3[];
}

const [FEWEST_BONES, MOST_BONES] = [4, 6];

const boneCountOf = ({ top, bottom }: Garment, metre: number) =>
  clamp(Math.round((top - bottom) / (SKIRT.boneLength * metre)), FEWEST_BONES, MOST_BONES);

/** The first lies just left of the front. One in an opening of the cloth lies where the nearest cloth suggests. */
export function layChains(
  garment: Garment,
  count: number,
  metre: number,
  bones = boneCountOf(garment, metre),
): SkirtChain[] {
  const { points, middle, top, bottom } = garment;
  return Array.from({ length: count }, (_, i) => {
    const turn = (i + 0.5) / count;
    const apart = points.map((point) => turnsApart(point.turn, turn));
    const reach = spreadOf(apart).min + 0.75 / count;
    const own = points.filter((_, at) => apart[at] < reach);
    const hem = Math.min(spreadOf(own.map(({ y }) => y)).min + SKIRT.hemMargin * metre, (top + bottom) / 2);
    const step = (top - hem) / bones;
    let widest = 0;
    const places = Array.from({ length: bones + 1 }, (_, row): Vec3 => {
      const y = top - row * step;
      const nearest = minBy(own, (point) => Math.abs(point.y - y))?.y ?? y;
      const band = own.filter((point) => Math.abs(point.y - nearest) < step / 4);
      // Cloth hangs, so a chain does not follow it back in under a puff.
      widest = Math.max(
        widest,
        quantile(
          band.map(({ radius }) => radius),
          SKIRT.inner,
        ),
      );
      return [middle[0] + widest * wave(turn), y, middle[2] + widest * wave(turn + 0.25)];
    });
    return { turn, places };
  });
}
