// Making springs and end nodes, and setting what a spring has apart from its values.

import { groupBy } from '../../util/arrays.ts';
import { length, type Vec3 } from '../../util/math.ts';
import { type VrmDocument, withJson } from '../document.ts';
import { writtenLimit, writtenValues } from '../handlers/index.ts';
import { asList, asObject, getAt, type Json, sameJson, setAll, setAt, withFields } from '../json.ts';
import {
  allJoints,
  type Chain,
  type Joint,
  type Limit,
  type Rig,
  rootOf,
  type Spring,
  type Values,
  type Version,
} from '../rig.ts';
import { isPivot, pathToRoot } from '../skeleton.ts';
import { withDeclarations } from './declarations.ts';
import { type Draft, type Item, itemWith, newItem, removeItems, type SpringItem } from './draft.ts';
import { appendNode, helperName, roleOf } from './draft-nodes.ts';

const nameKey = (version: Version) => (version === '1.0' ? 'name' : 'comment');

export const newJoint = (draft: Draft, node: number, values: Values) =>
  newItem(draft, writtenValues('1.0', { node }, values));

export interface SpringRecipe {
  name: string;
  /** The joints in 1.0, the roots in 0.x. */
  nodes: number[];
  values: Required<Values>;
  center: number;
  groups: string[];
}

export function newSpring(draft: Draft, { name, nodes, values, center, groups }: SpringRecipe): SpringItem {
  const isV1 = draft.version === '1.0';
  const json = isV1
    ? withFields({ name }, { center: center < 0 ? undefined : center })
    : { ...writtenValues('0.x', { comment: name }, values), center, bones: nodes, colliderGroups: [] };
  const spring = {
    ...newItem(draft, json),
    groups: groups.map((id) => ({ id })),
    joints: isV1 ? nodes.map((node) => newJoint(draft, node, values)) : [],
  };
  draft.springs.push(spring);
  return spring;
}

/** Whether an edit appended this node. Only those may be moved or taken away. */
export const isAppended = ({ source }: VrmDocument, node: number) => node >= source.rig.skeleton.nodes.length;

/** The end nodes that edits appended to this chain. A 0.x chain may have one on each branch. */
export function appendedEnds(doc: VrmDocument, { joints, end }: Chain): number[] {
  const { nodes } = doc.rig.skeleton;
  const isEnd = (node: number) => roleOf(nodes[node].name, nodes[nodes[node].parent]?.name) === 'end';
  return (end ? [end] : joints.slice(1)).map(({ node }) => node).filter((node) => isAppended(doc, node) && isEnd(node));
}

/** Replaces the roots of these 0.x chains. A bone group that is left with no root is removed. */
export function replaceRoots(draft: Draft, chains: Chain[], roots: (chain: Chain) => number[]): void {
  for (const [{ id, pointer }, members] of groupBy(chains, (chain) => chain.spring)) {
    const spring = itemWith(draft.springs, id);
    const byPointer = new Map(members.map((chain) => [chain.pointer, chain]));
    const bones = asList(spring.json.bones).flatMap((bone, i): Json[] => {
      const chain = byPointer.get(`${pointer}/bones/${i}`);
      return chain ? roots(chain) : [bone];
    });
    spring.json = withFields(spring.json, { bones });
    if (bones.length === 0) removeItems(draft, [id]);
  }
}

/** A limit on a last joint means nothing, and must not be written. */
export function setJoints(spring: SpringItem, joints: Item[]): void {
  const last = joints.at(-1);
  spring.joints =
    last && last !== spring.joints.at(-1)
      ? joints.with(-1, { ...last, json: writtenLimit(last.json, undefined) })
      : joints;
}

/** Appends a node for the chain's last bone to point at, at `translation` in that bone's space. */
export function appendEnd(
  draft: Draft,
  spring: SpringItem,
  name: string,
  parent: number,
  translation: Vec3,
  values: Values,
): void {
  const node = appendNode(draft, parent, { name: helperName(name, 'end'), translation });
  spring.joints = [...spring.joints, newJoint(draft, node, values)];
}

export function moveEnd(doc: VrmDocument, node: number, translation: Vec3): VrmDocument {
  const moves = isAppended(doc, node) && !isPivot(doc.rig.skeleton, node) && length(translation) > 1e-6;
  return moves ? withJson(doc, setAt(doc.json, `/nodes/${node}/translation`, translation)) : doc;
}

export function renameSpring(doc: VrmDocument, spring: Spring, name: string): VrmDocument {
  return withJson(doc, setAt(doc.json, `${spring.pointer}/${nameKey(doc.rig.version)}`, name));
}

/** The nodes that may be the center of all these chains, from the top down: those above them that no spring moves. */
export function centersFor({ skeleton, chains: all }: Rig, chains: Chain[]): number[] {
  const joints = new Set(all.flatMap(allJoints).map(({ node }) => node));
  const parents = new Set(chains.map((chain) => skeleton.nodes[rootOf(chain)]?.parent ?? -1));
  const [first = [], ...others] = [...parents].map((parent) => pathToRoot(skeleton, parent).reverse());
  const end = first.findIndex((node, depth) => joints.has(node) || others.some((line) => line[depth] !== node));
  return end < 0 ? first : first.slice(0, end);
}

/** −1 is no center. */
export function setCenter(doc: VrmDocument, springs: Spring[], node: number): VrmDocument {
  const stored = node < 0 && doc.rig.version === '1.0' ? undefined : node;
  const changes = springs.filter(({ center }) => center !== node);
  return withJson(
    doc,
    setAll(
      doc.json,
      changes.map(({ pointer }) => [`${pointer}/center`, stored]),
    ),
  );
}

/** 1.0 only. */
export function setLimits(doc: VrmDocument, changes: [Joint, Limit | undefined][]): VrmDocument {
  const wanted = changes.filter(([joint, limit]) => joint.tail >= 0 && !sameJson(joint.limit, limit));
  if (doc.rig.version === '0.x' || wanted.length === 0) return doc;
  const json = setAll(
    doc.json,
    wanted.map(([{ pointer }, limit]) => [pointer, writtenLimit(asObject(getAt(doc.json, pointer)), limit)]),
  );
  return withJson(doc, withDeclarations(json, doc.source));
}
