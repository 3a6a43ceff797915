// Makes the bones that swing in a preset swing in a file whose springs start lower, stop sooner, or are in pieces or
// out of order.

import { drivingJoints } from '../measure/driving-joints.ts';
import { weightedNodes } from '../mesh/skin.ts';
import { canSwing } from '../rigging/make-springs.ts';
import { carriesMesh } from '../rigging/sizing.ts';
import { groupBy } from '../util/arrays.ts';
import { distance, length, sub } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { type Draft, type Item, itemWith, removeItems } from '../vrm/edits/draft.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { newJoint, replaceRoots, setJoints } from '../vrm/edits/springs.ts';
import { sameJson } from '../vrm/json.ts';
import { allJoints, type Chain, ownRootOf, rootOf } from '../vrm/rig.ts';
import { isAtOrUnder, pathToRoot } from '../vrm/skeleton.ts';
import type { PresetSpring } from './format.ts';
import type { SpringMatch } from './match-springs.ts';
import { addEnd } from './new-springs.ts';
import { restingPlace } from './space.ts';
import type { Noter } from './words.ts';

/** A bone whose tail is off by more than this share of its length has another shape. */
const SAME_SHAPE = 0.05;

export const withJoints = (doc: VrmDocument, match: SpringMatch, note: Noter) =>
  restructure(doc, (draft) => (draft.version === '1.0' ? completeSprings : raiseRoots)(draft, doc, match, note));

/** Whether it can be seen when this node turns. Where the weights are not known, a leaf is taken for a bare tip. */
const shows = (doc: VrmDocument, node: number) =>
  weightedNodes(doc)?.size ? carriesMesh(doc, node) : doc.rig.skeleton.nodes[node].children.length > 0;

const ownRoots = ({ bones, springs }: SpringMatch) =>
  new Set(springs.map((spring) => bones.nodeOf(bones.pastPivot(spring.bones[0]))));

/** In 0.x all under a root swings, so the preset's root takes the place of those below it. */
function raiseRoots(draft: Draft, { rig }: VrmDocument, match: SpringMatch, note: Noter): void {
  const { skeleton } = rig;
  const { bones } = match;
  const body = new Set([...skeleton.humanBones.values()].flatMap((node) => pathToRoot(skeleton, node)));
  const roots = ownRoots(match);
  const replaced = new Map<Chain, number[]>();
  for (const spring of match.springs) {
    const root = bones.nodeOf(bones.pastPivot(spring.bones[0]));
    if (root === undefined || body.has(root) || drivingJoints(rig)[root]) continue;
    const own = new Set([...spring.bones, spring.end].map(bones.nodeOf));
    const below = rig.chains.filter((chain) => isAtOrUnder(skeleton, rootOf(chain), root));
    if (below.some((chain) => replaced.has(chain) || !own.has(ownRootOf(rig, chain)))) continue;
    for (const [i, chain] of below.filter((each) => !roots.has(ownRootOf(rig, each))).entries()) {
      replaced.set(chain, i === 0 ? [root] : []);
      note('preset.completed', skeleton.nodes[root].name);
    }
  }
  replaceRoots(draft, [...replaced.keys()], (chain) => replaced.get(chain) as number[]);
}

