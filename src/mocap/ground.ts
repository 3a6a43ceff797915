// Finds which way is up in a motion, which way it faces, and where its floor lies.

import { quantile } from '../util/arrays.ts';
import { add, angleBetween, dot, length, normalize, type Quat, sub, type Vec3 } from '../util/math.ts';
import { SIDES } from '../vrm/skeleton.ts';
import { across, type Bones, frameOf, leftIn, legOf, middleOf, nearestAxis, trunkIn } from './body-frame.ts';
import { FIGURE } from './humanoid.ts';
import { MOCAP } from './parameters.ts';
import { directionIn, meanVector, placeIn, type Sample } from './samples.ts';

export interface Ground {
  up: Vec3;
  /** From the humanoid's axes to the file's. */
  frame: Quat;
  /** How far up an ankle is when its foot stands on the floor, in the file's units. */
  ankleLevel: number;
}

/** The rest pose, if it stands, and whether it does so in the clips' own space. */
export interface Rest {
  pose?: Sample;
  isInScene: boolean;
}

function upOf(bones: Bones, samples: Sample[], rest: Rest, leg: number): Vec3 {
  const expected: Vec3 = rest.pose ? nearestAxis(trunkIn(rest.pose, bones)) : [0, 1, 0];
  if (rest.pose && rest.isInScene) return expected;
  const seen = nearestAxis(
    meanVector(samples, (sample) =>
      add(trunkIn(sample, bones), normalize(sub(middleOf(sample, bones, 'UpperArm'), middleOf(sample, bones, 'Foot')))),
    ),
  );
  // A figure that lies down seems to stand along another axis. It is told by hips that are just over the expected
  // floor, and feet that are not on the floor that the other axis would have.
  const levels = (part: string, axis: Vec3) => samples.map((sample) => dot(middleOf(sample, bones, part), axis) / leg);
  const [hips, feet] = [quantile(levels('UpperLeg', expected), 0.5), quantile(levels('Foot', seen), 0.5)];
  return hips > 0.03 && hips < 0.4 && Math.abs(feet - 0.1) > 0.2 ? expected : seen;
}

export function groundOf(bones: Bones, samples: Sample[], rest: Rest, leg: number): Ground {
  const up = upOf(bones, samples, rest, leg);
  const stands = rest.isInScene ? rest.pose : undefined;
  const front = stands ? nearestAxis(leftIn(stands, bones)) : ((up[0] ? [0, 0, 1] : [1, 0, 0]) as Vec3);
  const first = across(leftIn(samples[0], bones), up);
  const frame = frameOf(up, length(first) > 0.5 && angleBetween(first, front) > MOCAP.frontal ? first : front);

  const legs = SIDES.map((side) => legOf(bones, side));
  const level = (sample: Sample, node: number) => dot(placeIn(sample, node), up);
  const lowestAnkle = (sample: Sample) => Math.min(...legs.map(([, , ankle]) => level(sample, ankle)));
  const upright = samples.filter((sample) =>
    legs.some(([, knee, ankle]) => dot(directionIn(sample, ankle, knee), up) > Math.SQRT1_2),
  );
  const ankleHeight = (leg * FIGURE.ankle) / (FIGURE.hipJoint - FIGURE.ankle);
  const lowestJoint = Math.min(...samples.flatMap((sample) => [...bones.values()].map((node) => level(sample, node))));
  const seen = upright.length > 0 ? quantile(upright.map(lowestAnkle), MOCAP.grounded) : lowestJoint + ankleHeight / 2;
  const rested = stands ? lowestAnkle(stands) : Number.NaN;
  const isOverFloor = rested > -0.05 * leg && rested < 0.3 * leg && seen > rested + MOCAP.airborne * leg;
  return { up, frame, ankleLevel: isOverFloor ? rested : seen };
}
