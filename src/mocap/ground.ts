// Finds which way is up in a motion, which way it faces, and where its floor lies. What the format and the rest pose say
// comes before what the frames suggest. Levels are in leg lengths.

import { maxBy, quantile, spreadOf } from '../util/arrays.ts';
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

export interface Evidence {
  bones: Bones;
  samples: Sample[];
  /** The rest pose, if it stands. */
  rest?: Sample;
  /** The format's own up, where it has one. Its rest pose is then in the same space as its clips. */
  statedUp?: Vec3;
  /** The length of a leg, in the file's units. */
  leg: number;
}

const ANKLE = FIGURE.ankle / (FIGURE.hipJoint - FIGURE.ankle);
const median = (values: number[]) => quantile(values, 0.5);
const isFloorLevel = (level: number) => level > MOCAP.floor[0] && level < MOCAP.floor[1];

const lowestOf = (nodes: Iterable<number>, up: Vec3, leg: number) => (sample: Sample) =>
  Math.min(...[...nodes].map((node) => dot(placeIn(sample, node), up))) / leg;

const anklesOf = (bones: Bones) => SIDES.map((side) => legOf(bones, side)[2]);

function upOf({ bones, samples, rest, statedUp, leg }: Evidence): Vec3 {
  const ofRest = rest && nearestAxis(trunkIn(rest, bones));
  const lowest = (axis: Vec3) => samples.map(lowestOf([...bones.values()], axis, leg));
  const isOnFloor = (axis: Vec3) => isFloorLevel(median(lowest(axis)));
  const seen = nearestAxis(
    meanVector(samples, (sample) =>
      add(trunkIn(sample, bones), normalize(sub(middleOf(sample, bones, 'UpperArm'), middleOf(sample, bones, 'Foot')))),
    ),
  );
  // An exporter may leave a Z-up figure unturned. It then stands on a floor of its own, at rest and in the clip.
  const isUnturned = ofRest && isFloorLevel(lowestOf(anklesOf(bones), ofRest, leg)(rest)) && isOnFloor(ofRest);
  if (statedUp) return isUnturned && dot(seen, ofRest) > 0 ? ofRest : statedUp;

  // A BVH's first joint may turn the whole of its rest pose. A figure that lies or crawls has no floor under its feet.
  const expected: Vec3 = ofRest ?? [0, 1, 0];
  if (isOnFloor(seen)) return seen;
  const driftAlong = (axis: Vec3) => quantile(lowest(axis), 0.9) - quantile(lowest(axis), 0.1);
  const walksAlong = driftAlong(expected) > Math.max(MOCAP.floor[1], 2 * driftAlong(seen));
  return !isOnFloor(expected) && (seen[1] > 0 || walksAlong) ? seen : expected;
}

/** The figure's left. A capture's stage has no front, so a clip that neither starts nor stays facing it is turned. */
function leftOf({ bones, samples, rest, statedUp }: Evidence, up: Vec3): Vec3 {
  const ofRest = rest && nearestAxis(leftIn(rest, bones));
  const stands = rest && dot(nearestAxis(trunkIn(rest, bones)), up) > 0 && ofRest && dot(ofRest, up) === 0;
  if (stands && statedUp) return ofRest;
  const front: Vec3 = stands ? ofRest : up[0] ? [0, 0, 1] : [1, 0, 0];
  // A handstand may be reached by a cartwheel or a somersault, so it says nothing of the front.
  const lefts = samples
    .filter((sample) => dot(trunkIn(sample, bones), up) > -0.5)
    .map((sample) => across(leftIn(sample, bones), up))
    .filter((left) => length(left) > 0.5);
  const facing = (way: Vec3) => lefts.filter((left) => angleBetween(left, way) < MOCAP.frontal);
  if (facing(front)[0] === lefts[0] || facing(front).length >= MOCAP.oftenFrontal * lefts.length) return front;
  return facing(maxBy(lefts, (left) => facing(left).length) as Vec3).reduce(add);
}

/** The level of the lower foot in each pose that may stand on it, as that of its ankle with the sole flat. */
function footLevels({ bones, samples, rest, leg }: Evidence, up: Vec3): number[] {
  const feet = SIDES.map((side) => {
    const [[, knee, ankle], toes] = [legOf(bones, side), bones.get(`${side}Toes`)];
    const drop =
      rest && toes !== undefined && dot(sub(placeIn(rest, ankle), placeIn(rest, toes)), trunkIn(rest, bones));
    return { knee, ankle, toes, drop };
  });
  return samples.flatMap((sample) => {
    const levels = feet.map(({ ankle, toes = ankle, drop }) =>
      Math.min(dot(placeIn(sample, ankle), up), drop ? dot(placeIn(sample, toes), up) + drop : Infinity),
    );
    const { knee, ankle } = feet[levels[0] < levels[1] ? 0 : 1];
    return dot(directionIn(sample, ankle, knee), up) > Math.SQRT1_2 ? Math.min(...levels) / leg : [];
  });
}

function ankleLevelOf(evidence: Evidence, up: Vec3): number {
  const { bones, samples, rest, statedUp, leg } = evidence;
  const atRest = rest && dot(trunkIn(rest, bones), up) > 0.5 ? lowestOf(anklesOf(bones), up, leg)(rest) : Number.NaN;
  const rested = isFloorLevel(atRest) ? atRest : undefined;
  const levels = footLevels(evidence, up);
  if (levels.length < MOCAP.often * samples.length) {
    const lowest = quantile(samples.map(lowestOf([...bones.values()], up, leg)), MOCAP.often);
    return rested !== undefined && lowest > MOCAP.floor[0] ? rested : lowest + ANKLE / 2;
  }
  // A planted foot stays at one level, where a foot that dips or jumps passes through many.
  const stances = levels.map((level) => levels.filter((other) => Math.abs(other - level) < MOCAP.planted));
  const isStated = (level: number) =>
    rested === undefined ? isFloorLevel(level) : Math.abs(level - rested) < MOCAP.nearFloor;
  const stated = stances.filter((stance) => stance.length >= MOCAP.often * levels.length && isStated(median(stance)));
  // A BVH's floor need not be its rest pose's, but only a figure that stands up shows another. Seated feet may dangle.
  const isUpright = (sample: Sample) =>
    SIDES.map((side) => legOf(bones, side)).some(
      ([hip, knee]) => dot(directionIn(sample, knee, hip), up) > Math.SQRT1_2,
    );
  const isAbove = rested !== undefined && spreadOf(levels).min > rested - MOCAP.nearFloor;
  if (stated.length === 0 && isAbove && (statedUp || !samples.some(isUpright))) return rested;
  return median(maxBy(stated.length > 0 ? stated : stances, ({ length }) => length) as number[]);
}

export function groundOf(evidence: Evidence): Ground {
  const up = upOf(evidence);
  return { up, frame: frameOf(up, leftOf(evidence, up)), ankleLevel: evidence.leg * ankleLevelOf(evidence, up) };
}
