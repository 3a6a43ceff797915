// Creates the springs that a preset has and a file lacks. Their values are set later.

import { canSwing } from '../rigging/make-springs.ts';
import { roundVector } from '../rigging/shapes.ts';
import { runtimeFor } from '../sim/runtimes.ts';
import { groupBy } from '../util/arrays.ts';
import { invert, length, multiplyScalar, normalize, sub, transformVector } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Draft, SpringItem } from '../vrm/edits/draft.ts';
import { itemWith } from '../vrm/edits/draft.ts';
import { roleOf } from '../vrm/edits/draft-nodes.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { appendEnd, newJoint, newSpring } from '../vrm/edits/springs.ts';
import { isBone } from '../vrm/humanoid.ts';
import type { Rig } from '../vrm/rig.ts';
import { allJoints, LEAF_TAIL } from '../vrm/rig.ts';
import { isAtOrUnder, pathToRoot } from '../vrm/skeleton.ts';
import type { PresetSpring } from './format.ts';
import type { BoneMatch } from './match-bones.ts';
import type { SpringMatch } from './match-springs.ts';
import { boneFrame } from './space.ts';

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

/** The nodes that new springs may use. `take` claims one, so that no two springs get it. */
interface FreeNodes {
  has(node: number | undefined): node is number;
  take(node: number): void;
  /** The roots of the springs that are to be made. */
  roots: Set<number>;
}

function freeNodes(doc: VrmDocument, { bones, lacking }: SpringMatch): FreeNodes {
  const { nodes, humanBones } = doc.rig.skeleton;
  // A spring would override the constraint that the author gave a bone.
  const claimed = new Set(doc.rig.constraints.map(({ node }) => node));
  // Some exporters map a strand to the eye or jaw bone. It may swing here if the same bone swung in the source.
  const swungBefore = new Set(
    lacking
      .flatMap((spring) => spring.bones.map(bones.boneOf))
      .flatMap(({ id, name = id, humanoid = '' }) => {
        const node = humanBones.get(humanoid);
        return isBone(humanoid, 'eye', 'jaw') && node !== undefined && nodes[node].name === name ? node : [];
      }),
  );
  const has = (node: number | undefined): node is number =>
    node !== undefined && (canSwing(doc, node) || swungBefore.has(node)) && !claimed.has(node);
  const roots = new Set(lacking.map((spring) => bones.nodeOf(spring.bones[0])).filter(has));
  return { has, take: (node) => void claimed.add(node), roots };
}

const defaultsOf = ({ version }: Draft) => runtimeFor('spec', version).defaults;

const plainSpring = (draft: Draft, name: string, nodes: number[]) =>
  newSpring(draft, { name, nodes, values: defaultsOf(draft), center: -1, groups: [] });

/** For 0.x. Springs that differ only in their bones share a bone group. */
function addBoneGroups(draft: Draft, { skeleton }: Rig, { bones, lacking }: SpringMatch, free: FreeNodes): void {
  const isUnderAnother = (root: number) =>
    pathToRoot(skeleton, root).some((node) => node !== root && free.roots.has(node));
  const made = lacking.flatMap((spring) => {
    const root = bones.nodeOf(spring.bones[0]);
    if (!free.has(root) || isUnderAnother(root)) return [];
    free.take(root);
    return { spring, root };
  });
  for (const alike of groupBy(made, ({ spring }) => JSON.stringify({ ...spring, bones: 0, end: 0 })).values()) {
    const roots = alike.map(({ root }) => root);
    plainSpring(draft, alike[0].spring.name, roots);
  }
}

/** For 1.0. Gives an end node to each matched chain whose last joint swings in the preset. */
function addMissingEnds(draft: Draft, rig: Rig, { bones, chains }: SpringMatch, free: FreeNodes): void {
  for (const [chain, springs] of chains) {
    const { id, end } = chain;
    const spring = springs.at(-1) as PresetSpring;
    if (!end || spring.end === undefined || bones.roleOf(spring.end) !== 'end') continue;
    const tip = bones.nodeOf(spring.end);
    if (bones.nodeOf(spring.bones.at(-1)) !== end.node || allJoints(chain).some(({ node }) => node === tip)) continue;
    const item = itemWith(draft.springs, id);
    if (tip === undefined) addEnd(draft, rig, bones, item, end.node, spring);
    else if (free.has(tip)) item.joints = [...item.joints, newJoint(draft, tip, defaultsOf(draft))];
  }
}

/** For 1.0. The spring runs down its bones until one is missing or taken. */
function addSpring(draft: Draft, rig: Rig, bones: BoneMatch, spring: PresetSpring, free: FreeNodes): void {
  const { nodes } = rig.skeleton;
  const line: number[] = [];
  const last = () => line.at(-1) as number;
  const extend = (node: number) => {
    line.push(node);
    free.take(node);
  };
  for (const node of [...spring.bones, spring.end].map(bones.nodeOf)) {
    if (!free.has(node) || (line.length > 0 && !isAtOrUnder(rig.skeleton, node, last()))) break;
    extend(node);
  }
  if (line.length === 0) return;
  // If the preset's strand swung to its tip, a longer strand does too.
  const endsAtTip =
    bones.childrenOf(spring.end ?? (spring.bones.at(-1) as string)).length === 0 &&
    (spring.end === undefined || line.length === spring.bones.length);
  while (endsAtTip) {
    const [next] = nodes[last()].children;
    if (!free.has(next) || free.roots.has(next) || roleOf(nodes[next].name, nodes[last()].name) === 'colliders') break;
    extend(next);
  }
  const item = plainSpring(draft, spring.name, line);
  if (line.length === 1 || line.length === spring.bones.length) addEnd(draft, rig, bones, item, last(), spring);
}

export function withSprings(doc: VrmDocument, match: SpringMatch): VrmDocument {
  const { rig } = doc;
  const free = freeNodes(doc, match);
  return restructure(doc, (draft) => {
    if (rig.version === '0.x') addBoneGroups(draft, rig, match, free);
    else {
      addMissingEnds(draft, rig, match, free);
      for (const spring of match.lacking) addSpring(draft, rig, match.bones, spring, free);
    }
  });
}
