// Improves a cluster's colliders and hit radii by simulation, until that stops gaining or the work is spent.

import type { Vec3 } from '../../util/math.ts';
import { multiplyScalar } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { depthIn } from '../clipping/solid.ts';
import { twinNode } from '../mirror/twins.ts';
import type { Spot } from './cover.ts';
import { cover } from './cover.ts';
import type { Ball, Bumper, BumperGroup, Design } from './design.ts';
import { bumpersOf } from './design.ts';
import { blame, inward, slide } from './moves.ts';
import type { Cluster, Outfit } from './outfit.ts';
import { clearOfStrands, designer } from './outfit.ts';
import type { Scorer } from './scorer.ts';
import { authorBumpers } from './strands.ts';

export interface Allowance {
  work: number;
  colliders: number;
  /** What one collider, and one body size of sticking out of the body, add to the score. */
  price: number;
  /** The least share of the exposed skin that a collider of the first outfit must cover. */
  leastCover: number;
  lendable: BumperGroup[];
  report(done: number): void;
}

/** In body sizes: how far a collider may stand out of the body, and the least radius. */
const MOST_PROUD = 0.06;
const SMALLEST = 0.012;
/** In body sizes: skin this much further from where the mesh has been counts for a third as much. */
const EXPOSURE = 0.2;
/** A change must gain this share of the score, as less is the luck of these very motions. */
const LEAST_GAIN = 0.012;

/** In body sizes: inward, forward, and the growth of the radius. */
const LAPS = [
  [0, 0, 0.035],
  [0.025, 0, 0.035],
  [0.025, -0.02, 0.05],
  [0.04, 0.01, 0.03],
];
const ROW_SHIFTS: Vec3[] = [
  [1, 0, 0],
  [0, 0, 1],
  [-1, 0, 0],
  [0, 0, -1],
];

