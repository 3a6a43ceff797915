// Scores a setup. A cost is in centimetres of cut, and whatever else matters is priced in those.

import { sumBy } from '../util/arrays.ts';
import { clamp } from '../util/math.ts';
import { NUMBER_KEYS } from '../vrm/rig.ts';
import type { Hotspot } from './hotspots.ts';
import { FIT } from './parameters/index.ts';
import { hangsFromArm, type Scope } from './scope.ts';
import { countSpheres, type Setup, setupOf } from './setup.ts';
import type { DrillFigures } from './trial.ts';

/** What an island shows under one setup, over all the drills. */
export interface IslandFigures {
  drills: DrillFigures[];
  /** Millimetres by which its resting shape has moved. */
  shift: number;
  /** One for each drill. */
  tangles: number[];
  /** For each collider, by its key, the nearest that a tail came to touching it. */
  gaps: Map<number, number>;
  hotspots: Hotspot[];
  /** What one whole trial takes, in the units of `FIT.work`. */
  work: number;
}

/** What an island's cost is counted from. */
export interface Baseline {
  swing: number;
  /** One of each for each drill. */
  tangles: number[];
  drills: DrillFigures[];
  /** Millimetres by which its resting shape may move. */
  maxShift: number;
  /** Centimetres above which a seated hem costs much more. */
  highRise: number;
  /** For a centimetre more through an arm than before. */
  newArmPrice: number;
  /**
   * The island's part of the avatar's cut, half by its own cut and half by its size. Lost swing or shape costs a share
   * of it.
   */
  stake: number;
}

const swingOf = ({ drills }: Pick<IslandFigures, 'drills'>) => sumBy(drills, ({ swing }) => swing) / drills.length;

const excess = (value: number, limit: number) => Math.max(0, value - limit);

/** Each drill's part in the island's cost. */
export function drillCosts({ drills }: Pick<IslandFigures, 'drills'>, highRise?: number): number[] {
  return drills.map((figures) => drillCost(figures, drills.length, highRise));
}

export function drillCost(
  { cut, buried, stretch, tangle, rise = 0 }: DrillFigures,
  drills: number,
  highRise: number = FIT.highRise,
): number {
  return (
    (cut + FIT.buriedPrice * buried + FIT.stretchPrice * stretch + FIT.repairTanglePrice * tangle) / drills +
    FIT.risePrice * excess(rise, FIT.lapRise) +
    FIT.highRisePrice * excess(rise, highRise)
  );
}

export const shiftCost = (shift: number, { stake, maxShift }: Baseline) =>
  stake * ((FIT.shiftPrice * excess(shift, FIT.freeShift)) / maxShift + FIT.wallPrice * excess(shift / maxShift, 1));

/** The part of the cost that is known only after the last drill: swing, tangle, and what grew beyond the baseline. */
export function lateCost(
  figures: Pick<IslandFigures, 'drills' | 'tangles'>,
  { swing, tangles, drills, stake, highRise, newArmPrice }: Baseline,
): number {
  const kept = (swingOf(figures) + FIT.stillSwing) / (swing + FIT.stillSwing);
  const [low, high] = FIT.freeSwing;
  const swingCost =
    FIT.lostSwingPrice * excess(low, kept) +
    FIT.wallPrice * excess(FIT.minSwing, kept) +
    FIT.gainedSwingPrice * excess(Math.log(kept / high), 0);
  const tangleCost = sumBy(figures.tangles.keys(), (drill) => {
    const tangle = figures.tangles[drill];
    return FIT.tanglePrice * tangle + FIT.newTanglePrice * excess(tangle, tangles[drill] + FIT.freeTangle);
  });
  const grown = (key: 'height' | 'buried' | 'arms') =>
    sumBy(drills.keys(), (drill) => excess(figures.drills[drill][key], drills[drill][key])) / drills.length;
  // The check on the whole mesh refuses a higher hem and more tangle, whatever they gain in cut.
  const newRise = sumBy(drills.entries(), ([drill, { rise = 0 }]) =>
    excess(figures.drills[drill].rise ?? 0, Math.max(highRise, rise)),
  );
  const newTangle = sumBy(tangles.keys(), (drill) => figures.tangles[drill] - tangles[drill]) / tangles.length;
  const refusalCost = FIT.riseWallPrice * newRise + FIT.tangleWallPrice * excess(newTangle, FIT.tangleWall);
  return (
    stake * (swingCost + refusalCost + FIT.liftPrice * grown('height')) +
    FIT.newBuriedPrice * grown('buried') +
    newArmPrice * grown('arms') +
    tangleCost / tangles.length
  );
}

export const costOf = (figures: Pick<IslandFigures, 'drills' | 'shift' | 'tangles'>, baseline: Baseline) =>
  sumBy(drillCosts(figures, baseline.highRise), (cost) => cost) +
  shiftCost(figures.shift, baseline) +
  lateCost(figures, baseline);

const meanCut = ({ drills }: IslandFigures) => sumBy(drills, ({ cut }) => cut) / drills.length;

/** The cut of the avatar as it came. One that hardly clips gets the prices of one that clips a little, and so few changes. */
export const stakeOf = (original: IslandFigures[]) => Math.max(FIT.leastStake, sumBy(original, meanCut));

export function baselinesOf(scope: Scope, original: IslandFigures[]): Baseline[] {
  const weight = sumBy(scope.islands, (island) => island.weight);
  const isSleeve = ({ chains }: Scope['islands'][number]) => chains.every((chain) => hangsFromArm(scope, chain));
  // Nobody sees a sleeve in the T-pose, so its resting shape may move further, as long as the avatar's mean stays low.
  const sleeves = sumBy(scope.islands.filter(isSleeve), (island) => island.weight / weight);
  const sleeveShift = clamp(FIT.sleevesShift / sleeves, FIT.maxShift, FIT.maxSleeveShift);
  return original.map((figures, place) => ({
    swing: swingOf(figures),
    tangles: figures.tangles,
    drills: figures.drills,
    highRise: FIT.highRise,
    maxShift: isSleeve(scope.islands[place]) ? sleeveShift : FIT.maxShift,
    newArmPrice: isSleeve(scope.islands[place]) ? FIT.newSleeveArmPrice : FIT.newArmPrice,
    stake: (meanCut(figures) + (stakeOf(original) * scope.islands[place].weight) / weight) / 2,
  }));
}

/** The price of the number of changes in a setup, as a share of the avatar's cut. */
export function priceOf({ rig, free }: Scope, setup: Setup): number {
  const { value, wire, node, edit, collider } = FIT.priceOf;
  const chains = sumBy(free, (chain) => {
    const [own, original] = [setup.chains[chain], setupOf(rig).chains[chain]];
    if (own === original) return 0;
    const values = NUMBER_KEYS.filter((key) =>
      own.values.some((each, joint) => each[key] !== original.values[joint][key]),
    );
    const wires =
      own.groups.filter((group) => !original.groups.includes(group)).length +
      original.groups.filter((group) => !own.groups.includes(group)).length;
    return (
      value * values.length +
      wire * (wires + own.added.length) +
      node * (Object.keys(own.ends).length + Number(own.pivot !== undefined))
    );
  });
  const spheres = countSpheres(setup);
  // Each collider costs more than the last, so that the last few go to what needs them most.
  return chains + edit * Object.keys(setup.edits).length + collider * spheres * (1 + (spheres / FIT.fewColliders) ** 2);
}
