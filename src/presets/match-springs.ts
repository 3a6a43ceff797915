// Finds the chains that a preset's springs are for.

import { swings } from '../measure/driving-joints.ts';
import { groupBy, minBy } from '../util/arrays.ts';
import { sameJson } from '../vrm/json.ts';
import type { Chain, Rig } from '../vrm/rig.ts';
import { allJoints, NUMBER_KEYS, ownRootOf } from '../vrm/rig.ts';
import type { Preset, PresetSpring } from './format.ts';
import { toArray } from './format.ts';
import type { BoneMatch } from './match-bones.ts';
import { matchBones } from './match-bones.ts';
import { valuesInBody } from './space.ts';

export interface SpringMatch {
  bones: BoneMatch;
  /** The preset's springs in its order. For a 1.0 file, a tree is split into its branches. */
  springs: PresetSpring[];
  /** For each chain, the springs that lie on it. The first gives its center and colliders. */
  chains: Map<Chain, PresetSpring[]>;
  /** The springs that lie on no chain. */
  lacking: PresetSpring[];
}

/** A 0.x chain is a whole tree, and 1.0 needs a spring for each of its branches. */
function branchesOf(spring: PresetSpring, bones: BoneMatch): PresetSpring[] {
  if (spring.end !== undefined) return [spring];
  const lines: string[][] = [];
  for (const id of spring.bones) {
    const line = lines.at(-1);
    if (line && line.at(-1) === bones.boneOf(id).parent) line.push(id);
    else if (bones.roleOf(id) !== 'colliders') lines.push([id]);
  }
  return lines.map((line) => {
    const end = line.length > 1 && bones.roleOf(line.at(-1) as string) === 'end' ? line.pop() : undefined;
    return { ...spring, bones: line, end };
  });
}

/** Whether the chain already has the spring's values. This breaks the tie where springs share a root. */
function hasValues(rig: Rig, { joints }: Chain, spring: PresetSpring): boolean {
  const values = valuesInBody(rig, joints[0].settings);
  return NUMBER_KEYS.every((key) => (toArray(spring[key])[0] ?? values[key]) === values[key]);
}

export function matchSprings(rig: Rig, preset: Preset): SpringMatch {
  const bones = matchBones(rig, preset);
  const springs =
    rig.version === '1.0' ? preset.springs.flatMap((spring) => branchesOf(spring, bones)) : preset.springs;
  const swinging = rig.chains.filter(swings);
  const byRoot = groupBy(swinging, (chain) => ownRootOf(rig, chain));
  const holders = groupBy(
    swinging.flatMap((chain) => chain.joints.map(({ node }) => ({ node, chain }))),
    ({ node }) => node,
  );
  const chains = new Map<Chain, PresetSpring[]>();
  const rest = springs.filter((spring) => {
    const wanted = [...spring.bones, ...(spring.end === undefined ? [] : [spring.end])].map(bones.nodeOf);
    const free = (byRoot.get(bones.nodeOf(bones.pastPivot(spring.bones[0])) ?? -1) ?? []).filter(
      (chain) => !chains.has(chain),
    );
    const hasBones = (chain: Chain) =>
      sameJson(
        allJoints(chain).map(({ node }) => node),
        wanted,
      );
    const unlike = (chain: Chain) => (hasBones(chain) ? 0 : 2) + (hasValues(rig, chain, spring) ? 0 : 1);
    const chain = minBy(free, unlike);
    if (chain) chains.set(chain, [spring]);
    return !chain;
  });
  const lacking = rest.filter((spring) => {
    const holder = minBy(
      spring.bones.map((id) => holders.get(bones.nodeOf(id) ?? -1)).find(Boolean) ?? [],
      ({ chain }) => chain.joints.length,
    );
    if (holder) chains.set(holder.chain, [...(chains.get(holder.chain) ?? []), spring]);
    return !holder;
  });
  // A missing spring is made from its own bones, and gets its pivot afterwards.
  const unpivoted = (spring: PresetSpring) =>
    spring.bones[1] === bones.pastPivot(spring.bones[0]) && bones.nodeOf(spring.bones[0]) === undefined
      ? { ...spring, bones: spring.bones.slice(1) }
      : spring;
  return { bones, springs, chains, lacking: lacking.map(unpivoted) };
}
