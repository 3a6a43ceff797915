// Covers the body with a few inscribed spheres, where it matters most.

import { groupBy } from '../../util/group-by.ts';
import type { Vec3 } from '../../util/math.ts';
import { distance, lerp, transformPoint } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { minBy } from '../../util/min-by.ts';
import type { Rig } from '../../vrm/rig.ts';
import type { Anatomy } from '../clipping/anatomy.ts';
import { centreOf, depthIn } from '../clipping/solid.ts';
import { reflectionOf, twinNode } from '../mirror/twins.ts';
import type { Ball, Bumper } from './design.ts';
import { bumpersOf, distanceTo } from './design.ts';

/** Where a vertex was found inside the body, in the rest pose, and how much of all clipping that is. */
export interface Spot {
  part: number;
  point: Vec3;
  share: number;
}

interface Cell {
  point: Vec3;
  depth: number;
}

/** For each part, some cells just under its skin, and the cells that are deepest for their neighbourhood. */
const cellsOf = memo(({ solid, parts, firstPart }: Anatomy) => {
  const { depths, owners, counts, cell } = solid;
  const steps = [1, counts[0], counts[0] * counts[1]];
  const lists = parts.map(() => ({ skin: [] as number[], core: [] as number[] }));
  for (let at = 0; at < depths.length; at++) {
    if (!(depths[at] > 0)) continue;
    const { skin, core } = lists[firstPart[owners[at]]];
    if (depths[at] < 1.5 * cell) skin.push(at);
    const isRidge = steps.some((step) => depths[at] - (depths[at - step] + depths[at + step]) / 2 > 0.25 * cell);
    if (isRidge && depths[at] > cell) core.push(at);
  }
  const thinned = (list: number[], most: number) =>
    Array.from({ length: Math.min(most, list.length) }, (_, i): Cell => {
      const at = list[list.length > most ? Math.floor(((i * 0.618034) % 1) * list.length) : i];
      return { point: centreOf(solid, at), depth: depths[at] };
    });
  return lists.map(({ skin, core }, part) => ({
    part,
    area: skin.length,
    skin: thinned(skin, 400),
    core: thinned(core, 300),
  }));
});

/** A ball there, with a mirror image where the body has one, or on the middle line if it is nearly there. */
function ballAt(rig: Rig, { solid, parts }: Anatomy, part: number, centre: Vec3, radius: number): Ball {
  const image = transformPoint(reflectionOf(rig), centre);
  const twin = twinNode(rig, parts[part].node);
  const isSymmetric =
    twin >= 0 && Math.abs(depthIn(solid, ...image) - depthIn(solid, ...centre)) < Math.max(0.3 * radius, solid.cell);
  if (isSymmetric && twin === parts[part].node && distance(centre, image) < 0.5 * radius)
    return { part, centre: lerp(centre, image, 0.5), radius, paired: false };
  return { part, centre, radius, paired: isSymmetric };
}

/** Of the weight that is shared out, how much goes to all that can be reached, beside 1 for what was seen to clip. */
const PRECAUTION = 0.6;

interface Wish {
  spots: Spot[];
  /** From 0 to 1: how likely a strand is to get to a point of a part in other motions. */
  exposure?(part: number, point: Vec3): number;
  /** What is there already. */
  bumpers: Bumper[];
  /** The most colliders to add, and the least share of the weight that each must cover. */
  most: number;
  leastGain: number;
}

/** Greedily, the balls that cover most of the weighted skin. */
export function cover(rig: Rig, anatomy: Anatomy, { spots, exposure, bumpers, most, leastGain }: Wish): Ball[] {
  const { size, parts } = anatomy;
  const slack = 0.012 * size;
  const byPart = groupBy(spots, ({ part }) => part);
  const cells = cellsOf(anatomy);
  const targets = cells.map(({ skin, area }, part) =>
    (exposure && parts[part].node >= 0 ? skin : [])
      .map(({ point }) => ({ point, weight: ((exposure?.(part, point) ?? 0) * area) / skin.length }))
      .filter(({ weight }) => weight > 0),
  );
  const reached = targets.flat().reduce((sum, { weight }) => sum + weight, 0);
  targets.forEach((own, part) => {
    for (const target of own) target.weight *= PRECAUTION / reached;
    for (const { point, share } of parts[part].node < 0 ? [] : (byPart.get(part) ?? [])) {
      // A spot lies under the skin, and it is the skin over it that must be kept clear.
      const over = minBy(cells[part].skin, (skin) => distance(skin.point, point));
      if (over) own.push({ point: over.point, weight: share });
    }
  });
  const partOfNode = new Map(parts.map(({ node }, part) => [node, part]));
  function scenario(bumper: Bumper): void {
    const part = partOfNode.get(bumper.node) ?? anatomy.partOf[bumper.node];
    targets[part] = targets[part].filter(({ point }) => distanceTo(bumper, point) > slack);
    best.delete(part);
    best.delete(partOfNode.get(twinNode(rig, bumper.node)) ?? -1);
  }

  const optionsIn = memo(({ core, part }: (typeof cells)[number]) =>
    core.map(({ point, depth }) => {
      const ball = ballAt(rig, anatomy, part, point, depth);
      return { ball, bumpers: bumpersOf(rig, anatomy, ball) };
    }),
  );
  const best = new Map<number, { ball: Ball; bumpers: Bumper[]; gain: number } | undefined>();
  function bestIn(part: number) {
    const options =
      targets[part].length === 0
        ? []
        : optionsIn(cells[part]).map(({ ball, bumpers: own }) => {
            let gain = 0;
            for (const bumper of own) {
              for (const { point, weight } of targets[partOfNode.get(bumper.node) ?? part])
                if (isWithin(bumper, point, slack)) gain += weight;
            }
            return { ball, bumpers: own, gain: gain / own.length };
          });
    return minBy(options, ({ gain }) => -gain);
  }

  for (const bumper of bumpers) scenario(bumper);
  const balls: Ball[] = [];
  for (let room = most; room > 0; ) {
    for (const part of parts.keys()) if (!best.has(part)) best.set(part, bestIn(part));
    const next = minBy(
      [...best.values()],
      (option) => (option && option.bumpers.length <= room ? -option.gain : 0),
      -leastGain,
    );
    if (!next) break;
    balls.push(next.ball);
    room -= next.bumpers.length;
    for (const bumper of next.bumpers) scenario(bumper);
  }
  return balls;
}

function isWithin(bumper: Bumper, point: Vec3, slack: number): boolean {
  return bumper.from === bumper.to
    ? distance(bumper.from, point) < bumper.radius + slack
    : distanceTo(bumper, point) < slack;
}
