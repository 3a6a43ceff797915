// Where the chains of a strand or a sheet lie, and where any point lies among them.

import { wrap } from '../../sim/motions/curves.ts';
import { maxBy, minBy, quantile, spreadOf, sumBy } from '../../util/arrays.ts';
import { add, clamp, cross, distance, dot, lerp, multiplyScalar, normalize, sub, type Vec3 } from '../../util/math.ts';
import { type Cell, type Cloud, middleOf } from './cells.ts';
import { STRAND } from './parameters.ts';
import type { StrandRecipe } from './recipe.ts';

export interface Layout {
  /** Each one's joints from the root down, and then its end. */
  chains: Vec3[][];
  /** One or two chains, each with its share of a point and how many of its bones along that lies. */
  locate(point: Vec3): { chain: number; share: number; along: number }[];
}

/** For each cell, how far it lies along the mesh from the root to the tip. It is 0 before the root. */
export function progressAlong(cloud: Cloud, root: Vec3, tip: Vec3) {
  const [fromRoot, fromTip] = [root, tip].map((end) => cloud.distancesFrom(end));
  const total = spreadOf(cloud.nearest(tip).map((cell) => fromRoot.get(cell) as number)).min;
  return { total, at: (cell: Cell) => ((fromRoot.get(cell) as number) - (fromTip.get(cell) as number) + total) / 2 };
}

/** One chain along the middle. */
function layStrand(cloud: Cloud, { root, tip, bones }: StrandRecipe): Layout | undefined {
  const { total, at } = progressAlong(cloud, root, tip);
  if (!(total + STRAND.cell > STRAND.leastLength)) return undefined;
  const ends = [root, tip].map((end) => middleOf(cloud.nearest(end)));
  const places = Array.from({ length: bones + 1 }, (_, row) => {
    const band = cloud.cells.filter(
      (cell) => Math.abs(at(cell) - (total * row) / bones) < Math.min(STRAND.cell, total / bones / 2),
    );
    return row > 0 && row < bones && band.length > 0 ? middleOf(band) : lerp(ends[0], ends[1], row / bones);
  });
  function locate(point: Vec3) {
    // Each bone has a say by its nearness, so the answer does not jump on the inside of a bend.
    const says = places.slice(1).map((to, row) => {
      const span = sub(to, places[row]);
      const share = dot(sub(point, places[row]), span) / (dot(span, span) || 1);
      const weight = (distance(point, lerp(places[row], to, clamp(share, 0, 1))) + 1e-4) ** -6;
      return { weight, along: row + clamp(share, row > 0 ? -0.5 : -Infinity, 1.5) };
    });
    const along = sumBy(says, (each) => each.weight * each.along) / sumBy(says, ({ weight }) => weight);
    // Hair that is combed up to its tie lies beside the tail, and must not swing with it.
    const near = cloud.around(point);
    const reached = near.length > 0 ? (bones * (sumBy(near, at) / near.length)) / total : along;
    return [{ chain: 0, share: 1, along: Math.min(along, 2 * reached) }];
  }
  return { chains: [places], locate };
}

