// Fix clipping. It constructs guards and a rebuilt skirt, compares a few variants of each, and confirms the best.

import type { MeshLimit } from '../measure/clipping/anatomy.ts';
import { joinReports } from '../measure/clipping/report.ts';
import { type ClippingRow, clippingRows } from '../measure/clipping/rows.ts';
import type { Feel } from '../rigging/feels/parameters.ts';
import type { SkirtObstacle } from '../rigging/skirt/index.ts';
import { APPS, type AppName, runtimeOfApp } from '../sim/apps.ts';
import type { MotionSource } from '../sim/motions/index.ts';
import { DEFAULT_RATE, type Playback } from '../sim/runtimes.ts';
import { clamp } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { applyPatch } from '../vrm/patch.ts';
import { rootOf } from '../vrm/rig.ts';
import { type Comparison, checkSize, confirm } from './confirm.ts';
import type { OpenPool } from './evaluator.ts';
import { SKIRT_KEY } from './figures.ts';
import { FIT } from './parameters.ts';
import { changesAnything } from './plan.ts';
import { search, searchSize } from './search.ts';
import type { Session } from './session.ts';
import { type FitFigures, summarise } from './summary.ts';
import type { FitMode } from './words.ts';

/** The runtime and the rate are the app's, unless they are given. */
export interface FitOptions extends Partial<Playback> {
  mode: FitMode;
  /** The ids of the chains to fit. Without it, all are. */
  ids?: string[];
  /** The user's own motions. */
  clips?: MotionSource[];
  /** The fit stays within this app's limits. */
  app?: AppName;
  /** The chains of a rebuilt skirt. */
  chains?: number;
  /** The feels that chains were given, by their ids. The fix keeps them. */
  feels?: Record<string, Feel>;
  /** Picks the dances. */
  seed?: number;
  /** The share of the usual frames to measure. */
  effort?: number;
}

export interface Fit {
  /** The document that came, unless `outcome` is `fitted`. */
  doc: VrmDocument;
  outcome: 'fitted' | 'hardlyClips' | 'noGain' | MeshLimit;
  /** The names of what cannot be read. */
  unread?: string[];
  /** Where the skirt could have been rebuilt: whether it was, or the author's was better, or why it cannot be. */
  skirt?: 'rebuilt' | 'kept' | SkirtObstacle;
  figures?: FitFigures;
  /** What clips in the built-in motions, part by part, in the document that came and in `doc`. */
  before: ClippingRow[];
  after: ClippingRow[];
}

/** The same file and options always give the same result, on any number of cores. */
export async function fitClipping(
  original: VrmDocument,
  options: FitOptions,
  openPool: OpenPool,
  report: (done: number) => void = () => {},
): Promise<Fit> {
  const { mode, ids, clips = [], app, seed = 0, effort = 1 } = options;
  const { runtime = runtimeOfApp(app, original.rig.version), rate = (app && APPS[app].rate) ?? DEFAULT_RATE } = options;
  const chosen = new Set(original.rig.chains.filter(({ id }) => ids?.includes(id) ?? true).map(rootOf));
  const feels = new Map(original.rig.chains.map((chain) => [rootOf(chain), options.feels?.[chain.id]]));
  const pool = openPool(original, { clips, runtime, rate, dropsRepeats: mode !== 'colliders' && !ids });
  const { limit, unread, triangles, obstacle, room, ...survey } = await pool.survey(
    mode === 'bones',
    options.chains,
    app,
  );
  const parts = survey.parts
    .map((part) => ({ ...part, roots: part.roots.filter((root) => chosen.has(root)) }))
    .filter(({ roots }) => roots.length > 0)
    .map((part) => ({ ...part, feel: part.roots.map((root) => feels.get(root)).find(Boolean) }));
  const untouched = { doc: original, before: [], after: [] };
  if (limit || parts.length === 0) return { ...untouched, outcome: limit ?? 'noCloth', unread };

  const setting = { rig: original.rig, playback: { runtime, rate }, clips: clips.length };
  const size = searchSize(setting) + checkSize(setting);
  let played = 0;
  const session: Session = {
    ...survey,
    ...setting,
    pool,
    mode,
    parts,
    seed,
    mostGuards: Math.min(FIT.mostGuards[mode], room),
    thinning: effort * clamp(FIT.usualTriangles / triangles, FIT.leastThinning, 1),
    // A plan that fails its check takes more trials, so the bar slows near its end.
    advance: () => report(++played < size ? (0.95 * played) / size : 1 - 0.05 * (size / played)),
  };
  const ranked = await search(session);
  if (!ranked) return { ...untouched, outcome: 'hardlyClips' };
  const { plan, comparisons } = await confirm(session, ranked);

  const hasSkirt = mode === 'bones' && parts.some(({ key }) => key === SKIRT_KEY) && obstacle !== 'noSkirt';
  const skirt = hasSkirt ? (obstacle ?? (plan.some(({ recipe }) => recipe) ? 'rebuilt' : 'kept')) : undefined;
  const builtIn = comparisons.find(({ kind }) => kind === 'builtIn') as Comparison;
  const before = clippingRows(original.rig, joinReports(builtIn.before.reports));
  if (!plan.some(changesAnything)) return { doc: original, outcome: 'noGain', skirt, before, after: before };
  const fitted = applyPatch(original.source, await pool.patch(plan));
  return {
    doc: fitted,
    outcome: 'fitted',
    skirt,
    figures: summarise(comparisons, await pool.swing(plan)),
    before,
    after: clippingRows(fitted.rig, joinReports(builtIn.after.reports)),
  };
}
