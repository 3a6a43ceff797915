// Fix clipping. The stages are: measure each island, search (propose, score, accept), write, and confirm on the whole mesh.

import type { MeshLimit } from '../measure/clipping/anatomy.ts';
import type { ClippingRow } from '../measure/clipping/rows.ts';
import { type AppName, runtimeOfApp } from '../sim/apps.ts';
import type { MotionSource } from '../sim/motions/index.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { sumBy } from '../util/arrays.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { rootOf } from '../vrm/rig.ts';
import { BestSetup } from './accept.ts';
import { type Assessment, assess, faultOf, gains, isGain, shiftOf, swingKept } from './confirm.ts';
import type { OpenPool } from './evaluator.ts';
import { eased, restored } from './moves/reverts.ts';
import { FIT } from './parameters/index.ts';
import { changedParts, type FitGroup, fitGroupsOf } from './parts.ts';
import { withoutRepeats } from './repeats.ts';
import { type Scope, scopeOf } from './scope.ts';
import type { IslandFigures } from './score.ts';
import { Search } from './search.ts';
import { countSpheres, type Setup, setupOf } from './setup.ts';
import { writeSetup } from './write.ts';

export interface FitOptions {
  /** Whether the author's values, colliders and chains may change. If not, it only adds colliders and sets hit radii. */
  adjust: boolean;
  /** The ids of the chains to fit. Without it, all are. */
  ids?: string[];
  /** The user's own motions, for the search to play too. */
  clips?: MotionSource[];
  /** The app to fit for. The fit plays as that does, and stays within its limits. */
  app?: AppName;
  /** How long to search, where not `FIT.work`. */
  work?: number;
}

/** Lengths are on a 1.6 m avatar, in centimetres but for `shift`. All come from motions that the search did not play. */
export interface FitFigures {
  /** The first is the one that the search plays. */
  cuts: { runtime: RuntimeName; rate: number; before: number; after: number }[];
  /** The line through the arms, in the first of those. */
  arms: { before: number; after: number };
  rise?: { before: number; after: number };
  /** The share of its swing that the cloth keeps, and the millimetres by which its resting shape moves. */
  swing: number;
  shift: number;
  /** How many colliders are new. */
  added: number;
}

export interface Fit {
  /** The document that came, unless `outcome` is `fitted`. */
  doc: VrmDocument;
  outcome: 'fitted' | 'hardlyClips' | 'noGain' | MeshLimit;
  figures?: FitFigures;
  /** What clips, part by part, in the document that came and in `doc`. */
  before: ClippingRow[];
  after: ClippingRow[];
}

/** Shares of the progress bar. The rest is for the check on the whole mesh. */
const [PREPARING, SEARCHING] = [0.15, 0.7];

/** The same file and options always give the same result. */
export async function fitClipping(
  original: VrmDocument,
  options: FitOptions,
  openPool: OpenPool,
  report: (done: number) => void = () => {},
): Promise<Fit> {
  const { adjust, ids, clips = [], app } = options;
  const runtime = runtimeOfApp(app, original.rig.version);
  const roots = ids && new Set(original.rig.chains.filter(({ id }) => ids.includes(id)).map(rootOf));
  const doc = adjust && !roots ? withoutRepeats(original, runtime) : original;
  const pool = openPool(doc, clips, runtime);
  const { limit, islands, triangles, skirtJoints } = await pool.survey();
  const scope = scopeOf(doc.rig, islands, adjust, roots, app);
  const parts = fitGroupsOf(scope);
  const untouched = { doc: original, before: [], after: [] };
  if (limit || parts.length === 0) return { ...untouched, outcome: limit ?? 'noCloth' };

  let done = 0;
  const advance = (to: number) => {
    done = Math.max(done, to);
    report(done);
  };
  advance(PREPARING / 2);
  const measure = (setup: Setup) => Promise.all(islands.map((_, island) => pool.measure(island, setup)));
  const asItCame = await measure(setupOf(doc.rig));
  const best = new BestSetup(scope, asItCame);
  if (best.stake * best.shareLeftIn(parts.flatMap((part) => part.islands)) < FIT.leastCut)
    return { ...untouched, outcome: 'hardlyClips' };
  // Preparing and checking take longer on a large mesh, so its search is shorter.
  const work = options.work ?? Math.max(FIT.leastWork, FIT.work - FIT.workOfTriangle * triangles);
  const search = new Search(scope, pool, best, work, (share) => advance(PREPARING + SEARCHING * share));
  let setup = await search.run();

  advance(PREPARING + SEARCHING);
  // The number of checks is not known yet, so the bar slows as it fills.
  const onStep = (share: number) => advance(done + share * (1 - done));
  const before = await assess(pool, original, runtime, onStep);
  const isSkirt = ({ chains }: FitGroup) =>
    chains.some((chain) => doc.rig.chains[chain].joints.some(({ node }) => skirtJoints.includes(node)));
  for (let check = 0; check < FIT.checks; check++) {
    const changed = changedParts(scope, parts, setup);
    if (changed.length === 0) break;
    const fitted = writeSetup(doc, setup);
    const after = await assess(pool, fitted, runtime, onStep);
    const keysOf = (some: FitGroup[]) => some.map(({ key }) => key);
    const fault = faultOf(before, after, scope.metre, keysOf(changed), keysOf(changed.filter(isSkirt)));
    if (fault === undefined) {
      // The check does not play the user's own motions, and a gain in those alone is worth keeping too.
      const helpsClips = async () => isGain(cutInClips(asItCame, clips), cutInClips(await measure(setup), clips));
      if (!gains(before, after) && !(clips.length > 0 && (await helpsClips()))) break;
      const figures = figuresOf(before, after, scope, setup);
      return {
        doc: fitted,
        outcome: 'fitted',
        figures,
        before: before.playbacks[0].parts,
        after: after.playbacks[0].parts,
      };
    }
    // A part at fault gets a second chance: a skirt is searched again on stricter terms, and any other part that lost
    // too much swing is eased. If that fails too, it is left as the author made it.
    const part = changed.find(({ key }) => key === fault) as FitGroup;
    let repaired = setup;
    if (check === 0 && isSkirt(part)) repaired = await search.repair(part);
    else if (check === 0 && swingKept(before, after) < FIT.allowedSwing) repaired = eased(scope, setup, part.chains);
    setup = repaired === setup ? restored(scope, setup, part.chains) : repaired;
  }
  const [{ cut, parts: left }] = before.playbacks;
  return { doc: original, outcome: cut < FIT.leastCut ? 'hardlyClips' : 'noGain', before: left, after: left };
}

/** The user's own motions are the last drills. */
const cutInClips = (figures: IslandFigures[], { length }: MotionSource[]) =>
  sumBy(
    figures.flatMap(({ drills }) => drills.slice(-length)),
    ({ cut }) => cut / length,
  );

const armsOf = ({ playbacks: [{ parts }] }: Assessment) => sumBy(parts, ({ arms }) => arms);

function figuresOf(before: Assessment, after: Assessment, { metre }: Scope, setup: Setup): FitFigures {
  return {
    cuts: before.playbacks.map(({ runtime, rate, cut }, i) => ({
      runtime,
      rate,
      before: cut,
      after: after.playbacks[i].cut,
    })),
    arms: { before: armsOf(before), after: armsOf(after) },
    rise: before.rise === undefined ? undefined : { before: before.rise, after: after.rise ?? 0 },
    swing: swingKept(before, after),
    shift: shiftOf(before, after, metre),
    added: countSpheres(setup),
  };
}
