// The clipping that can be seen, over whole motions. Lengths are centimetres on a 1.6 m avatar.

import { type Intersection, MIDDLE } from '../../mesh/intersector.ts';
import { SkinnedPoints } from '../../mesh/skinned-points.ts';
import { motionsFor } from '../../sim/motions/index.ts';
import { worldsOf } from '../../sim/pose.ts';
import { type Recording, record } from '../../sim/recording.ts';
import { Replay } from '../../sim/replay.ts';
import { conditionsOf, type Scenario, simulate } from '../../sim/scenario.ts';
import type { Conditions } from '../../sim/simulation.ts';
import { packMatrices } from '../../sim/solver/memory.ts';
import { groupBy, maxBy, sumBy } from '../../util/arrays.ts';
import { IDENTITY } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Rig } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { type Anatomy, anatomyOf, limitOf, type MeshLimit, unreadIn } from './anatomy.ts';
import { baredArea, coveredOf } from './bared.ts';
import { type CutKind, forEachCut } from './cut.ts';
import { MEASURE } from './parameters.ts';
import { frontHemOf, riseOf, seatedHipHeight } from './rise.ts';
import { forEachStretched, watchedEdgesOf } from './stretch.ts';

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
  /** Square centimetres of the body that a skirt hides as modelled, and that can be seen. A mean, as the next is. */
  bared: number;
  /** By the node of a joint: the share of all the cloth's edges that are its own, and stretched. */
  stretch: Record<number, number>;
  /** The highest that the hem stands, where there is a skirt and a scenario sits. */
  rise?: Rise;
  limit?: MeshLimit;
  /** The names of what cannot be read. */
  unread?: string[];
}

/**
 * The built-in motions that clipping is measured in. Talking is left out, as Sit and Look around move the same bones
 * further.
 */
export const movingMotions = (rig: Rig) => motionsFor(rig).filter((name) => name !== 'rest' && name !== 'talk');

export const recordScenario = (
  rig: Rig,
  scenario: Scenario | Conditions,
  perSecond: number = MEASURE.samplesPerSecond,
) => record(rig, conditionsOf(scenario), perSecond);

export const findClipping = (doc: VrmDocument, scenarios: Scenario[]): ClippingReport =>
  joinReports(
    scenarios.map((scenario) =>
      measureRecording(anatomyOf(doc), new Replay(doc.rig, scenario.runtime), recordScenario(doc.rig, scenario)),
    ),
  );

/** The report of one motion. The page, the command and the fit all measure with this. `watch` gets each segment. */
export function measureRecording(
  anatomy: Anatomy,
  replay: Replay,
  recording: Recording,
  watch?: (cut: Cut, segment: Intersection) => void,
): ClippingReport {
  const { rig, surface, nodes, scale } = anatomy;
  const report: ClippingReport = {
    cuts: [],
    bared: 0,
    stretch: {},
    limit: limitOf(anatomy),
    unread: unreadIn(anatomy.source),
  };
  if (report.limit === 'noCloth' || report.limit === 'partial') return report;
  const [hem, bones] = [new SkinnedPoints(surface, frontHemOf(anatomy)), bodyBones(rig.skeleton)];
  const rises: Rise[] = [];
  coveredOf(anatomy);
  watchedEdgesOf(anatomy);
  replay.play(recording, (world, sample, frame) => {
    const cuts = new Map<string, Cut>();
    forEachCut(anatomy, world, (kind, segment) => {
      const { a, b, length } = segment;
      const [node, bone] = [
        nodes[a.triangle],
        kind === 'body' || kind === 'arm' ? bones[nodes[b.triangle]] : undefined,
      ];
      const key = `${node} ${kind} ${bone}`;
      const cut = cuts.get(key) ?? { kind, node, bone, scenario: 0, frame, length: 0, mean: 0 };
      cuts.set(key, cut);
      cut.length += 100 * scale * length;
      cut.mean = cut.length / recording.samples;
      watch?.(cut, segment);
    });
    report.cuts.push(...cuts.values());
    report.bared += ((100 * scale) ** 2 * baredArea(anatomy, sample)) / recording.samples;
    forEachStretched(anatomy, (node, share) => {
      report.stretch[node] = (report.stretch[node] ?? 0) + share / recording.samples;
    });
    const hipHeight = hem.points.length > 0 ? seatedHipHeight(rig, world) : undefined;
    if (hipHeight !== undefined)
      rises.push({ height: 100 * scale * riseOf(hem.pose(world), hipHeight), scenario: 0, frame });
  });
  // The hem bounces as the avatar sits down, so the median stands for where it stays.
  return { ...report, rise: rises.sort((a, b) => a.height - b.height)[rises.length >> 1] };
}

/** Makes one report of those of single motions. Each motion weighs the same, however long it is. */
export function joinReports(reports: ClippingReport[]): ClippingReport {
  const rises = reports.flatMap(({ rise }, scenario) => (rise ? { ...rise, scenario } : []));
  const stretch: ClippingReport['stretch'] = {};
  for (const [node, share] of reports.flatMap((report) => Object.entries(report.stretch)))
    stretch[+node] = (stretch[+node] ?? 0) + share / reports.length;
  return {
    cuts: reports.flatMap(({ cuts }, scenario) =>
      cuts.map((cut) => ({ ...cut, scenario, mean: cut.mean / reports.length })),
    ),
    bared: sumBy(reports, ({ bared }) => bared / reports.length),
    stretch,
    rise: maxBy(rises, ({ height }) => height),
    limit: reports.find(({ limit }) => limit)?.limit,
    unread: reports.find(({ limit }) => limit)?.unread,
  };
}

export const stretchOf = ({ stretch }: ClippingReport) => sumBy(Object.values(stretch));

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
  const lines: CutLines = { body: [], arm: [], cloth: [], tangle: [] };
  forEachCut(anatomyOf(doc), world, (kind, { line }) => lines[kind].push(...line.subarray(0, MIDDLE)));
  return lines;
}
