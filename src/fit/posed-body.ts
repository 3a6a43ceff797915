// The body in every measured frame of the search's motions. No trial changes it, so it is posed once.

import { type Anatomy, anatomyOf } from '../measure/clipping/anatomy.ts';
import { meshesOf, visibilityOf } from '../measure/clipping/cut-rules.ts';
import { MEASURE } from '../measure/clipping/parameters.ts';
import { seatedHipHeight, thighAngles } from '../measure/clipping/rise.ts';
import { centerOf } from '../mesh/bvh.ts';
import { SkinnedMesh } from '../mesh/skinned-mesh.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from '../mesh/surface.ts';
import { bodyOf } from '../sim/body.ts';
import { type MotionSource, motionOf } from '../sim/motions/index.ts';
import type { Motion } from '../sim/motions/motion.ts';
import { record, type StoredRecording, stored } from '../sim/recording.ts';
import { Replay } from '../sim/replay.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { DEFAULT_RATE } from '../sim/runtimes.ts';
import { add, cross, distance, multiplyScalar, normalize, sub, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { bodyBones } from '../vrm/skeleton.ts';
import { BodyField } from './body-field.ts';
import { COARSE_DRILLS, DRILLS, RIGID_DRILLS } from './drills.ts';
import { liveliestPart } from './excerpt.ts';
import { FIT } from './parameters/index.ts';

export interface BodyFrame {
  drill: number;
  field: BodyField;
  world: Float64Array;
  /** The hip joints' height, if the avatar sits. */
  seat: number | undefined;
  /** Whether a thigh is raised far enough to fold a skirt. */
  isFolded: boolean;
}

export interface Drill {
  recording: StoredRecording;
  frames: BodyFrame[];
}

/** `clips` are the user's own motions, which are played beside the drills. */
export function poseBody(doc: VrmDocument, clips: MotionSource[], runtime: RuntimeName): Drill[] {
  const { rig } = doc;
  const anatomy = anatomyOf(doc);
  const visibility = visibilityOf(anatomy);
  const mesh = new SkinnedMesh(doc.source, outerTriangles(anatomy), MEASURE.leafSize);
  inflate(anatomy, mesh);
  const atUsualRate = (motion: Motion) => ({ motion, rate: DEFAULT_RATE });
  const motions = bodyOf(rig).isHumanoid
    ? [
        ...DRILLS.map(atUsualRate),
        ...COARSE_DRILLS.map((motion) => ({ motion, rate: FIT.coarseRate })),
        ...clips.map((clip) => atUsualRate(liveliestPart(motionOf(clip), bodyOf(rig)))),
      ]
    : RIGID_DRILLS.map(atUsualRate);
  const replay = new Replay(rig, runtime);
  return motions.map(({ motion, rate }, drill) => {
    const conditions = { runtime, rate, motion, warmUp: FIT.warmUp } as const;
    const recording = stored(
      record(rig, conditions, Math.min(FIT.samplesPerSecond, FIT.clipSamples / motion.duration)),
    );
    const frames: BodyFrame[] = [];
    replay.play(recording, (world) => {
      frames.push({
        drill,
        field: new BodyField(mesh.pose(world).snapshot(), visibility, anatomy.scale),
        world: world.slice(),
        seat: seatedHipHeight(rig, world),
        isFolded: thighAngles(rig, world).some((angle) => angle > FIT.tangleAngle),
      });
    });
    return { recording, frames };
  });
}

/** Leaves out skin under clothes, the scalp under still hair, and the inside of the mouth. */
function outerTriangles(anatomy: Anatomy): number[] {
  const { body, stillHair } = meshesOf(anatomy);
  const occluders = [body.reset(), stillHair.reset()];
  const visibility = visibilityOf(anatomy);
  const seen = Array.from(body.skin.vertices, (_, point) => visibility.isSeen(body.points, 3 * point, occluders));
  const { triangles, corners } = body.bvh;
  return [...triangles].filter(
    (_, place) =>
      corners.subarray(3 * place, 3 * place + 3).some((offset) => seen[offset / 3]) ||
      visibility.isSeen(centerOf(body, place), 0, occluders),
  );
}

/**
 * Swells the shoulders and chest a little, so that hair which only just clears them in the drills also clears them in
 * other motions. The head is left as it is, since bangs are modelled against it, and so are the hips, where a skirt begins.
 */
function inflate({ source, welds, scale, nodes }: Anatomy, { bvh, skin }: SkinnedMesh): void {
  const { positions, triangles } = surfaceOf(source);
  const bones = bodyBones(source.rig.skeleton);
  const normals = new Map<number, Vec3>();
  let stretch = 1;
  for (const t of bvh.triangles.filter((each) => /chest|neck|shoulder/i.test(bones[nodes[each]] ?? ''))) {
    const corners = cornersAt(triangles, t);
    const [a, b, c] = corners.map((vertex) => pointAt(positions, vertex));
    const normal = cross(sub(b, a), sub(c, a));
    for (const vertex of corners) normals.set(welds[vertex], add(normals.get(welds[vertex]) ?? [0, 0, 0], normal));
    stretch =
      distance(a, b) /
        distance(pointAt(restPositions(source), corners[0]), pointAt(restPositions(source), corners[1])) || stretch;
  }
  for (const [point, vertex] of skin.vertices.entries())
    skin.displace(
      point,
      multiplyScalar(normalize(normals.get(welds[vertex]) ?? [0, 0, 0]), (FIT.chestMargin * stretch) / scale),
    );
}
