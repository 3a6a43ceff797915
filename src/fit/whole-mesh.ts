// Measures one version of a file on the whole mesh, for the fit's last check.

import { anatomyOf } from '../measure/clipping/anatomy.ts';
import { meshesOf } from '../measure/clipping/cut-rules.ts';
import { type ClippingReport, measureRecording, recordScenario } from '../measure/clipping/report.ts';
import { markersOf, SwingMeter } from '../measure/clipping/swing.ts';
import { Replay } from '../sim/replay.ts';
import { DEFAULT_RATE, type RuntimeName } from '../sim/runtimes.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { FIT } from './parameters/index.ts';

/** `swing` is a mean in metres. */
export function playWhole(
  doc: VrmDocument,
  scenario: Scenario,
  perSecond: number,
): { report: ClippingReport; swing: number } {
  const anatomy = anatomyOf(doc);
  const { skirt, otherCloth } = meshesOf(anatomy);
  const replay = new Replay(doc.rig, scenario.runtime);
  const meter = new SwingMeter(
    markersOf(anatomy, [...skirt.skin.vertices, ...otherCloth.skin.vertices]),
    replay.settle(scenario.rate),
  );
  const recording = recordScenario(doc.rig, scenario, perSecond);
  let swing = 0;
  const report = measureRecording(doc, replay, recording, (world) => {
    swing += meter.measure(world) / recording.samples;
  });
  return { report, swing };
}

/** Where every vertex of the cloth comes to rest, at each of several moments. */
export function restingShape(doc: VrmDocument, runtime: RuntimeName): Float32Array {
  const { skirt, otherCloth } = meshesOf(anatomyOf(doc));
  const replay = new Replay(doc.rig, runtime);
  return Float32Array.from(
    FIT.restMoments.flatMap((seconds) => {
      const world = replay.settle(DEFAULT_RATE, seconds);
      return [skirt, otherCloth].flatMap(({ skin }) => [...skin.pose(world).points]);
    }),
  );
}
