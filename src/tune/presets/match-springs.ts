// Finds the chains that a preset's springs are for, and creates the missing ones.

import { runtimeFor } from '../../sim/runtimes.ts';
import { groupBy } from '../../util/group-by.ts';
import { invert, length, multiplyScalar, normalize, sub, transformVector } from '../../util/math.ts';
import { minBy } from '../../util/min-by.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Draft, SpringItem } from '../../vrm/edits/draft.ts';
import { itemWith } from '../../vrm/edits/draft.ts';
import { roleOf } from '../../vrm/edits/draft-nodes.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { appendEnd, newJoint, newSpring } from '../../vrm/edits/springs.ts';
import { sameJson } from '../../vrm/json.ts';
import type { Chain, Rig } from '../../vrm/rig.ts';
import { allJoints, indexOf, LEAF_TAIL, NUMBER_KEYS, ownRootOf } from '../../vrm/rig.ts';
import { isAtOrUnder, pathToRoot } from '../../vrm/skeleton.ts';
import { canSwing } from '../rigging/make-springs.ts';
import { roundVector } from '../shapes.ts';
import type { Preset, PresetSpring } from './format.ts';
import { toArray } from './format.ts';
import type { BoneMatch } from './match-bones.ts';
import { matchBones } from './match-bones.ts';
import { boneFrame, valuesInBody } from './space.ts';

export interface SpringMatch {
  bones: BoneMatch;
  /** The preset's springs in its order. For a 1.0 file, a tree is split into its branches. */
  springs: PresetSpring[];
  /** For each chain, the springs that lie on it. The first gives its center and colliders. */
  chains: Map<Chain, PresetSpring[]>;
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
  const swinging = rig.chains.filter(({ joints }) => joints.length > 0);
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
    const unlike = (chain: Chain) =>
      Number(
        !sameJson(
          allJoints(chain).map(({ node }) => node),
          wanted,
        ),
      ) *
        2 +
      Number(!hasValues(rig, chain, spring));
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

/** Appends an end node to `node`, which is the last of the spring's bones that the file has. */
export function addEnd(
  draft: Draft,
  rig: Rig,
  bones: BoneMatch,
  item: SpringItem,
  node: number,
  spring: PresetSpring,
): void {
  const at = spring.bones.findIndex((id) => bones.nodeOf(id) === node);
  const last = bones.boneOf(spring.bones.at(at) as string);
  const next = (at >= 0 && spring.bones[at + 1]) || spring.end;
  const onward = normalize(sub(last.position, bones.boneOf(last.parent ?? last.id).position));
  const reach =
    next === undefined ? multiplyScalar(onward, LEAF_TAIL) : sub(bones.boneOf(next).position, last.position);
  const place = transformVector(invert(boneFrame(rig, node)), length(reach) > 0 ? reach : [0, -LEAF_TAIL, 0]);
  appendEnd(draft, item, rig.skeleton.nodes[node].name, node, roundVector(place), runtimeFor('spec', '1.0').defaults);
}

/** Creates the missing springs, whose values are set later, and adds the end nodes that the preset has. */
export function withSprings(doc: VrmDocument, { bones, chains, lacking }: SpringMatch): VrmDocument {
  const { rig } = doc;
  const { skeleton } = rig;
  const { nodes } = skeleton;
  const values = runtimeFor('spec', rig.version).defaults;
  const claimed = new Set<number>();
  // Some exporters map a strand to the eye or jaw bone. It may swing here if the same bone swung in the source.
  const swungBefore = new Set(
    lacking
      .flatMap((spring) => spring.bones.map(bones.boneOf))
      .flatMap(({ id, name = id, humanoid = '' }) => {
        const node = skeleton.humanBones.get(humanoid);
        return /Eye$|^jaw$/.test(humanoid) && node !== undefined && nodes[node].name === name ? node : [];
      }),
  );
  const isFree = (node: number | undefined): node is number =>
    node !== undefined && (canSwing(doc, node) || swungBefore.has(node)) && !claimed.has(node);
  const ownRoots = new Set(lacking.map((spring) => bones.nodeOf(spring.bones[0])).filter(isFree));

  return restructure(doc, (draft) => {
    const make = (name: string, members: number[]) =>
      newSpring(draft, { name, nodes: members, values, center: -1, groups: [] });

    if (rig.version === '0.x') {
      const made = lacking.flatMap((spring) => {
        const root = bones.nodeOf(spring.bones[0]);
        if (
          !isFree(root) ||
          pathToRoot(skeleton, root)
            .slice(1)
            .some((node) => ownRoots.has(node))
        )
          return [];
        claimed.add(root);
        return { spring, root };
      });
      for (const alike of groupBy(made, ({ spring }) => JSON.stringify({ ...spring, bones: 0, end: 0 })).values())
        make(
          alike[0].spring.name,
          alike.map(({ root }) => root),
        );
      return;
    }

    for (const [{ id, end }, springs] of chains) {
      const spring = springs.at(-1) as PresetSpring;
      const lacksTip =
        end &&
        spring.end !== undefined &&
        bones.roleOf(spring.end) === 'end' &&
        bones.nodeOf(spring.bones.at(-1)) === end.node;
      if (
        !lacksTip ||
        allJoints(indexOf(rig).chains.get(id) as Chain).some(({ node }) => node === bones.nodeOf(spring.end))
      )
        continue;
      const [item, tip] = [itemWith(draft.springs, id), bones.nodeOf(spring.end)];
      if (tip === undefined) addEnd(draft, rig, bones, item, end.node, spring);
      else if (isFree(tip)) item.joints = [...item.joints, newJoint(draft, tip, values)];
    }
    for (const spring of lacking) {
      const line: number[] = [];
      for (const node of [...spring.bones, spring.end].map(bones.nodeOf)) {
        if (!isFree(node) || (line.length > 0 && !isAtOrUnder(skeleton, node, line.at(-1) as number))) break;
        line.push(node);
        claimed.add(node);
      }
      if (line.length === 0) continue;
      const last = line.at(-1) as number;
      // If the preset's strand swung to its tip, a longer strand does too.
      const endsAtTip =
        bones.childrenOf(spring.end ?? (spring.bones.at(-1) as string)).length === 0 &&
        (spring.end === undefined || line.length === spring.bones.length);
      for (
        let [next] = nodes[last].children;
        endsAtTip && isFree(next) && !ownRoots.has(next);
        [next] = nodes[next].children
      ) {
        if (roleOf(nodes[next].name, nodes[nodes[next].parent].name) === 'colliders') break;
        line.push(next);
        claimed.add(next);
      }
      const item = make(spring.name, line);
      if (line.length === 1 || line.length === spring.bones.length)
        addEnd(draft, rig, bones, item, line.at(-1) as number, spring);
    }
  });
}
