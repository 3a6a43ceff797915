// Where the swinging mesh goes into the body.

import { motionOf, motionsFor } from '../../sim/motions/index.ts';
import type { Scenario } from '../../sim/scenario.ts';
import type { Conditions } from '../../sim/simulation.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Rig } from '../../vrm/rig.ts';
import { drivingJoints } from '../driving-joints.ts';
import { surfaceOf } from '../mesh/surface.ts';
import type { Anatomy } from './anatomy.ts';
import { anatomyOf } from './anatomy.ts';
import { found } from './posed-body.ts';
import { record } from './recording.ts';
import { sampleOf, Trial } from './trial.ts';

/** One spring in one part of the body, during one motion. */
export interface Clash {
  /** The chain's id. */
  id: string;
  /** The humanoid bone, where the part has one. */
  bone?: string;
  /** A place in the list of takes. */
  scenario: number;
  /** Metres at the deepest, the frame of that, and the node of the joint that moves the vertex. */
  deepest: number;
  frame: number;
  node: number;
  /** Its share of the mean depth, in metres. */
  mean: number;
}

export interface ClippingReport {
  /** Worst first. */
  clashes: Clash[];
  /** Metres: the mean over swinging vertices and frames. */
  mean: number;
  /** For each take, the frames that clip, each with its deepest vertex's depth. */
  moments: [frame: number, depth: number][][];
  /** Why there is nothing to measure, or not everything. */
  limit?: 'noCloth' | 'noBody' | 'partial';
}

const MOST_VERTICES = 5000;
const MEASURES_A_SECOND = 20;

/** The built-in motions that move this rig. */
export const movingMotions = (rig: Rig) => motionsFor(rig).filter((name) => name !== 'rest');

export function limitOf({ vertices, parts, surface }: Anatomy): ClippingReport['limit'] {
  if (!surface.isWhole) return 'partial';
  return vertices.length === 0 ? 'noCloth' : parts.every(({ reach }) => reach < 0) ? 'noBody' : undefined;
}

const conditionsOf = (scenario: Scenario): Conditions => ({ ...scenario, motion: motionOf(scenario.motion) });

export function findClipping(doc: VrmDocument, scenarios: Scenario[], report?: (done: number) => void): ClippingReport {
  const { rig } = doc;
  const anatomy = anatomyOf(doc);
  const sample = sampleOf(anatomy, rig.chains, MOST_VERTICES);
  const clashes = new Map<string, Clash>();
  let mean = 0;
  const moments = scenarios.map((scenario, index) => {
    report?.(index / scenarios.length);
    const recording = record(
      anatomy,
      rig,
      conditionsOf(scenario),
      Math.max(1, Math.round(scenario.rate / MEASURES_A_SECOND)),
    );
    const weight =
      1 / (scenarios.length * sample.length * recording.steps.filter(({ placements }) => placements).length);
    const frames = new Map<number, number>();
    const outcome = new Trial(anatomy, rig, scenario.runtime, sample).play(recording, (frame, vertex, depth) => {
      const node = anatomy.heads[vertex];
      const [id, { bone }] = [drivingJoints(rig)[node]?.chain.id ?? '', anatomy.parts[found[0]]];
      const key = `${id} ${bone} ${index}`;
      const clash = clashes.get(key) ?? { id, bone, scenario: index, deepest: 0, frame, node, mean: 0 };
      clashes.set(key, clash);
      clash.mean += weight * depth;
      if (depth > clash.deepest) Object.assign(clash, { deepest: depth, frame, node });
      frames.set(frame, Math.max(depth, frames.get(frame) ?? 0));
    });
    mean += outcome.depth / scenarios.length;
    return [...frames];
  });
  return {
    clashes: [...clashes.values()].sort((a, b) => b.deepest - a.deepest),
    mean,
    moments,
    limit: limitOf(anatomy),
  };
}

/** The vertices of one primitive that clip, each with its depth in metres. */
export interface Stain {
  node: number;
  primitive: number;
  depths: Map<number, number>;
}

export function stainsAt(doc: VrmDocument, scenario: Scenario, frame: number): Stain[] {
  const all = [...depthsAt(doc, scenario, frame)];
  return surfaceOf(doc.source).parts.map(({ node, primitive, first, count }) => {
    const own = all.filter(([vertex]) => vertex >= first && vertex < first + count);
    return { node, primitive, depths: new Map(own.map(([vertex, depth]) => [vertex - first, depth])) };
  });
}

/** Metres of depth at one frame, for each vertex of the surface that clips. */
export function depthsAt(doc: VrmDocument, scenario: Scenario, frame: number): Map<number, number> {
  const anatomy = anatomyOf(doc);
  const depths = new Map<number, number>();
  const trial = new Trial(anatomy, doc.rig, scenario.runtime, sampleOf(anatomy, doc.rig.chains, Infinity));
  trial.play(record(anatomy, doc.rig, conditionsOf(scenario), frame + 1, frame), (_, vertex, depth) =>
    depths.set(anatomy.vertices[vertex], depth),
  );
  return depths;
}
