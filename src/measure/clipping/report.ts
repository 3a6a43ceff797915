// The clipping that can be seen, over whole motions. Lengths are centimetres on a 1.6 m avatar.

import { MIDDLE } from '../../mesh/intersector.ts';
import { SkinnedPoints } from '../../mesh/skinned-points.ts';
import { surfaceOf } from '../../mesh/surface.ts';
import { motionOf, motionsFor } from '../../sim/motions/index.ts';
import { worldsOf } from '../../sim/pose.ts';
import { type Recording, record } from '../../sim/recording.ts';
import { Replay } from '../../sim/replay.ts';
import { type Scenario, simulate } from '../../sim/scenario.ts';
import { packMatrices } from '../../sim/solver/memory.ts';
import { groupBy, maxBy, sumBy } from '../../util/arrays.ts';
import { IDENTITY } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Rig } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { anatomyOf, limitOf, type MeshLimit } from './anatomy.ts';
import { type CutKind, forEachCut } from './cut.ts';
import { MEASURE } from './parameters.ts';
import { frontHemOf, riseOf, seatedHipHeight } from './rise.ts';

/** One joint's cloth through one thing, at one moment. */
export interface Cut {
  kind: CutKind;
  /** The node of the joint, and the humanoid bone that its cloth goes through. */
  node: number;
  bone?: string;
  /** A place in the list of scenarios. */
  scenario: number;
  frame: number;
  /** The line's length at that moment, and what that adds to the mean over all the scenarios. */
  length: number;
  mean: number;
}

export interface Rise {
  height: number;
  scenario: number;
  frame: number;
}

export interface ClippingReport {
  cuts: Cut[];
  /** The highest that the hem stands, where there is a skirt and a scenario sits. */
  rise?: Rise;
  limit?: MeshLimit;
}

/**
 * The built-in motions that clipping is measured in. Talking is left out, as Sit and Look around move the same bones
 * further.
 */
export const movingMotions = (rig: Rig) => motionsFor(rig).filter((name) => name !== 'rest' && name !== 'talk');

export const recordScenario = (rig: Rig, scenario: Scenario, perSecond: number = MEASURE.samplesPerSecond) =>
  record(rig, { ...scenario, motion: motionOf(scenario.motion) }, perSecond);

export function findClipping(doc: VrmDocument, scenarios: Scenario[]): ClippingReport {
  return joinReports(
    scenarios.map((scenario) =>
      measureRecording(doc, new Replay(doc.rig, scenario.runtime), recordScenario(doc.rig, scenario)),
    ),
  );
}

/** The report of one motion. `alsoMeasure` gets each measured pose. */
export function measureRecording(
  doc: VrmDocument,
  replay: Replay,
  recording: Recording,
  alsoMeasure?: (world: Float64Array) => void,
): ClippingReport {
  const anatomy = anatomyOf(doc);
  const { nodes, scale } = anatomy;
  const [hem, bones] = [new SkinnedPoints(surfaceOf(doc.source), frontHemOf(anatomy)), bodyBones(doc.rig.skeleton)];
  const report: ClippingReport = { cuts: [], limit: limitOf(anatomy) };
  if (report.limit === 'noCloth' || report.limit === 'partial') return report;
  const rises: Rise[] = [];
  replay.play(recording, (world, _, frame) => {
    const cuts = new Map<string, Cut>();
    forEachCut(anatomy, world, (kind, { a, b, length }) => {
      const [node, bone] = [nodes[a.triangle], kind === 'tangle' ? undefined : bones[nodes[b.triangle]]];
      const key = `${node} ${kind} ${bone}`;
      const cut = cuts.get(key) ?? { kind, node, bone, scenario: 0, frame, length: 0, mean: 0 };
      cuts.set(key, cut);
      cut.length += 100 * scale * length;
      cut.mean = cut.length / recording.samples;
    });
    report.cuts.push(...cuts.values());
    const hipHeight = hem.points.length > 0 ? seatedHipHeight(doc.rig, world) : undefined;
    if (hipHeight !== undefined)
      rises.push({ height: 100 * scale * riseOf(hem.pose(world), hipHeight), scenario: 0, frame });
    alsoMeasure?.(world);
  });
  // The hem bounces as the avatar sits down, so the median stands for where it stays.
  return { ...report, rise: rises.sort((a, b) => a.height - b.height)[rises.length >> 1] };
}

/** Makes one report of those of single motions. Each motion weighs the same, however long it is. */
export function joinReports(reports: ClippingReport[]): ClippingReport {
  const rises = reports.flatMap(({ rise }, scenario) => (rise ? { ...rise, scenario } : []));
  return {
    cuts: reports.flatMap(({ cuts }, scenario) =>
      cuts.map((cut) => ({ ...cut, scenario, mean: cut.mean / reports.length })),
    ),
    rise: maxBy(rises, ({ height }) => height),
    limit: reports.find(({ limit }) => limit)?.limit,
  };
}

export const meanOf = (cuts: Cut[], kind: CutKind) => sumBy(cuts, (cut) => (cut.kind === kind ? cut.mean : 0));

/** The moment at which these cuts together are longest, as its longest cut with the length of them all. */
export function worstOf(cuts: Cut[]): Cut | undefined {
  const moments = [...groupBy(cuts, ({ scenario, frame }) => `${scenario} ${frame}`).values()].map((together) => ({
    ...(maxBy(together, ({ length }) => length) as Cut),
    length: sumBy(together, ({ length }) => length),
  }));
  return maxBy(moments, ({ length }) => length);
}

/** Six numbers a segment, in the space of what lies above the roots. */
export type CutLines = Record<CutKind, number[]>;

export function cutLinesAt(doc: VrmDocument, scenario: Scenario, frame: number): CutLines {
  const simulation = simulate(doc.rig, scenario);
  simulation.seek(frame);
  const world = packMatrices(worldsOf(doc.rig.skeleton, simulation.pose, IDENTITY));
  const lines: CutLines = { body: [], arm: [], tangle: [] };
  forEachCut(anatomyOf(doc), world, (kind, { line }) => lines[kind].push(...line.subarray(0, MIDDLE)));
  return lines;
}
