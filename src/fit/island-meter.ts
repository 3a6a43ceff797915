// All that is prepared once to measure an island's trials.

import { type Anatomy, anatomyOf } from '../measure/clipping/anatomy.ts';
import { MEASURE } from '../measure/clipping/parameters.ts';
import { frontHemOf } from '../measure/clipping/rise.ts';
import { markersOf, SwingMeter } from '../measure/clipping/swing.ts';
import { indexedCornersOf, SkinnedMesh } from '../mesh/skinned-mesh.ts';
import { SkinnedPoints } from '../mesh/skinned-points.ts';
import { surfaceOf } from '../mesh/surface.ts';
import { Replay } from '../sim/replay.ts';
import { DEFAULT_RATE, type RuntimeName } from '../sim/runtimes.ts';
import { evenSample } from '../util/even-sample.ts';
import { memo } from '../util/memo.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Rig } from '../vrm/rig.ts';
import type { Island } from './islands.ts';
import { FIT } from './parameters/index.ts';
import type { Drill } from './posed-body.ts';
import { type Probes, probeSetsOf } from './probes.ts';
import { setupOf } from './setup.ts';
import { Trial } from './trial.ts';
import { trialRig } from './trial-rig.ts';

export interface IslandMeter {
  rig: Rig;
  runtime: RuntimeName;
  anatomy: Anatomy;
  island: Island;
  drills: Drill[];
  probeSets: Probes[];
  /** Some of a skirt's triangles, and their share of all. One frame in `every` is tested for tangle. */
  skirt?: { mesh: SkinnedMesh; share: number; every: number };
  isThorough?: boolean;
  hem: SkinnedPoints;
  /** Points that stand for its shape, and where they settle with nothing changed. */
  shape: SkinnedPoints;
  settled: Float32Array;
  swing: SwingMeter;
  /** The nodes that all these follow. */
  watched: number[];
  /** The author's colliders that it never comes near. Leaving them out makes a trial much quicker. */
  far: Set<number>;
}

function skirtSample({ source, skirt }: Anatomy, { triangles }: Island, count: number, every: number) {
  const all = new Set(skirt);
  const own = triangles.filter((t) => all.has(t));
  const sample = evenSample(own, count);
  if (own.length === 0) return undefined;
  return { mesh: new SkinnedMesh(source, sample, MEASURE.leafSize), share: sample.length / own.length, every };
}

/** The same meter, but testing more of a skirt for tangle, and in every frame. */
export const thoroughMeter = memo(
  (meter: IslandMeter): IslandMeter => ({
    ...meter,
    isThorough: true,
    skirt: skirtSample(meter.anatomy, meter.island, FIT.repairTriangles, 1),
  }),
);

export function islandMeter(doc: VrmDocument, island: Island, drills: Drill[], runtime: RuntimeName): IslandMeter {
  const { source, rig } = doc;
  const anatomy = anatomyOf(doc);
  const { triangles, chains } = island;
  const vertices = [...indexedCornersOf(source, triangles).vertices];
  const hem = vertices.filter((vertex) => frontHemOf(anatomy).has(vertex));

  const shape = new SkinnedPoints(surfaceOf(source), evenSample(vertices, FIT.shapePoints * chains.length));
  const watched = [...new SkinnedPoints(surfaceOf(source), vertices).nodes];
  const original = new Replay(trialRig(rig, chains, setupOf(rig), new Set()).rig, runtime, watched);
  const settled = original.settle(DEFAULT_RATE);
  const meter: IslandMeter = {
    rig,
    runtime,
    anatomy,
    island,
    drills,
    probeSets: probeSetsOf(anatomy, triangles, FIT.probes * chains.length ** FIT.probeGrowth),
    skirt: skirtSample(anatomy, island, FIT.tangleTriangles, FIT.tangleEvery),
    hem: new SkinnedPoints(surfaceOf(source), evenSample(hem, FIT.shapePoints)),
    shape,
    settled: shape.pose(settled).points.slice(),
    swing: new SwingMeter(markersOf(anatomy, vertices), settled),
    watched,
    far: new Set(),
  };

  const trial = new Trial(meter, setupOf(rig));
  for (const drill of drills.keys()) trial.play(drill);
  const isRound = (key: number) => rig.colliders[key].shape?.kind !== 'plane';
  const far = [...trial.gaps].flatMap(([key, gap]) =>
    gap * anatomy.scale > FIT.farCollider && isRound(key) ? key : [],
  );
  return { ...meter, far: new Set(far) };
}
