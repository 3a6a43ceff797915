// Proposes where some mesh is attached, where it ends, and how many chains and bones it needs.

import { bodyOf } from '../../sim/body.ts';
import { maxBy, spreadOf } from '../../util/arrays.ts';
import { clamp, distance, multiplyScalar, type Vec3 } from '../../util/math.ts';
import { originalOf, type VrmDocument } from '../../vrm/document.ts';
import { isOnArm } from '../../vrm/humanoid.ts';
import { rootOf } from '../../vrm/rig.ts';
import { type Cell, middleOf } from './cells.ts';
import { envelopeOf } from './envelope.ts';
import { progressAlong, sheetFrameOf } from './layout.ts';
import { COUNTS, STRAND } from './parameters.ts';
import type { StrandShape } from './recipe.ts';
import { type Region, regionOf } from './region.ts';

export interface Proposal {
  shape: StrandShape;
  /** The humanoid bone that it hangs from, and its metres. */
  bone: string;
  length: number;
  /** Whether it starts high on the head, as hair that is tied does. */
  isTied: boolean;
}

const heightOf = ({ point }: Cell) => point[1];
export const rounded = (point: Vec3) => point.map((value) => Number(value.toFixed(5)) + 0) as Vec3;

/** The middle of the cells that score within two cells of the best. */
function middleOfBest(cells: Cell[], score: (cell: Cell) => number): Vec3 {
  const { max } = spreadOf(cells.map(score));
  return middleOf(cells.filter((cell) => score(cell) > max - 2 * STRAND.cell));
}

/** The middle of its highest contact with the body, the bone that carries that, and its furthest point from there. */
function endsOf(doc: VrmDocument, { cloud }: Region) {
  const { offBody, boneOf } = envelopeOf(originalOf(doc.source));
  const gaps = new Map(cloud.cells.map((cell) => [cell, Math.max(0, offBody(cell.point, 1.5))]));
  const { min } = spreadOf([...gaps.values()]);
  const touching = cloud.cells.filter((cell) => (gaps.get(cell) as number) < min + STRAND.cell);
  const top = middleOfBest(touching, heightOf);
  const far = cloud.distancesFrom(top);
  return {
    top,
    bone: boneOf(maxBy(touching, heightOf) as Cell),
    tip: middleOfBest(cloud.cells, (cell) => far.get(cell) as number),
  };
}

/** Nothing where no point is on mesh that can swing. The counts suit the ends that are `given`. */
export function propose(doc: VrmDocument, seeds: Vec3[], given: Partial<StrandShape> = {}): Proposal | undefined {
  const region = regionOf(doc, seeds);
  if (!region) return undefined;
  const [{ cloud, chains: old }, { skull, offScalp, capsules, placeOf }] = [region, envelopeOf(originalOf(doc.source))];
  const { bone, ...ends } = endsOf(doc, region);
  const arm = isOnArm(bone) ? capsules.find((each) => each.bone === bone) : undefined;
  const lowest = given.tip ?? middleOfBest(cloud.cells, (cell) => -heightOf(cell));
  // What hangs from an arm is attached all along it.
  const isSleeve = arm && lowest[1] < arm.start[1] - arm.radius;
  const top = given.root ?? (isSleeve ? (lowest.with(1, ends.top[1]) as Vec3) : ends.top);
  const [end, pivot] = [given.tip ?? (isSleeve ? lowest : ends.tip), placeOf(bone) ?? top];
  const hangs = top[1] - lowest[1] > 0.5 * distance(top, end);

  // What lies on the skull, on the shoulders or round an arm stays there.
  const stays = arm
    ? arm.start[1] - 1.5 * arm.radius
    : bone === 'head'
      ? skull.center[1]
      : (placeOf('leftUpperArm')?.[1] ?? Infinity);
  const level = hangs && !given.root && stays > lowest[1] + STRAND.leastLength ? Math.min(top[1], stays) : top[1];
  const onLevel = middleOfBest(cloud.cells, (cell) => -Math.abs(heightOf(cell) - level)).with(1, level) as Vec3;
  const { cells, across, isTube } = sheetFrameOf(cloud, hangs ? onLevel : top, hangs ? lowest : end, pivot);
  const fall = hangs ? level - lowest[1] : distance(top, end);
  // Its width is taken where it is widest, so that a strand which only leans or curls does not count as a sheet.
  const along = progressAlong(cloud, top, end);
  const widths = [0.3, 0.5, 0.7].map((share) => {
    const isThere = (cell: Cell) =>
      Math.abs(hangs ? heightOf(cell) - (level - share * fall) : along.at(cell) - share * along.total) < STRAND.cell;
    const band = cells.filter(isThere);
    const [{ min, max }, center] = [spreadOf(band.map(({ point }) => across(point))), middleOf(band)];
    const reach = spreadOf(band.map(({ point }) => distance(point, center))).max;
    return band.length > 0 ? Math.min(max - min, Math.PI * reach) : 0;
  });
  const width = Math.max(...widths);
  const isSheet = width > STRAND.sheetFrom && width > STRAND.slender * fall && (hangs || width > fall) && !isTube;

  const free =
    bone === 'head'
      ? cloud.cells.filter(({ point }) => offScalp(point) > 0 || point[1] < level)
      : cloud.cells.filter(({ point }) => !arm || point[1] < level);
  const leaves =
    free.length > 0 && free.length < cloud.cells.length
      ? middleOfBest(free, (cell) => -Math.max(along.at(cell), 0))
      : top;
  const oldRoots = old.map((chain) =>
    multiplyScalar(bodyOf(doc.rig).placeOf(rootOf(chain)), 1 / bodyOf(doc.rig).headMetre),
  );
  const root = given.root ?? (old.length === 1 ? oldRoots[0] : (isSheet || isSleeve) && hangs ? onLevel : leaves);
  const tip = isSheet && hangs ? lowest : end;
  const length = isSheet ? fall : progressAlong(cloud, root, tip).total;
  const bones = Math.max(
    clamp(Math.round(length / STRAND.boneLength), 2, STRAND.mostBones),
    ...old.map(({ joints }) => joints.length + 2),
  );
  const chains = isSheet && old.length !== 1 ? clamp(Math.round(width / STRAND.chainWidth), 2, STRAND.mostChains) : 1;
  return {
    shape: {
      seeds: seeds.map(rounded),
      root: rounded(root),
      tip: rounded(tip),
      chains,
      bones: Math.min(bones, COUNTS.mostBones),
    },
    bone,
    length,
    isTied: root[1] > skull.center[1] + STRAND.cell,
  };
}