export function search(cluster: Cluster, scorer: Scorer, allowance: Allowance): Design | undefined {
  const { rig, anatomy, strands, reach } = cluster;
  const { size, solid } = anatomy;
  const designOf = designer(cluster);
  const proudBy = ({ centre, radius }: Ball) => (radius - depthIn(solid, ...centre)) / size;
  const countOf = (balls: Ball[]) => balls.reduce((sum, ball) => sum + bumpersOf(rig, anatomy, ball).length, 0);
  const start = scorer.work;
  const isSpent = () => scorer.work - start > allowance.work;

  let outfit: Outfit = { balls: [], borrowed: [], widths: 0, flare: 1, press: 0 };
  let score = scorer.before;

  function attempt(changes: Partial<Outfit>): boolean {
    const next = { ...outfit, ...changes };
    const isSound = (ball: Ball) =>
      proudBy(ball) < MOST_PROUD && ball.radius > SMALLEST * size && depthIn(solid, ...ball.centre) > -solid.cell;
    next.balls = next.balls.filter((ball) => outfit.balls.includes(ball) || isSound(ball));
    if (isSpent() || countOf(next.balls) > allowance.colliders || next.balls.length < (changes.balls?.length ?? 0))
      return false;
    const design = designOf(next);
    const price =
      allowance.price *
      (countOf(next.balls) +
        0.5 * design.pressed +
        8 * Math.max(0, next.widths - 1) +
        15 * next.balls.reduce((sum, ball) => sum + Math.max(0, proudBy(ball)), 0));

    const result = scorer.score(design, price, score);
    allowance.report((scorer.work - start) / allowance.work);
    if (!result || !(result.total < score.total - LEAST_GAIN * score.total - allowance.price / 2)) return false;
    [outfit, score] = [next, result];
    return true;
  }

  const grown = (ball: Ball, by: number) => ({
    ...ball,
    radius: Math.max(
      1.01 * SMALLEST * size,
      Math.min(ball.radius + by * size, ball.radius + (0.99 * MOST_PROUD - proudBy(ball)) * size),
    ),
  });
  const changed = (members: Ball[], change: (ball: Ball) => Ball) => ({
    balls: outfit.balls.map((ball) => (members.includes(ball) ? change(ball) : ball)),
  });
  const haunts = scorer.haunts();
  const nearness = memo((point: Vec3) =>
    memo((places: Float32Array) => {
      let squared = Infinity;
      for (let at = 0; at < places.length; at += 3) {
        squared = Math.min(
          squared,
          (places[at] - point[0]) ** 2 + (places[at + 1] - point[1]) ** 2 + (places[at + 2] - point[2]) ** 2,
        );
      }
      return Math.exp(-Math.sqrt(squared) / (EXPOSURE * size));
    }),
  );
  const exposure = (part: number, point: Vec3) =>
    strands.some((strand) => reach(strand, part, point) < 0.1 * size) ? nearness(point)(haunts[part]) : 0;

  function covering(spots: Spot[], bumpers: Bumper[], most: number, leastGain: number, precaution = true): Ball[] {
    const balls = cover(rig, anatomy, {
      spots: spots.slice(0, 500),
      exposure: precaution ? exposure : undefined,
      bumpers,
      most,
      leastGain,
    });
    return balls.map((ball) => grown(clearOfStrands(cluster, grown(ball, 0.006)), 0));
  }

  function tuneRadii(): boolean {
    const { widths, flare, press } = outfit;
    return [
      [{ widths: (widths || 0.7) * 1.35 }, { widths: widths / 1.35 }],
      [{ press: press + 0.008 * size }, { press: press - 0.005 * size }],
      [{ flare: flare * 1.6 }, { flare: flare / 1.6 }],
    ]
      .map((pair) => pair.some(attempt))
      .includes(true);
  }

  // First, whole outfits of colliders: the plainest that does as well wins.
  const spots = scorer.spots(designOf(outfit));
  const lent = allowance.lendable;
  const authors = strands.length > 0 ? authorBumpers(rig, strands[0].spring, scorer.trials[0].solver.plan.runtime) : [];

  const room = Math.ceil(0.8 * allowance.colliders);
  attempt({ widths: 1 });
  if (lent.length > 0) attempt({ borrowed: lent, widths: 1 });
  for (const known of authors.length > 0 ? [authors, []] : [[]]) {
    const balls = covering(spots, [...known, ...lent.flatMap(({ bumpers }) => bumpers)], room, allowance.leastCover);
    for (const widths of [1, 0]) attempt({ balls, borrowed: lent, widths });
  }

  // A skirt stays on the lap only if the gap between the thighs is closed.
  const thighs = outfit.balls.filter(({ part, paired }) => paired && /UpperLeg/.test(anatomy.parts[part].bone ?? ''));
  const plain = outfit.balls;
  for (const [x, z, growth] of thighs.length > 0 ? LAPS : []) {
    const lapped = (ball: Ball) =>
      grown(
        clearOfStrands(cluster, grown(slide(cluster, ball, inward(cluster, ball, [x * size, 0, z * size])), growth)),
        0,
      );
    attempt({ balls: plain.map((ball) => (thighs.includes(ball) ? lapped(ball) : ball)) });
  }

  for (let round = 0, step = 0.014; round < 8 && !isSpent(); round++, step = Math.max(0.006, 0.8 * step)) {
    const before = score.total;
    for (let tries = 0; tries < 3 && tuneRadii(); tries++);
    const shares = new Map<number, number>();
    for (const { part, share } of scorer.spots(designOf(outfit))) {
      for (const each of new Set([part, anatomy.partOf[twinNode(rig, anatomy.parts[part].node)]]))
        shares.set(each, (shares.get(each) ?? 0) + share);
    }
    for (const part of new Set(outfit.balls.map((ball) => ball.part))) {
      if ((shares.get(part) ?? 0) < 0.02) continue;
      const grow = (by: number) =>
        attempt(
          changed(
            outfit.balls.filter((ball) => ball.part === part),
            (ball) => grown(ball, by),
          ),
        );
      if (grow(step)) grow(step);
      else grow(-step);
      // A row moved as one can close the gap between two legs, or make a lap, where a single ball cannot.
      const shift = (by: Vec3) =>
        attempt(
          changed(
            outfit.balls.filter((ball) => ball.part === part),
            (ball) => grown(slide(cluster, ball, inward(cluster, ball, by)), 0),
          ),
        );
      for (const by of (shares.get(part) ?? 0) > 0.15 ? ROW_SHIFTS : [])
        if (shift(multiplyScalar(by, 1.3 * step * size))) shift(multiplyScalar(by, 1.3 * step * size));
    }

    // What is left says where to add a collider, and which way to move those that are there.
    const left = scorer.spots(designOf(outfit));
    for (const ball of covering(left, [], 6, 0.03, false))
      [0.015, 0.035].some((by) => attempt({ balls: [...outfit.balls, grown(ball, by)] }));
    for (const { ball, toward } of blame(cluster, outfit.balls, left)) {
      const shifted = (by: number, growth: number) => (each: Ball) =>
        grown(slide(cluster, each, multiplyScalar(toward, by * size)), growth);
      [
        shifted(step, 0),
        shifted(step, step),
        shifted(0, step),
        shifted(2 * step, 0),
        shifted(-step, 0),
        shifted(0, -step),
      ].some((change) => attempt(changed([ball], change)));
    }
    for (const group of outfit.borrowed) attempt({ borrowed: outfit.borrowed.filter((other) => other !== group) });
    if (round > 0 && before - score.total < 0.03 * before + 8 * allowance.price) break;
  }
  return score === scorer.before ? undefined : designOf(outfit);
}