/** Joins the 1.0 springs that lie on one of the preset's, and adds the joints that they lack. */
function completeSprings(draft: Draft, doc: VrmDocument, match: SpringMatch, note: Noter): void {
  const { rig } = doc;
  const { skeleton } = rig;
  const { bones } = match;
  const listings = rig.chains.flatMap((chain) => allJoints(chain).map(({ node }) => ({ node, chain })));
  const holders = groupBy(listings, ({ node }) => node);
  const byDepth = (a: number, b: number) => pathToRoot(skeleton, a).length - pathToRoot(skeleton, b).length;
  const roots = ownRoots(match);
  /** A spring that needs one of these nodes waits for the next round. */
  const claimed = new Set<number>();

  for (const spring of match.springs) {
    const heads = spring.bones.flatMap((id) => bones.nodeOf(id) ?? []);
    const touching = [...new Set(heads.flatMap((node) => holders.get(node) ?? []).map(({ chain }) => chain))];
    const isWhole = ({ joints }: Chain) =>
      sameJson(
        joints.map(({ node }) => node).filter((node) => heads.includes(node)),
        heads,
      );
    if (touching.length === 0 || touching.some(isWhole)) continue;
    const [top, ...lower] = touching.sort((a, b) => byDepth(rootOf(a), rootOf(b)));
    const pieces = [top, ...lower.filter((chain) => !roots.has(ownRootOf(rig, chain)))];
    const items = new Map<number, Item>();
    for (const chain of pieces.toReversed())
      for (const { id, node } of allJoints(chain))
        items.set(
          node,
          draft.springs.find((each) => each.id === chain.id)?.joints.find((each) => each.id === id) as Item,
        );

    // A node that a spring skips is closed to other springs, but not to that one.
    const isFree = (node: number) =>
      !holders.has(node) && (canSwing(doc, node) || isAtOrUnder(skeleton, node, rootOf(top)));
    const blocked = heads.findIndex((node) => !items.has(node) && !isFree(node));
    const wanted = blocked < 0 ? heads : heads.slice(0, blocked);
    const last = wanted.at(-1);
    if (last === undefined) continue;
    const isSpareEnd = (node: number) =>
      !shows(doc, node) && !isAtOrUnder(skeleton, node, last) && !isAtOrUnder(skeleton, last, node);
    const line = [...new Set([...items.keys(), ...wanted])].filter((node) => !isSpareEnd(node)).sort(byDepth);
    if (line.some((node, i) => i > 0 && !isAtOrUnder(skeleton, node, line[i - 1]))) continue;

    const next = bones.nodeOf(spring.end);
    const tip =
      line.at(-1) === last && skeleton.nodes[last].children.filter(isFree).find((node) => node === (next ?? node));
    if (typeof tip === 'number') line.push(tip);
    const needsEnd = line.at(-1) === last && (line.length === 1 || shows(doc, last));
    const isSame = pieces.length === 1 && sameJson(line, [...items.keys()]);
    if ((isSame && !needsEnd) || [...line, ...items.keys()].some((node) => claimed.has(node))) continue;
    for (const node of [...line, ...items.keys()]) claimed.add(node);

    const item = itemWith(draft.springs, top.id);
    const { values } = allJoints(top)[0].settings;
    removeItems(
      draft,
      pieces.slice(1).map(({ id }) => id),
    );
    const joints = line.map((node) => items.get(node) ?? newJoint(draft, node, values));
    if (needsEnd) {
      item.joints = joints;
      addEnd(draft, rig, bones, item, last, spring);
    } else setJoints(item, joints);
    note('preset.completed', top.name);
  }
}

/** Names the chains that cannot move as the preset's did, because other bones swing or the bones lie otherwise. */
export function noteOtherBones(doc: VrmDocument, { bones, chains }: SpringMatch, note: Noter): void {
  const { rig } = doc;
  function liesOtherwise(id: string): boolean {
    const { parent = id, position } = bones.boneOf(id);
    const [from, to] = [bones.nodeOf(parent), bones.nodeOf(id)];
    if (from === undefined || to === undefined) return true;
    const before = sub(position, bones.boneOf(parent).position);
    return distance(before, sub(restingPlace(rig, to), restingPlace(rig, from))) > SAME_SHAPE * length(before) + 1e-5;
  }
  function differs({ bones: ids, end }: PresetSpring): boolean {
    const isStill = (id: string) => {
      const node = bones.nodeOf(id);
      return node === undefined ? !bones.roleOf(id) : shows(doc, node) && drivingJoints(rig)[node]?.joint.node !== node;
    };
    // End nodes have a note of their own.
    return (
      ids.some(isStill) || [...ids.slice(1), end ?? []].flat().some((id) => !bones.roleOf(id) && liesOtherwise(id))
    );
  }
  const swung = new Set([...chains.values()].flat().flatMap((spring) => spring.bones.map(bones.nodeOf)));
  for (const [{ joints, name }, springs] of chains) {
    if (springs.some(differs) || joints.some(({ node }) => !swung.has(node) && shows(doc, node)))
      note('preset.otherBones', name);
  }
}
