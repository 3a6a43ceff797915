// The part of the fit that needs the mesh. Each Worker of a pool holds one evaluator. Every answer depends only on the
// question, so it does not matter which Worker gives it.

import { findingsOf } from '../checks/findings.ts';
import { allSkirtChains, anatomyOf, CLOTH, limitOf, unreadIn } from '../measure/clipping/anatomy.ts';
import { MEASURE } from '../measure/clipping/parameters.ts';
import { type ClippingReport, measureRecording, recordScenario } from '../measure/clipping/report.ts';
import { swingOf } from '../measure/clipping/swing.ts';
import { drivingJoints } from '../measure/driving-joints.ts';
import { partOfChain } from '../measure/parts.ts';
import { cornersAt, pointAt } from '../mesh/surface.ts';
import { bodySpheres } from '../rigging/body-spheres.ts';
import { garmentOf } from '../rigging/skirt/garment.ts';
import { rebuildSkirt, recipeFor } from '../rigging/skirt/index.ts';
import { type AppName, roomIn } from '../sim/apps.ts';
import { bodyOf } from '../sim/body.ts';
import { type MotionName, type MotionSource, motionOf } from '../sim/motions/index.ts';
import type { Motion } from '../sim/motions/motion.ts';
import { Replay } from '../sim/replay.ts';
import type { Playback } from '../sim/runtimes.ts';
import { groupBy, sumBy } from '../util/arrays.ts';
import { evenSample } from '../util/even-sample.ts';
import { distance } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { isOnArm } from '../vrm/humanoid.ts';
import { isSkirtNode } from '../vrm/own-nodes.ts';
import { patchOf } from '../vrm/patch.ts';
import { type Chain, indexOf, rootOf } from '../vrm/rig.ts';
import { bodyBones } from '../vrm/skeleton.ts';
import { watchContacts } from './contacts.ts';
import { dance } from './dances.ts';
import { liveliestPart } from './excerpt.ts';
import { type Figures, figuresByPart, SKIRT_KEY } from './figures.ts';
import { FIT } from './parameters.ts';
import { applyPlan, changesAnything, type Plan } from './plan.ts';
import { withoutRepeats } from './repeats.ts';

/** A dance by its seed, a built-in motion, or one of the user's by its place: all of it, or its liveliest part. */
export type Trial = { dance: number } | { builtIn: MotionName } | { clip: number; isWhole?: boolean };

export interface EvaluatorSettings extends Playback {
  /** The user's own motions. */
  clips: MotionSource[];
  /** Whether a plan that changes anything also lists each 0.x chain once. */
  dropsRepeats: boolean;
}

/** Seconds in which the body eases into a dance. They start standing, so it is short. */
const WARM_UP = 0.6;
/** The vertices that stand for a part when its swing is measured. */
const SWING_VERTICES = 200;

export class Evaluator {
  private readonly partKeys: Map<number, string>;
  /** The document that plans are applied to. */
  private readonly base: VrmDocument;
  private original?: ReturnType<typeof swingOf>;
  private last?: { key: string; doc: VrmDocument };
  /** The vertices that swing, by part. */
  private readonly vertices: Map<string, number[]>;
  /** Finding it goes through the whole motion, and every plan plays it. */
  private readonly excerptOf = memo((whole: Motion) => liveliestPart(whole, bodyOf(this.doc.rig)));

  constructor(
    private readonly doc: VrmDocument,
    private readonly settings: EvaluatorSettings,
  ) {
    this.base = settings.dropsRepeats ? withoutRepeats(doc, settings.runtime) : doc;
    const skirt = new Set(allSkirtChains(doc.rig));
    const keyOf = (chain: Chain) => (skirt.has(chain) ? SKIRT_KEY : partOfChain(doc.rig, chain).key);
    this.partKeys = new Map(doc.rig.chains.map((chain) => [rootOf(chain), keyOf(chain)]));
    const anatomy = anatomyOf(doc);
    const { surface, vertexJoints } = anatomy;
    const corners = new Set(CLOTH.flatMap((kind) => anatomy[kind].flatMap((t) => cornersAt(surface.triangles, t))));
    const swinging = [...corners].filter((vertex) => vertexJoints[vertex] >= 0);
    this.vertices = groupBy(swinging, (vertex) => this.partKeyOf(doc, vertexJoints[vertex]));
  }

