// Fix clipping: fits colliders and hit radii to the body, by simulation on the built-in motions.

import { motionOf } from '../../sim/motions/index.ts';
import { DEFAULT_RATE, RUNTIME_NAMES } from '../../sim/runtimes.ts';
import { groupBy } from '../../util/group-by.ts';
import { clamp } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Chain, Rig } from '../../vrm/rig.ts';
import type { ChainGroup } from '../chain-groups.ts';
import { chainGroupsOf } from '../chain-groups.ts';
import { anatomyOf, clothChains } from '../clipping/anatomy.ts';
import { record } from '../clipping/recording.ts';
import type { ClippingReport } from '../clipping/report.ts';
import { limitOf, movingMotions } from '../clipping/report.ts';
import { sampleOf } from '../clipping/trial.ts';
import type { Design } from './design.ts';
import { applyDesign, countBumpers } from './design.ts';
import { Scorer } from './scorer.ts';
import { search } from './search.ts';
import { reachFinder, strandsOf } from './strands.ts';
import type { Figures, Leftover } from './verdict.ts';
import { compareFit } from './verdict.ts';

export interface Fit {
  /** The document that came, unless `outcome` is `fitted`. */
  doc: VrmDocument;
  outcome: 'fitted' | 'hardlyClips' | 'noGain' | NonNullable<ClippingReport['limit']>;
  /** How many colliders are new. */
  added: number;
  figures?: Figures;
  leftovers: Leftover[];
}

const MOST_COLLIDERS = 48;
/** In the units of `Scorer.work`: about ten seconds. */
const WORK = 6e7;
const MOST_CLUSTERS = 12;
/** In body sizes: a mean depth below this is not worth a change. It is 0.002 mm on a usual avatar. */
const HARDLY = 2.5e-6;
/** The mean depth of an avatar with no colliders, in body sizes. */
const USUAL = 1.5e-4;
/** In body sizes: 10 mm on a 1.6 m avatar. */
const MOST_SHIFT = 0.0115;
const LEAST_SWING = 0.7;

/** `ids` names the chains to fit; without it, all. The same file always gives the same result. */
export function fitColliders(doc: VrmDocument, ids?: string[], report: (done: number) => void = () => {}): Fit {
  const { rig } = doc;
  const anatomy = anatomyOf(doc);
  const untouched = { doc, added: 0, leftovers: [] };
  const limit = limitOf(anatomy);
  if (limit) return { ...untouched, outcome: limit };

  // In 0.x a bone group shares its wiring, so it is fitted whole.
  const springs = new Set(clothChains(rig).flatMap(({ id, spring }) => (!ids || ids.includes(id) ? spring : [])));
  const chains = clothChains(rig).filter(({ spring }) => springs.has(spring));
  const recordings = movingMotions(rig).map((name) =>
    record(anatomy, rig, { runtime: 'spec', rate: DEFAULT_RATE, motion: motionOf(name), warmUp: 0.7 }, 6),
  );
  const clusters = clustersOf(rig, chains).map(({ name, members }) => {
    const own = { ...rig, chains: members };
    const scorer = new Scorer(own, anatomy, recordings);
    const [trial] = scorer.trials;
    trial.settle(DEFAULT_RATE);
    return {
      scorer,
      cluster: {
        name,
        rig: own,
        anatomy,
        strands: strandsOf(own, anatomy, trial.solver),
        reach: reachFinder(recordings),
      },
    };
  });
  const vertices = sampleOf(anatomy, chains, Infinity).length;
  if (vertices === 0) return { ...untouched, outcome: 'noCloth' };
  const weight = clusters.reduce((sum, { scorer }) => sum + scorer.weight, 0);
  if (weight / vertices < HARDLY * anatomy.size) return { ...untouched, outcome: 'hardlyClips' };

  const queue = clusters
    .filter(({ scorer }) => scorer.weight > 0.004 * weight)
    .sort((a, b) => b.scorer.weight - a.scorer.weight)
    .slice(0, MOST_CLUSTERS);
  const designs: Design[] = [];
  let spent = 0;
  queue.forEach(({ cluster, scorer }, place) => {
    const due = scorer.weight ** 0.6 / queue.slice(place).reduce((sum, each) => sum + each.scorer.weight ** 0.6, 0);
    const { groups } = merged(designs);
    const work = due * Math.max(0, WORK - spent);
    const design = search(cluster, scorer, {
      work,
      colliders: Math.round(due * (MOST_COLLIDERS - countBumpers(groups))),
      price: (0.0006 * weight) / scorer.weight,
      // An avatar that clips little gets fewer colliders as a precaution.
      leastCover: 0.006 * clamp(Math.sqrt((USUAL * anatomy.size * vertices) / weight), 1, 3),
      lendable: groups,
      report: (done) => report(0.1 + (0.8 * Math.min(WORK, spent + Math.min(1, done) * work)) / WORK),
    });
    spent += scorer.work;
    if (design) designs.push(design);
  });

  // Alone, a cluster does not feel the chains that carry it. If the whole turns out worse, the smaller ones are let go.
  const chosen = new Set(chains.map(({ id }) => id));
  for (; designs.length > 0; designs.pop()) {
    report(0.9);
    const design = merged(designs);
    const fitted = applyDesign(doc, design);
    const { figures, leftovers } = compareFit(anatomy, rig, fitted.rig, chosen, recordings);
    const isBetter = RUNTIME_NAMES.every((runtime) => figures.after[runtime] <= figures.before[runtime]);
    if (isBetter && figures.swing >= LEAST_SWING && figures.shift <= MOST_SHIFT * anatomy.size) {
      return { doc: fitted, outcome: 'fitted', added: countBumpers(design.groups), figures, leftovers };
    }
  }
  return { ...untouched, outcome: 'noGain', ...compareFit(anatomy, rig, rig, chosen, recordings) };
}

/** The outliner's rows, but with each 0.x bone group in one of them. */
function clustersOf(rig: Rig, chains: Chain[]): { name: string; members: Chain[] }[] {
  const rows = new Map(
    chainGroupsOf(rig)
      .toReversed()
      .flatMap((row) => row.chains.map(({ spring }) => [spring, row])),
  );
  return [...groupBy(chains, ({ spring }) => rows.get(spring) as ChainGroup)].map(([{ name }, members]) => ({
    name,
    members,
  }));
}

/** A group that several clusters use is listed once, with all their springs. */
function merged(designs: Design[]): Design {
  const alike = groupBy(
    designs.flatMap(({ groups }) => groups),
    ({ bumpers }) => bumpers,
  );
  return {
    groups: [...alike.values()].map((uses) => ({ ...uses[0], users: uses.flatMap(({ users }) => users) })),
    hitRadii: new Map(designs.flatMap(({ hitRadii }) => [...hitRadii])),
  };
}
