// Where cloth comes to rest, and how far it swings when the whole body is carried about and turned. No limb moves, so
// being pushed by a leg does not count as swing.

import { skinOf } from '../../mesh/skin.ts';
import { SkinnedPoints } from '../../mesh/skinned-points.ts';
import { pointAt } from '../../mesh/surface.ts';
import { wave } from '../../sim/motions/curves.ts';
import { aboutY } from '../../sim/motions/degrees.ts';
import type { Motion } from '../../sim/motions/motion.ts';
import { record } from '../../sim/recording.ts';
import { Replay } from '../../sim/replay.ts';
import type { Playback } from '../../sim/runtimes.ts';
import { loadMatrix } from '../../sim/solver/memory.ts';
import { DEGREE, distance, invert, multiply, transformPoint, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';

const CARRIED: Motion = {
  duration: 3,
  loops: false,
  pose(body, seconds, pose) {
    const place: Vec3 = [0.12 * wave(seconds / 1.3), 0.02 * wave(seconds / 0.55), 0.1 * wave(seconds / 1.7)];
    const turn = 30 * wave(seconds / 1.5);
    // The hips move, and not the root, which may be the springs' center.
    const moved = body.isHumanoid
      ? { hips: place, bones: { hips: aboutY(turn) } }
      : { travel: place, yaw: turn * DEGREE };
    body.apply(moved, pose, 'asStored');
  },
};
const SAMPLES_PER_SECOND = 10;

/** For each of these vertices: where it settles, and its mean distance in metres from where that would be carried. */
export function swingOf(doc: VrmDocument, vertices: number[], { runtime, rate }: Playback) {
  const { skeleton } = doc.rig;
  const [cloth, replay] = [new SkinnedPoints(skinOf(doc).surface, vertices), new Replay(doc.rig, runtime)];
  const carrier = skeleton.humanBones.get('hips') ?? skeleton.nodes.length;
  const still = replay.settle(rate);
  const [settled, fromRest] = [cloth.pose(still).points.slice(), invert(loadMatrix(still, carrier))];
  const swing = new Float32Array(vertices.length);
  const recording = record(doc.rig, { runtime, rate, motion: CARRIED }, SAMPLES_PER_SECOND);
  replay.play(recording, (world) => {
    const [{ points }, moved] = [cloth.pose(world), multiply(loadMatrix(world, carrier), fromRest)];
    for (const i of swing.keys())
      swing[i] += distance(pointAt(points, i), transformPoint(moved, pointAt(settled, i))) / recording.samples;
  });
  return { settled, swing };
}
