// Checks a fitted document against the one that came, in every runtime, and says why what is left is left.

import type { RuntimeName } from '../../sim/runtimes.ts';
import { DEFAULT_RATE, RUNTIME_NAMES } from '../../sim/runtimes.ts';
import { distance, positionOf } from '../../util/math.ts';
import { minBy } from '../../util/min-by.ts';
import { spreadOf } from '../../util/statistics.ts';
import type { Chain, Rig } from '../../vrm/rig.ts';
import { rootOf } from '../../vrm/rig.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import type { ChainGroup } from '../chain-groups.ts';
import { chainGroupsOf } from '../chain-groups.ts';
import type { Anatomy } from '../clipping/anatomy.ts';
import { found } from '../clipping/posed-body.ts';
import type { Recording } from '../clipping/recording.ts';
import type { Listener } from '../clipping/trial.ts';
import { sampleOf, Trial } from '../clipping/trial.ts';
import type { DrivingJoint } from '../driving-joints.ts';
import { drivingJoints, tipJoint } from '../driving-joints.ts';
import { boneLength } from '../rigging/starting-points.ts';
import { meanShift } from './scorer.ts';
import { isSheet } from './sheet.ts';

export interface Figures {
  /** Metres: the mean depth over swinging vertices and frames, in each runtime. */
  before: Record<RuntimeName, number>;
  after: Record<RuntimeName, number>;
  /** The least share of its swing that it keeps in any runtime, and the most that its resting shape shifts, in metres. */
  swing: number;
  shift: number;
}

export type Cause = 'fewChains' | 'longBones' | 'root' | 'limb' | 'motion';

export interface Leftover {
  /** The chains that clip there. */
  ids: string[];
  bone?: string;
  /** Its share of what is left. */
  share: number;
  cause: Cause;
}

const VERTICES = 1500;

export function compareFit(anatomy: Anatomy, before: Rig, after: Rig, ids: Set<string>, recordings: Recording[]) {
  const sample = sampleOf(
    anatomy,
    before.chains.filter(({ id }) => ids.has(id)),
    VERTICES,
  );
  const kinds = new Map(chainGroupsOf(after).flatMap((group) => group.chains.map((chain) => [chain, group])));
  const left = new Map<string, { bone?: string; depths: Map<DrivingJoint, number> }>();
  const listener: Listener = (_, vertex, depth) => {
    const mover = drivingJoints(after)[anatomy.heads[vertex]] as DrivingJoint;
    const bone = anatomy.parts[found[0]].bone?.replace(/^(left|right)(.)/, (_all, _side, first) => first.toLowerCase());
    const key = `${kinds.get(mover.chain)?.key} ${bone}`;
    const entry = left.get(key) ?? { bone, depths: new Map() };
    left.set(key, entry);
    entry.depths.set(mover, (entry.depths.get(mover) ?? 0) + depth);
  };

  const figures = { before: {}, after: {}, swing: Infinity, shift: 0 } as Figures;
  for (const runtime of RUNTIME_NAMES) {
    const [old, now] = [before, after].map((rig, isNew) => {
      const trial = new Trial(anatomy, rig, runtime, sample);
      const resting = trial.settle(DEFAULT_RATE);
      const outcomes = recordings.map((recording) => trial.play(recording, isNew ? listener : undefined));
      const [depth, swing] = (['depth', 'swing'] as const).map(
        (key) => spreadOf(outcomes.map((outcome) => outcome[key])).mean,
      );
      return { resting, depth, swing };
    });
    [figures.before[runtime], figures.after[runtime]] = [old.depth, now.depth];
    figures.swing = Math.min(figures.swing, old.swing > 0 ? now.swing / old.swing : 1);
    figures.shift = Math.max(figures.shift, meanShift(old.resting, now.resting.points, sample));
  }

  const sumOf = (depths: Iterable<number>) => [...depths].reduce((sum, depth) => sum + depth, 0);
  const all = sumOf([...left.values()].map(({ depths }) => sumOf(depths.values())));
  const leftovers = [...left.values()].map(({ bone, depths }): Leftover => {
    const [worst] = minBy(depths, ([, depth]) => -depth) as [DrivingJoint, number];
    const chains = [...new Set([...depths.keys()].map(({ chain }) => chain.id))];
    return {
      ids: chains,
      bone,
      share: sumOf(depths.values()) / all,
      cause: causeOf(after, anatomy, worst, kinds.get(worst.chain) as ChainGroup, bone),
    };
  });
  return { figures, leftovers: leftovers.filter(({ share }) => share >= 0.08).sort((a, b) => b.share - a.share) };
}

/** The likeliest reason why colliders cannot hold this joint's mesh out. */
function causeOf(
  rig: Rig,
  { size }: Anatomy,
  { chain, joint }: DrivingJoint,
  { kind, chains }: ChainGroup,
  bone = '',
): Cause {
  const worlds = restWorld(rig.skeleton);
  const tipOf = (each: Chain) => positionOf(worlds[tipJoint(each)?.node ?? rootOf(each)]);
  const spacing = Math.min(
    ...chains.map((other) => (other === chain ? Infinity : distance(tipOf(other), tipOf(chain)))),
  );

  if (/arm|hand/i.test(bone)) return 'limb';
  if (isSheet(kind) && spacing > 0.07 * size) return 'fewChains';
  if (boneLength(rig, joint) > 0.14 * size) return 'longBones';
  return joint === chain.joints[0] ? 'root' : 'motion';
}

export const removedShare = ({ before, after }: Figures, runtime: RuntimeName) =>
  before[runtime] > 0 ? 1 - after[runtime] / before[runtime] : 0;