  /** The parts that move cloth, the body's shape, the recipe for the skirt, and the guards that the app has room for. */
  survey(mayRebuild: boolean, chains?: number, app?: AppName) {
    const { doc } = this;
    const anatomy = anatomyOf(doc);
    const limit = limitOf(anatomy);
    const roots = groupBy(this.partKeys.keys(), (root) => this.partKeys.get(root));
    // A garment with no bones gets them only where the user asks for that.
    const { recipe, obstacle } =
      mayRebuild && !limit && !garmentOf(this.base)?.still
        ? recipeFor(this.base, chains, app)
        : { recipe: undefined, obstacle: undefined };
    const rooms = [doc, ...(recipe ? [rebuildSkirt(this.base, recipe)] : [])].map(({ rig }) => roomIn(app, rig));
    return {
      limit,
      unread: unreadIn(doc.source),
      triangles: anatomy.nodes.length,
      parts: [...this.vertices.keys()].map((key) => {
        const own = roots.get(key) ?? [];
        return { key, roots: own, isSleeve: own.every((root) => isOnArm(bodyBones(doc.rig.skeleton)[root])) };
      }),
      body: limit ? [] : bodySpheres(doc).flatMap(({ spheres }) => spheres),
      obstacle,
      recipe,
      room: Math.max(0, Math.min(...rooms.flatMap(({ colliders, nodes }) => [colliders, nodes]))),
    };
  }

  /** `thinning` is the share of the usual frames that are measured. */
  play(plan: Plan, trial: Trial, playback: Playback, thinning: number) {
    const doc = this.docOf(plan);
    const [motion, perSecond] = this.motionFor(trial);
    const warmUp = 'dance' in trial ? WARM_UP : undefined;
    const recording = recordScenario(doc.rig, { ...playback, motion, warmUp }, thinning * perSecond);
    const replay = new Replay(doc.rig, playback.runtime);
    const { watch, contacts } = watchContacts(doc, replay.world);
    const report: ClippingReport = measureRecording(anatomyOf(doc), replay, recording, watch);
    const figures: Record<string, Figures> = figuresByPart(report, (node) => this.partKeyOf(doc, node));
    return { report, figures, contacts: contacts() };
  }

  /** For each part, on a 1.6 m avatar: the centimetres that it swings, and the millimetres by which its resting shape has moved. */
  swing(plan: Plan) {
    const playback = this.settings;
    const [{ scale }, parts] = [anatomyOf(this.doc), [...this.vertices]];
    const samples = parts.map(([, all]) => evenSample(all, SWING_VERTICES));
    this.original ??= swingOf(this.doc, samples.flat(), playback);
    const [before, after] = [this.original, swingOf(this.docOf(plan), samples.flat(), playback)];
    let first = 0;
    return Object.fromEntries(
      parts.map(([key, { length: vertices }], i) => {
        const own = samples[i].map(() => first++);
        const mean = (amountOf: (at: number) => number) => (scale * sumBy(own, amountOf)) / own.length;
        const shift = 1000 * mean((at) => distance(pointAt(before.settled, at), pointAt(after.settled, at)));
        const [was, is] = [before, after].map(({ swing }) => 100 * mean((at) => swing[at]));
        return [key, { was, is, shift, vertices }];
      }),
    );
  }

  /** Each warning and error of the checks, with the parts that it is about. */
  warnings(plan: Plan) {
    const doc = this.docOf(plan);
    const { chains, joints } = indexOf(doc.rig);
    return findingsOf(doc, this.settings.runtime)
      .filter(({ severity }) => severity !== 'note')
      .map(({ key, ids }) => {
        const own = ids.flatMap((id) => chains.get(id) ?? joints.get(id)?.chain ?? []);
        return { key, parts: own.map((chain) => this.partKeyOf(doc, rootOf(chain))) };
      });
  }

  patch(plan: Plan) {
    return patchOf(this.docOf(plan));
  }

  private motionFor(trial: Trial) {
    if ('dance' in trial) return [dance(trial.dance), FIT.samplesPerSecond] as const;
    if ('builtIn' in trial) return [motionOf(trial.builtIn), MEASURE.samplesPerSecond] as const;
    const whole = motionOf(this.settings.clips[trial.clip]);
    const motion = trial.isWhole ? whole : this.excerptOf(whole);
    return [motion, Math.min(MEASURE.samplesPerSecond, FIT.clipSamples / motion.duration)] as const;
  }

  private docOf(plan: Plan): VrmDocument {
    if (!plan.some(changesAnything)) return this.doc;
    const key = JSON.stringify(plan);
    if (this.last?.key !== key) this.last = { key, doc: applyPlan(this.base, plan, this.settings.runtime) };
    return this.last.doc;
  }

  private partKeyOf({ rig }: VrmDocument, node: number): string {
    const chain = drivingJoints(rig)[node]?.chain;
    return (!isSkirtNode(rig.skeleton, node) && chain && this.partKeys.get(rootOf(chain))) || SKIRT_KEY;
  }
}

/** Evaluators that answer side by side. */
export type EvaluatorPool = {
  [Name in keyof Evaluator]: (...args: Parameters<Evaluator[Name]>) => Promise<ReturnType<Evaluator[Name]>>;
};

/** Starts a pool on a document. Whoever hands this to the fit also stops the pool. */
export type OpenPool = (doc: VrmDocument, settings: EvaluatorSettings) => EvaluatorPool;
