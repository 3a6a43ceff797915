// How deep the cloth's vertices go into the body, whether that can be seen or not. `measure` prints it as `clippingMm`.

import type { Scenario } from '../../../sim/scenario.ts';
import { evenSample } from '../../../util/even-sample.ts';
import type { VrmDocument } from '../../../vrm/document.ts';
import { drivingJoints } from '../../driving-joints.ts';
import { SkinnedPoints } from '../../mesh/skinned-points.ts';
import { DEPTH } from '../parameters.ts';
import { Replay } from '../replay.ts';
import { recordScenario } from '../report.ts';
import { solidBodyOf } from './body-parts.ts';
import { DepthProbe } from './probe.ts';

export interface DeepestClip {
  /** Metres. */
  depth: number;
  /** The humanoid bone that it goes into, where that part of the body has one. */
  bone?: string;
  /** A place in the list of scenarios. */
  scenario: number;
  frame: number;
}

/** By the id of each chain that clips. */
export function deepestClips(doc: VrmDocument, scenarios: Scenario[]): Map<string, DeepestClip> {
  const body = solidBodyOf(doc);
  const sample = evenSample(
    [...body.vertices.keys()].sort((a, b) => body.joints[a] - body.joints[b]),
    DEPTH.vertices,
  );
  const cloth = new SkinnedPoints(
    doc.source,
    sample.map((place) => body.vertices[place]),
  );
  const probe = new DepthProbe(body, doc.rig.skeleton);
  const deepest = new Map<string, DeepestClip>();
  for (const [index, scenario] of sample.length > 0 ? scenarios.entries() : []) {
    new Replay(doc.rig, scenario.runtime).play(
      recordScenario(doc.rig, scenario, DEPTH.samplesPerSecond),
      (world, _, frame) => {
        probe.forEachInside(world, cloth.pose(world).points, (point, depth, part) => {
          const id = drivingJoints(doc.rig)[body.joints[sample[point]]]?.chain.id ?? '';
          if (depth > (deepest.get(id)?.depth ?? 0))
            deepest.set(id, { depth, bone: body.parts[part].bone, scenario: index, frame });
        });
      },
    );
  }
  return deepest;
}
