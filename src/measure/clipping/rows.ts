// A clipping report as an artist reads it: part by part, each with its worst moment and the next thing to try.

import { bodyOf } from '../../sim/body.ts';
import { groupBy } from '../../util/arrays.ts';
import { isBone, isOnArm } from '../../vrm/humanoid.ts';
import { isSkirtNode } from '../../vrm/own-nodes.ts';
import type { Rig } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { boneLength } from '../chain-length.ts';
import { type DrivingJoint, drivingJoints } from '../driving-joints.ts';
import { type Part, partOfChain } from '../parts.ts';
import { skirtChains } from './anatomy.ts';
import { MEASURE } from './parameters.ts';
import { type ClippingReport, type Cut, meanOf, worstOf } from './report.ts';

export type Advice = 'fold' | 'guarded' | 'longBones' | 'root' | 'sleeve' | 'motion';

/** Lengths are mean centimetres on a 1.6 m avatar. */
export interface ClippingRow {
  /** The chain group's key and name, and the ids of its chains that clip. */
  key: string;
  name: string;
  ids: string[];
  cut: number;
  arms: number;
  cloth: number;
  tangle: number;
  /** The worst moment of its cut. With no cut, that of its tangle, or else of its arms. */
  worst: Cut;
  /** The likeliest reason why colliders and values do not hold it out. */
  advice: Advice;
}

/** The worst first. */
export function clippingRows(rig: Rig, { cuts }: ClippingReport): ClippingRow[] {
  const drivers = drivingJoints(rig);
  const driven = cuts.filter(({ node }) => drivers[node]);
  const driverOf = ({ node }: Cut) => drivers[node] as DrivingJoint;
  return [...groupBy(driven, (cut) => partOfChain(rig, driverOf(cut).chain))]
    .map(([group, own]) => {
      const kind =
        (['body', 'cloth', 'tangle', 'arm'] as const).find((each) => meanOf(own, each) >= MEASURE.leastReported) ??
        own[0].kind;
      const main = own.filter((cut) => cut.kind === kind);
      const worst = worstOf(main) as Cut;
      return {
        key: group.key,
        name: group.name,
        ids: [...new Set(main.map((cut) => driverOf(cut).chain.id))],
        cut: meanOf(own, 'body'),
        arms: meanOf(own, 'arm'),
        cloth: meanOf(own, 'cloth'),
        tangle: meanOf(own, 'tangle'),
        worst,
        advice: adviceFor(rig, group, driverOf(worst), worst.bone),
      };
    })
    .sort((a, b) => b.cut - a.cut || b.arms - a.arms);
}

function adviceFor(rig: Rig, group: Part, { chain, joint }: DrivingJoint, bone = ''): Advice {
  const { metre } = bodyOf(rig);
  const skirt = skirtChains(rig, group);

  if (isOnArm(bodyBones(rig.skeleton)[joint.node])) return 'sleeve';
  if (skirt.includes(chain) && !isBone(bone, 'leg', 'foot')) return 'fold';
  if (isSkirtNode(rig.skeleton, joint.node)) return 'guarded';
  if (boneLength(rig, joint) > MEASURE.longBone * metre) return 'longBones';
  return joint === chain.joints[0] ? 'root' : 'motion';
}
