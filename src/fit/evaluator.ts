// The part of the fit that needs the mesh. Each Worker of a pool holds one evaluator. Every answer depends only on the
// question, so it does not matter which Worker gives it.

import { anatomyOf, limitOf } from '../measure/clipping/anatomy.ts';
import type { MotionSource } from '../sim/motions/index.ts';
import { DEFAULT_RUNTIME, type RuntimeName } from '../sim/runtimes.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { applyPatch, type Patch } from '../vrm/patch.ts';
import { type IslandMeter, islandMeter, thoroughMeter } from './island-meter.ts';
import { type Island, islandsOf } from './islands.ts';
import { type Drill, poseBody } from './posed-body.ts';
import { measureIsland, type Race, race } from './race.ts';
import type { Setup } from './setup.ts';
import { playWhole, restingShape } from './whole-mesh.ts';

export class Evaluator {
  private readonly islands: Island[];
  private readonly drills: Drill[];
  private readonly meters: IslandMeter[] = [];

  /** `clips` are the user's own motions. */
  constructor(
    private readonly doc: VrmDocument,
    clips: MotionSource[],
    private readonly runtime = DEFAULT_RUNTIME,
  ) {
    this.islands = limitOf(anatomyOf(doc)) ? [] : islandsOf(doc);
    this.drills = this.islands.length > 0 ? poseBody(doc, clips, runtime) : [];
  }

  survey() {
    const anatomy = anatomyOf(this.doc);
    const skirtJoints = [...new Set(anatomy.skirt.map((triangle) => anatomy.nodes[triangle]))];
    return {
      limit: limitOf(anatomy),
      triangles: anatomy.nodes.length,
      skirtJoints,
      islands: this.islands.map(({ triangles: _, ...island }) => island),
    };
  }

  measure(island: number, setup: Setup, isThorough = false) {
    return measureIsland(this.meterOf(island, isThorough), setup);
  }

  race(entry: Race, isThorough = false) {
    return race(
      entry,
      entry.incumbents.map(({ island }) => this.meterOf(island, isThorough)),
    );
  }

  playWhole(patch: Patch, scenario: Scenario, perSecond: number) {
    return playWhole(applyPatch(this.doc.source, patch), scenario, perSecond);
  }

  restingShape(patch: Patch) {
    return restingShape(applyPatch(this.doc.source, patch), this.runtime);
  }

  private meterOf(island: number, isThorough: boolean): IslandMeter {
    this.meters[island] ??= islandMeter(this.doc, this.islands[island], this.drills, this.runtime);
    return isThorough ? thoroughMeter(this.meters[island]) : this.meters[island];
  }
}

/** Evaluators that answer side by side. */
export type EvaluatorPool = {
  [Name in keyof Evaluator]: (...args: Parameters<Evaluator[Name]>) => Promise<ReturnType<Evaluator[Name]>>;
};

/** Starts a pool on a document. Whoever hands this to the fit also stops the pool. */
export type OpenPool = (doc: VrmDocument, clips: MotionSource[], runtime: RuntimeName) => EvaluatorPool;
