// Matches a skeleton to the humanoid by its structure. Names only tip the balance.

import { maxBy, minBy } from '../../util/arrays.ts';
import { isAtOrUnder, pathToRoot, SIDES, type Skeleton, subtree } from '../../vrm/skeleton.ts';
import { FINGERS, fingerBones } from '../humanoid.ts';
import type { Sample } from '../samples.ts';
import { commonAncestor, findLimbs, type Joints, meanDistance, type Subject } from './limbs.ts';
import { FINGER_HINTS, HINTS, wordsIn } from './names.ts';

type Matches = [bone: string, node: number | undefined][];

/** The nodes under `top` on the way down to `node`, and that node. */
function lineBetween(skeleton: Skeleton, top: number, node: number): number[] {
  const line = pathToRoot(skeleton, node);
  return line.slice(0, line.indexOf(top)).reverse();
}

/** A node and its only child, and so on to a fork or a tip. */
function strandFrom({ skeleton, words }: Subject, first: number): number[] {
  const strand = [first];
  for (let [node] = strand; skeleton.nodes[node].children.length === 1; strand.push(node))
    [node] = skeleton.nodes[node].children;
  return strand.filter((node) => !HINTS.end.test(words[node]));
}

function matchHead(subject: Subject, chest: number, arms: Joints[]): Matches {
  const { skeleton, words } = subject;
  const branches = skeleton.nodes[chest].children.filter(
    (child) => !HINTS.other.test(words[child]) && !arms.some(([upper]) => isAtOrUnder(skeleton, upper, child)),
  );
  const named = branches.flatMap((child) => subtree(skeleton, child)).find((node) => HINTS.head.test(words[node]));
  // With no name to go by, the neck is the branch that starts most nearly between the shoulders.
  const middle = minBy(branches, (child) => Math.max(...arms.map(([upper]) => meanDistance(subject, child, upper))));
  const line =
    named !== undefined ? lineBetween(skeleton, chest, named) : middle === undefined ? [] : strandFrom(subject, middle);
  if (named === undefined && line.length > 2 && skeleton.nodes[line[line.length - 1]].children.length === 0) line.pop();
  return [
    ['neck', line.length > 1 ? line[0] : HINTS.neck.test(words[chest]) ? chest : undefined],
    ['head', line.at(-1)],
  ];
}

/** Of a long back, the bones nearest to a third and two thirds of the way are kept. */
function matchBack({ skeleton, words }: Subject, base: number, chest: number): Matches {
  const line = lineBetween(skeleton, base, chest).filter((node) => !HINTS.neck.test(words[node]));
  const kept = line.length > 3 ? [1 / 3, 2 / 3, 1].map((share) => line[Math.round(share * line.length) - 1]) : line;
  return ['spine', 'chest', 'upperChest'].map((bone, i) => [bone, kept[i]]);
}

/** Fingers are matched by name. A finger with fewer than two bones is not matched. */
function matchFingers(subject: Subject, side: string, hand: number): Matches {
  const { skeleton, words } = subject;
  return FINGERS.flatMap((finger, i): Matches => {
    const isOwn = (node: number) => FINGER_HINTS[i].test(words[node]) && !HINTS.end.test(words[node]);
    const isInPalm = (node: number) => i > 0 && /carpal|in hand|palm/.test(words[node]);
    const line = subtree(skeleton, hand).filter((node) => isOwn(node) && !isInPalm(node));
    return line.length < 2 ? [] : fingerBones(side, finger).map((bone, joint) => [bone, line[joint]]);
  });
}

/** The node of each humanoid bone that was found. Without two arms and two legs, none is. */
export function matchSkeleton(skeleton: Skeleton, samples: Sample[]): Map<string, number> {
  const subject = { skeleton, samples, words: skeleton.nodes.map(({ name }) => wordsIn(name)) };
  const limbs = findLimbs(subject);
  if (!limbs) return new Map();
  const { legs, arms } = limbs;
  const [fork, chest] = [legs, arms].map(([left, right]) => commonAncestor(skeleton, left[0], right[0]));
  // A Biped from 3ds Max hangs its thighs from the lowest bone of the back.
  const { parent } = skeleton.nodes[fork];
  const hips = /spine/.test(subject.words[fork]) && /pelvis|hips/.test(subject.words[parent] ?? '') ? parent : fork;
  const matches: Matches = [
    ['hips', hips],
    ...matchBack(subject, commonAncestor(skeleton, hips, chest), chest),
    ...matchHead(subject, chest, arms),
    ...SIDES.flatMap((side, i): Matches => {
      const [[thigh, shin, foot], [upperArm, lowerArm, hand]] = [legs[i], arms[i]];
      const ends = skeleton.nodes[foot].children.filter((child) => !HINTS.end.test(subject.words[child]));
      const toes =
        subtree(skeleton, foot).find((node) => node !== foot && HINTS.toes.test(subject.words[node])) ??
        maxBy(ends, (child) => meanDistance(subject, foot, child));
      return [
        [`${side}UpperLeg`, thigh],
        [`${side}LowerLeg`, shin],
        [`${side}Foot`, foot],
        [`${side}Toes`, toes],
        [`${side}Shoulder`, lineBetween(skeleton, chest, upperArm).at(-2)],
        [`${side}UpperArm`, upperArm],
        [`${side}LowerArm`, lowerArm],
        [`${side}Hand`, hand],
        ...matchFingers(subject, side, hand),
      ];
    }),
  ];
  return new Map(matches.filter((match): match is [string, number] => match[1] !== undefined));
}
