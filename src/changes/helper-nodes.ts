// Pivots and end nodes that edits appended.

import { groupBy } from '../util/arrays.ts';
import type { VrmDocument } from '../vrm/document.ts';
import type { Draft, Item, SpringItem } from '../vrm/edits/draft.ts';
import { detachNode } from '../vrm/edits/draft-nodes.ts';
import { appendedEnds, isAppended } from '../vrm/edits/springs.ts';
import { asList, type Json, readNumber, sameJson, withFields } from '../vrm/json.ts';
import { type Chain, indexOf, rootOf } from '../vrm/rig.ts';
import { isPivot, pastPivot } from '../vrm/skeleton.ts';
import type { Comparison, ItemChange } from './comparison.ts';

/** The root under this entry's node if that is an appended pivot, or else nothing. */
export function rootUnder(doc: VrmDocument, raw: Json | undefined): number | undefined {
  const [node, { skeleton }] = [readNumber(raw) ?? -1, doc.rig];
  return isAppended(doc, node) && isPivot(skeleton, node) ? pastPivot(skeleton, node) : undefined;
}

/** A 0.x group's roots as they would be listed with no appended pivots. */
export const ownBones = (doc: VrmDocument, spring: Item | undefined): Json[] =>
  asList(spring?.json.bones).map((bone) => rootUnder(doc, bone) ?? bone);

export const ownJoints = (doc: VrmDocument, { joints }: SpringItem): Item[] =>
  joints.filter(({ json }) => rootUnder(doc, json.node) === undefined);

/** Gives a function that puts the pivots which these springs list back on the roots of a 0.x group. */
export function pivotsOf(doc: VrmDocument, springs: Item[]): (bone: Json) => Json {
  const listed = springs.flatMap(({ json }) => asList(json.bones));
  const pivots = new Map(listed.map((bone) => [rootUnder(doc, bone) ?? Number.NaN, bone]));
  return (bone) => pivots.get(readNumber(bone) ?? -1) ?? bone;
}

/** The bone that got an end node, where that is all that happened to a 1.0 spring's own joints. */
export function newlyEnded({ doc, oldItems, nowItems }: Comparison, id: string): number | undefined {
  const [before, spring] = [oldItems.get(id), nowItems.get(id)] as (SpringItem | undefined)[];
  const chain = indexOf(doc.rig).chains.get(id);
  const [end] = chain?.end ? appendedEnds(doc, chain) : [];
  if (!before || !spring || end === undefined) return undefined;
  const [old, now] = [before.joints, ownJoints(doc, spring).slice(0, -1)].map((joints) =>
    joints.map((each) => each.id),
  );
  // The end node either follows the old last joint or stands in for it.
  return sameJson(now, old) || sameJson(now, old.slice(0, -1)) ? doc.rig.skeleton.nodes[end].parent : undefined;
}

export function helperNodeChanges({ doc }: Comparison): ItemChange[] {
  const { skeleton, chains, colliders, springs, version } = doc.rig;
  const byNode = (nodesOf: (chain: Chain) => number[]) => {
    const pairs = chains.flatMap((chain) => nodesOf(chain).map((node) => ({ node, id: chain.id })));
    return [...groupBy(pairs, ({ node }) => node)].map(([node, own]) => ({ node, ids: own.map(({ id }) => id) }));
  };
  const pivots = byNode(({ joints }) =>
    (version === '0.x' ? joints.slice(0, 1) : joints).flatMap(({ node }) =>
      rootUnder(doc, node) === undefined ? [] : node,
    ),
  );
  // A 1.0 end node is one of its spring's joints, and is compared with those. One that other parts use has to stay.
  const held = new Set([
    ...colliders.map(({ node }) => node),
    ...springs.map(({ center }) => center),
    ...chains.map(rootOf),
  ]);
  const ends = byNode((chain) => (version === '0.x' ? appendedEnds(doc, chain) : [])).filter(
    ({ node }) => !held.has(node) && skeleton.nodes[node].children.length === 0,
  );
  return [
    ...pivots.map(({ node: pivot, ids }): ItemChange => {
      const node = pastPivot(skeleton, pivot);
      return { kind: 'pivotAdded', ids, node, undo: (draft) => unlistPivot(draft, pivot, node) };
    }),
    ...ends.map(({ node: end, ids }): ItemChange => {
      const node = skeleton.nodes[end].parent;
      return { kind: 'endAdded', ids, node, undo: (draft) => detachNode(draft, node, end) };
    }),
  ];
}

function unlistPivot(draft: Draft, pivot: number, root: number): void {
  for (const spring of draft.springs) {
    const bones = asList(spring.json.bones);
    if (bones.includes(pivot))
      spring.json = withFields(spring.json, { bones: bones.map((bone) => (bone === pivot ? root : bone)) });
    spring.joints = spring.joints.filter(({ json }) => json.node !== pivot);
  }
}
