// The part of a user's long motion that the search plays.

import type { Body } from '../sim/body.ts';
import type { Motion } from '../sim/motions/motion.ts';
import { POSE, restPose, vectorAt, worldsOf } from '../sim/pose.ts';
import { maxBy, sumBy } from '../util/arrays.ts';
import { distance, IDENTITY, invert, positionOf, sub, transformVector } from '../util/math.ts';
import { isAtOrUnder, restWorld } from '../vrm/skeleton.ts';
import { FIT } from './parameters.ts';

/** Seconds between the poses that are compared. */
const STEP = 0.25;

/** The stretch in which the head and the knees move most about the hips. A dance often opens standing still. */
export function liveliestPart(motion: Motion, body: Body): Motion {
  if (motion.duration <= FIT.clipSeconds) return motion;
  const { skeleton } = body;
  const pose = restPose(skeleton);
  const [hips, ...others] = ['hips', 'head', 'leftLowerLeg', 'rightLowerLeg'].flatMap(
    (bone) => skeleton.humanBones.get(bone) ?? [],
  );
  const order = skeleton.order.filter((node) => [hips, ...others].some((bone) => isAtOrUnder(skeleton, bone, node)));
  const places = Array.from({ length: Math.floor(motion.duration / STEP) + 1 }, (_, i) => {
    motion.pose(body, i * STEP, pose);
    const worlds = worldsOf({ ...skeleton, order }, pose);
    const root = positionOf(worlds[hips]);
    return { root, limbs: others.map((node) => sub(positionOf(worlds[node]), root)) };
  });
  const moves = places
    .slice(1)
    .map(({ limbs }, i) => sumBy(limbs.keys(), (k) => distance(limbs[k], places[i].limbs[k])));
  const count = FIT.clipSeconds / STEP;
  const starts = [...Array(moves.length - count + 1).keys()];
  const start = maxBy(starts, (i) => sumBy(moves.slice(i, i + count), Number)) ?? 0;

  // It is moved to the origin, or the warm-up would fling the avatar across the stage.
  const [x, , z] = places[start].root;
  const away = transformVector(invert(restWorld(skeleton)[skeleton.nodes[hips].parent] ?? IDENTITY), [x, 0, z]);
  return {
    duration: FIT.clipSeconds,
    loops: false,
    pose(own, seconds, out) {
      motion.pose(own, start * STEP + seconds, out);
      out.set(sub(vectorAt(out, hips * POSE), away), hips * POSE);
    },
  };
}
