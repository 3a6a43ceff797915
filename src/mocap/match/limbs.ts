// Finds the arms and legs: two pairs of twins, each limb two long segments of about one length.

import { maxBy, spreadOf } from '../../util/arrays.ts';
import { cross, distance, dot, length } from '../../util/math.ts';
import { isAtOrUnder, pathToRoot, type Skeleton } from '../../vrm/skeleton.ts';
import { MOCAP } from '../parameters.ts';
import { directionIn, meanOver, placeIn, type Sample, spanIn } from '../samples.ts';
import { HINTS, sideIn } from './names.ts';

export interface Subject {
  skeleton: Skeleton;
  samples: Sample[];
  /** Each node's name, as `wordsIn` gives it. */
  words: string[];
}

/** The hip, knee and ankle, or the shoulder, elbow and wrist. */
export type Joints = [upper: number, lower: number, end: number];

interface Limb {
  joints: Joints;
  size: number;
  score: number;
}

interface Pair {
  twins: Joints[];
  /** The lowest node that both hang from. */
  fork: number;
  size: number;
  score: number;
}

const NAMES = {
  leg: [HINTS.upperLeg, HINTS.lowerLeg, HINTS.foot],
  arm: [HINTS.upperArm, HINTS.lowerArm, HINTS.hand],
};
/** A segment may be split by this many twist bones. */
const MOST_SPLITS = 3;

export const commonAncestor = (skeleton: Skeleton, a: number, b: number) =>
  pathToRoot(skeleton, a).find((node) => isAtOrUnder(skeleton, b, node)) ?? -1;

export const meanDistance = ({ samples }: Subject, from: number, to: number) =>
  meanOver(samples, (sample) => length(spanIn(sample, from, to)));

/** The stiff, straight runs that end at a node: from its parent, or from further up past twist bones. */
function segmentsTo({ skeleton, samples, words }: Subject, to: number) {
  const line = pathToRoot(skeleton, to).slice(1, MOST_SPLITS + 2);
  return line.flatMap((from, splits) => {
    const { mean, min, max } = spreadOf(samples.map((sample) => length(spanIn(sample, from, to))));
    const isSplit = (node: number) =>
      samples.every((sample) => {
        const [before, after] = [from, to].map((end) => distance(placeIn(sample, node), placeIn(sample, end)) / mean);
        const isMidway = Math.abs(before - after) < 0.4 && before + after < 1.003;
        return before > 0.01 && (after < 0.01 || isMidway || (HINTS.twist.test(words[node]) && before + after < 1.05));
      });
    const isSegment = mean > 0 && max - min < MOCAP.stretch * mean && line.slice(0, splits).every(isSplit);
    return isSegment ? [{ from, size: mean }] : [];
  });
}

const best = <Item extends { score: number }>(items: Item[]) =>
  items.sort((a, b) => b.score - a.score).slice(0, MOCAP.candidates);

function pairsOf(subject: Subject, limbs: Limb[], kind: keyof typeof NAMES): Pair[] {
  const { skeleton, words } = subject;
  const named = best(
    limbs.map((limb) => {
      const hits = limb.joints.filter((node, i) => NAMES[kind][i].test(words[node])).length;
      const isNamed = hits > 1 && NAMES[kind][2].test(words[limb.joints[2]]);
      return { ...limb, isNamed, score: limb.score * MOCAP.namedBonus ** hits * (isNamed ? MOCAP.wellNamedBonus : 1) };
    }),
  );
  const pairs = named.flatMap((a, i) =>
    named.slice(0, i).flatMap((b): Pair[] => {
      const fork = commonAncestor(skeleton, a.joints[0], b.joints[0]);
      const isApart = fork >= 0 && fork !== a.joints[0] && fork !== b.joints[0];
      if (!isApart || sideIn(words[a.joints[0]]) * sideIn(words[b.joints[0]]) > 0) return [];
      const [toA, toB] = [a, b].map(({ joints }) => meanDistance(subject, fork, joints[0]));
      const isUneven = Math.max(Math.abs(a.size - b.size), Math.abs(toA - toB)) > MOCAP.asymmetry * a.size;
      if (isUneven && !(a.isNamed && b.isNamed)) return [];
      // Of two limbs in one line, such as from the hip and from the knee, the true one starts nearer to the trunk.
      const nearness = 1 / (1 + (toA + toB) / (a.size + b.size));
      // Collarbones start side by side, and arms a chest's width apart.
      const width = Math.min(1, meanDistance(subject, a.joints[0], b.joints[0]) / a.size / MOCAP.narrowest[kind]);
      const score = (a.score + b.score) * nearness * width;
      return [{ twins: [a.joints, b.joints], fork, size: a.size, score }];
    }),
  );
  return best(pairs);
}

/** Knees bend backwards and feet point forwards, which tells left from right whatever the names say. */
function leftFirst({ skeleton, samples, words }: Subject, legs: Joints[]): Joints[] {
  const evidence = meanOver(samples, (sample) => {
    const across = directionIn(sample, legs[1][0], legs[0][0]);
    return legs.reduce((sum, [hip, knee, ankle]) => {
      const shin = directionIn(sample, knee, ankle);
      const toe = maxBy(skeleton.nodes[ankle].children, (child) => length(spanIn(sample, ankle, child))) ?? ankle;
      const bends = [cross(directionIn(sample, hip, knee), shin), cross(directionIn(sample, ankle, toe), shin)];
      return sum + dot(bends[0], across) + dot(bends[1], across);
    }, 0);
  });
  return evidence + 2 * MOCAP.leastBend * sideIn(words[legs[0][0]]) >= 0 ? legs : legs.toReversed();
}

/** Each pair is left, then right. */
export function findLimbs(subject: Subject): { legs: Joints[]; arms: Joints[] } | undefined {
  const { skeleton, samples, words } = subject;
  const segments = skeleton.nodes.map((_, node) => segmentsTo(subject, node));
  const limbs = segments.flatMap((lowers, end) =>
    lowers.flatMap((lower) =>
      segments[lower.from].flatMap((upper): Limb[] => {
        const joints: Joints = [upper.from, lower.from, end];
        const [short, long] = [Math.min(upper.size, lower.size), Math.max(upper.size, lower.size)];
        if (short < 0.5 * long || joints.some((node) => HINTS.other.test(words[node]))) return [];
        return [{ joints, size: short + long, score: short }];
      }),
    ),
  );
  const armPairs = pairsOf(subject, limbs, 'arm');
  const bodies = pairsOf(subject, limbs, 'leg').flatMap((legs) =>
    armPairs.flatMap((arms) => {
      const roots = [...legs.twins, ...arms.twins].map(([upper]) => upper);
      const isNested = roots.some((a, i) => roots.some((b, k) => i !== k && isAtOrUnder(skeleton, a, b)));
      const isOneBody = commonAncestor(skeleton, legs.fork, arms.fork) >= 0;
      if (isNested || !isOneBody || isAtOrUnder(skeleton, legs.fork, arms.fork) || arms.size < 0.3 * legs.size)
        return [];
      return [{ legs, arms, score: legs.score ** 2 * arms.score }];
    }),
  );
  const body = maxBy(bodies, ({ score }) => score);
  if (!body) return undefined;
  const [legs, arms] = [leftFirst(subject, body.legs.twins), body.arms.twins];
  const agreement = meanOver(samples, (sample) =>
    dot(directionIn(sample, legs[1][0], legs[0][0]), directionIn(sample, arms[1][0], arms[0][0])),
  );
  return { legs, arms: agreement >= 0 ? arms : arms.toReversed() };
}