/** Measures a sheet: `down` it from the root, and `across` it, both in metres. One that curves has a `period`. */
export function sheetFrameOf(cloud: Cloud, root: Vec3, tip: Vec3, pivot: Vec3) {
  const slope = normalize(sub(tip, root));
  const axis: Vec3 = -slope[1] > STRAND.hangs ? [0, -1, 0] : slope;
  const down = (point: Vec3) => dot(sub(point, root), axis);
  const cells = cloud.cells.filter(({ point }) => down(point) > 0);
  const first = normalize(cross(axis, Math.abs(axis[2]) < 0.7 ? [0, 0, 1] : [0, 1, 0]));
  const ways = Array.from({ length: 12 }, (_, i) => {
    const way = add(
      multiplyScalar(first, Math.cos((Math.PI * i) / 12)),
      multiplyScalar(cross(axis, first), Math.sin((Math.PI * i) / 12)),
    );
    // A sheet that leans is still flat, so each cell is taken from the line between the two ends.
    const all = cells.map(({ point }) => dot(sub(point, lerp(root, tip, down(point) / down(tip))), way));
    return { way, width: quantile(all, 0.95) - quantile(all, 0.05) };
  });
  const [widest, thinnest] = [maxBy, minBy].map((pick) => pick(ways, ({ width }) => width) ?? ways[0]);
  const sideways = (point: Vec3) => [first, cross(axis, first)].map((way) => dot(sub(point, pivot), way));
  const radius = quantile(
    cells.map(({ point }) => Math.hypot(...sideways(point))),
    0.5,
  );
  // A thick tail is about as deep as it is wide, and does not go round the bone that it hangs from.
  const isAside = axis[1] > -1 || Math.hypot(...sideways(middleOf(cells))) > STRAND.round * widest.width;
  const frame = { axis, cells, down, isTube: isAside && thinnest.width > STRAND.round * widest.width };
  if (!(thinnest.width > STRAND.flat * widest.width && radius > widest.width / 4))
    return { ...frame, across: (point: Vec3) => dot(point, widest.way), period: Infinity };
  const angleOf = (point: Vec3) => Math.atan2(sideways(point)[1], sideways(point)[0]);
  // It is measured from the middle of its widest gap, such as the face.
  const angles = cells.map(({ point }) => angleOf(point)).sort((a, b) => a - b);
  const gaps = angles.map((angle, i) => ({ angle, size: (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle }));
  const { angle, size } = maxBy(gaps, (gap) => gap.size) as (typeof gaps)[number];
  return {
    ...frame,
    across: (point: Vec3) => radius * wrap(angleOf(point) - angle - size / 2, 2 * Math.PI),
    period: 2 * Math.PI * radius,
  };
}

/** Chains side by side. Each ends where its own column of the sheet does. */
function laySheet(cloud: Cloud, { root, tip, chains, bones }: StrandRecipe, pivot: Vec3): Layout | undefined {
  const { axis, cells, down, across, period } = sheetFrameOf(cloud, root, tip, pivot);
  const spots = cells.map(({ point }) => ({ point, down: down(point), across: across(point) }));
  const { min, max } = spreadOf(spots.map((spot) => spot.across));
  const spacing = (max - min) / chains;
  const columns = Array.from({ length: chains }, (_, i) => min + (i + 0.5) * spacing).flatMap((middle) => {
    const own = spots.filter((spot) => Math.abs(spot.across - middle) <= spacing / 2);
    const step =
      Math.min(
        down(tip),
        quantile(
          own.map((spot) => spot.down),
          0.98,
        ),
      ) / bones;
    if (!(step * bones > STRAND.leastLength)) return [];
    const places = Array.from({ length: bones + 1 }, (_, row) => {
      const least = spreadOf(own.map((spot) => Math.abs(spot.down - row * step))).min;
      const center = middleOf(own.filter((spot) => Math.abs(spot.down - row * step) < least + STRAND.cell));
      return add(center, multiplyScalar(axis, row * step - down(center)));
    });
    return { middle, step, places };
  });
  if (columns.length === 0) return undefined;
  function locate(point: Vec3) {
    const [at, last] = [across(point), columns.length - 1];
    const next = columns.findIndex(({ middle }) => middle > at);
    const [from, to] = next > 0 ? [next - 1, next] : [last, 0];
    // Past the outer chains a closed sheet goes on round to the other one.
    const [before, after] = [at - columns[from].middle, columns[to].middle - at].map((gap) =>
      gap < 0 ? gap + period : gap,
    );
    const isOpen = next <= 0 && !(period - (max - min) < spacing);
    const share = isOpen ? Number(next === 0) : before / (before + after || 1);
    return [from, to].map((chain, i) => ({
      chain,
      share: i > 0 ? share : 1 - share,
      along: down(point) / columns[chain].step,
    }));
  }
  return { chains: columns.map(({ places }) => places), locate };
}

/** Nothing where the two ends are too near. A sheet that curves goes round `pivot`. */
export const layoutOf = (cloud: Cloud, recipe: StrandRecipe, pivot: Vec3) =>
  recipe.chains > 1 ? laySheet(cloud, recipe, pivot) : layStrand(cloud, recipe);
