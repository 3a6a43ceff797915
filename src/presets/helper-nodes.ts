// Gives matched chains the pivots and end nodes that a preset has.

import { tailOnBone } from '../measure/driving-joints.ts';
import { roundVector } from '../rigging/shapes.ts';
import { isBareLeaf } from '../rigging/sizing.ts';
import { groupBy } from '../util/arrays.ts';
import { add, distance, invert, length, sub, transformVector, type Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { type Draft, itemWith, newItem, removeItems } from '../vrm/edits/draft.ts';
import { appendNode, helperName, insertPivot } from '../vrm/edits/draft-nodes.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { newJoint, replaceRoots } from '../vrm/edits/springs.ts';
import { sameJson, withFields } from '../vrm/json.ts';
import { allJoints, type Chain, type Joint, ownRootOf, type Rig, rootOf } from '../vrm/rig.ts';
import { pivotAbove } from '../vrm/skeleton.ts';
import type { PresetSpring } from './format.ts';
import type { BoneMatch } from './match-bones.ts';
import type { SpringMatch } from './match-springs.ts';
import { boneFrame } from './space.ts';
import type { Noter } from './words.ts';

/** Metres. Two points nearer than this are the same. */
const SAME_PLACE = 0.0005;

/** A joint whose tail is not where the preset has an end node. */
interface MisplacedEnd {
  joint: Joint;
  /** The preset's end node. */
  id: string;
  /** Where the tail belongs, in the joint's space. */
  translation: Vec3;
}

function misplacedEnds(rig: Rig, bones: BoneMatch, chain: Chain, springs: PresetSpring[]): MisplacedEnd[] {
  const ids = springs.flatMap(({ bones: own, end }) => (end === undefined ? own.slice(1) : end));
  return ids.flatMap((id) => {
    const { parent, position } = bones.boneOf(id);
    if (parent === undefined || bones.roleOf(id) !== 'end' || bones.childrenOf(id).length > 0) return [];
    const joint = chain.joints.find(({ node }) => node === bones.nodeOf(parent));
    if (!joint) return [];
    const [frame, tail] = [boneFrame(rig, joint.node), tailOnBone(rig, joint)];
    const reach = sub(position, bones.boneOf(parent).position);
    const translation = roundVector(transformVector(invert(frame), reach));
    const isThere = distance(transformVector(frame, tail), reach) < SAME_PLACE || sameJson(tail, translation);
    return isThere || !(length(translation) > 0) ? [] : { joint, id, translation };
  });
}

/** A 0.x leaf can get an end node. In 1.0 a bare end node is replaced, but only if the source's was replaced too. */
function canPlace(doc: VrmDocument, bones: BoneMatch, { end }: Chain, { joint, id }: MisplacedEnd) {
  if (!end) return joint.tail < 0;
  const standsIn = bones.childrenOf(bones.boneOf(id).parent as string)[0].id !== id;
  return standsIn && isBareLeaf(doc, end.node) && joint.tail === end.node;
}

/** If the spring starts with a pivot that the chain lacks, where that belongs in the space of the root's parent. */
function missingPivot(rig: Rig, bones: BoneMatch, chain: Chain, { bones: [first] }: PresetSpring): Vec3 | undefined {
  const root = bones.pastPivot(first);
  const { parent, translation } = rig.skeleton.nodes[rootOf(chain)];
  if (root === first || parent < 0 || bones.nodeOf(root) !== rootOf(chain)) return undefined;
  const lever = sub(bones.boneOf(first).position, bones.boneOf(root).position);
  const local = transformVector(invert(boneFrame(rig, parent)), lever);
  return length(lever) > SAME_PLACE ? roundVector(add(translation, local)) : undefined;
}

function addPivots(draft: Draft, { skeleton }: Rig, pivots: Map<Chain, Vec3>): void {
  for (const [root, members] of groupBy(pivots.keys(), rootOf)) {
    const pivot = pivotAbove(skeleton, root) ?? insertPivot(draft, skeleton, root, pivots.get(members[0]) as Vec3);
    if (draft.version === '0.x') replaceRoots(draft, members, () => [pivot]);
    else
      for (const { id, joints } of members) {
        const spring = itemWith(draft.springs, id);
        spring.joints = [newJoint(draft, pivot, joints[0].settings.values), ...spring.joints];
      }
  }
}

export function withHelperNodes(doc: VrmDocument, { bones, chains }: SpringMatch): VrmDocument {
  const { rig } = doc;
  return restructure(doc, (draft) => {
    const ends = new Map<number, number>();
    for (const [chain, springs] of chains) {
      for (const wanted of misplacedEnds(rig, bones, chain, chain.end ? springs.slice(-1) : springs)) {
        if (!canPlace(doc, bones, chain, wanted)) continue;
        const { joint, translation } = wanted;
        const name = helperName(rig.skeleton.nodes[joint.node].name, 'end');
        const node = ends.get(joint.node) ?? appendNode(draft, joint.node, { name, translation });
        ends.set(joint.node, node);
        const spring = itemWith(draft.springs, chain.spring.id);
        spring.joints = spring.joints.map((each) =>
          each.id === chain.end?.id ? newItem(draft, withFields(each.json, { node })) : each,
        );
      }
    }
    const pivots = [...chains].flatMap(([chain, [first]]): [Chain, Vec3][] => {
      const translation = missingPivot(rig, bones, chain, first);
      return translation ? [[chain, translation]] : [];
    });
    addPivots(draft, rig, new Map(pivots));
  });
}

/** Names the chains whose end nodes could not be put where the preset has them. */
export function noteLostEnds(rig: Rig, { bones, chains }: SpringMatch, note: Noter): void {
  for (const [chain, springs] of chains)
    if (misplacedEnds(rig, bones, chain, springs).length > 0) note('preset.ends', chain.name);
}

/**
 * Takes out the listings that the preset lacks and that would play over its tuning: those whose bones all swing by a
 * matched chain. Of a 0.x root's repeats the last stays, as it is the one that shows.
 */
export function withoutExtraListings(doc: VrmDocument, { chains }: SpringMatch, note: Noter): VrmDocument {
  const { rig } = doc;
  const repeats = rig.version === '0.x' ? repeatedRoots(rig, chains) : [];
  const extra = repeats.length > 0 ? repeats : coveredChains(rig, chains);
  for (const { name } of extra) note('preset.repeats', name);
  if (extra.length === 0) return doc;
  const ids = extra.map(({ id }) => id);
  return restructure(doc, (draft) =>
    rig.version === '0.x' ? replaceRoots(draft, extra, () => []) : removeItems(draft, ids),
  );
}

const repeatedRoots = (rig: Rig, matched: SpringMatch['chains']) =>
  [...groupBy(rig.chains, (chain) => ownRootOf(rig, chain)).values()].flatMap((listings) =>
    listings.filter((chain) => matched.has(chain)).length === 1 ? listings.slice(0, -1) : [],
  );

function coveredChains(rig: Rig, matched: SpringMatch['chains']): Chain[] {
  const listed = new Set([...matched.keys()].flatMap(allJoints).map(({ node }) => node));
  const isCovered = (chain: Chain) => allJoints(chain).every(({ node }) => listed.has(node));
  return rig.chains.filter((chain) => !matched.has(chain) && chain.joints.length > 0 && isCovered(chain));
}
