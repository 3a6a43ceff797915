// Scores a fit in three-vrm, on motions that the fit never saw. It shares no code with src/tune/clipping.

import { Vector3 } from 'three';
import { memo } from '../../src/util/memo.ts';
import { Hull } from './hull.ts';
import { HELD_OUT } from './motions.ts';
import { loadPuppet, type Puppet, RATE } from './puppet.ts';

export interface Verdict {
  /** The mean depth over swinging vertices and frames. */
  beforeMm: number;
  afterMm: number;
  /** Shares of the original's depth and swing. */
  removed: number;
  swingKept: number;
  /** The mean shift of the resting shape, scaled to an avatar of 1.6 m. */
  shiftMm: number;
  added: number;
  motions: { name: string; beforeMm: number; afterMm: number }[];
}

const MOST_VERTICES = 800;
const MEASURES_A_SECOND = 6;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** What the two files have in common, and how the original does. Several fits of the same bytes share it. */
const baselineOf = memo(async (bytes: Uint8Array) => {
  const puppet = await loadPuppet(bytes);
  const { corners, swings } = puppet;
  const points = new Float32Array(3 * swings.length);
  const pointAt = (vertex: number) => new Vector3().fromArray(points, 3 * vertex);
  puppet.skin(swings.keys(), points);
  const drawn = [...new Set(corners)];
  const heights = drawn.map((vertex) => points[3 * vertex + 1]).sort((a, b) => a - b);
  const isBody = (at: number) => corners.slice(at, at + 3).every((vertex) => swings[vertex] < 0.5);
  const hull = new Hull(
    points,
    corners.filter((_, i) => isBody(i - (i % 3))),
    puppet.size,
  );
  const sample = drawn
    .filter((vertex) => swings[vertex] >= 0.5)
    .sort((a, b) => ((a * 0.618034) % 1) - ((b * 0.618034) % 1))
    .slice(0, MOST_VERTICES)
    .filter((vertex) => hull.depthOf(pointAt(vertex)) === 0);

  function depthsNow({ skin }: Puppet) {
    skin([...hull.vertices, ...sample], points);
    hull.refit();
    return sample.map((vertex) => hull.depthOf(pointAt(vertex)));
  }
  function score(played: Puppet) {
    played.settle();
    const resting = depthsNow(played).map((depth, i) => ({ depth, point: pointAt(sample[i]) }));
    const settled = played.joints.map(({ quaternion }) => quaternion.clone());
    const angles: number[] = [];
    const depths = HELD_OUT.map(({ motion }) => {
      const frames: number[] = [];
      for (const frame of played.play(motion)) {
        angles.push(mean(played.joints.map(({ quaternion }, i) => quaternion.angleTo(settled[i]))));
        if (frame % (RATE / MEASURES_A_SECOND) === 0) frames.push(1000 * mean(depthsNow(played)));
      }
      return frames;
    });
    return { resting, depths, swing: mean(angles), colliders: played.colliders };
  }
  return { score, before: score(puppet), height: heights[heights.length - 1] - heights[0] };
});

export async function judge(original: Uint8Array, fitted: Uint8Array): Promise<Verdict> {
  const { score, before, height } = await baselineOf(original);
  const after = Buffer.compare(original, fitted) === 0 ? before : score(await loadPuppet(fitted));
  const [beforeMm, afterMm] = [before, after].map(({ depths }) => mean(depths.flat()));
  const shifts = before.resting.flatMap(({ depth, point }, i) =>
    depth > 0 ? [] : point.distanceTo(after.resting[i].point),
  );
  return {
    beforeMm,
    afterMm,
    removed: beforeMm > 0 ? 1 - afterMm / beforeMm : 0,
    swingKept: before.swing > 0 ? after.swing / before.swing : 1,
    shiftMm: (1600 * mean(shifts)) / height,
    added: after.colliders - before.colliders,
    motions: HELD_OUT.map(({ name }, i) => ({
      name,
      beforeMm: mean(before.depths[i]),
      afterMm: mean(after.depths[i]),
    })),
  };
}
