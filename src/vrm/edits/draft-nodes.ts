// Nodes that edits append. The file's own nodes are never removed or renumbered, as everything in it points at them.
import { decompose, invert, multiply, sub, type Vec3 } from '../../util/math.ts';
import { asList, asObject, type Json, type JsonObject, readNumber, readText, sameJson, withFields } from '../json.ts';
import { restWorld, type Skeleton } from '../skeleton.ts';
import type { Draft, Item } from './draft.ts';

const ROLES = ['end', 'colliders'] as const;
type Role = (typeof ROLES)[number];

/**
 * An appended node is named after its bone and its role, so that it can still be recognised after an export. That bone
 * is its parent, or for a pivot its child.
 */
export const helperName = (bone: string, role: Role | 'pivot') => `${bone}_${role}`;

export const roleOf = (name: string, parent?: string): Role | undefined =>
  ROLES.find((role) => parent !== undefined && name === helperName(parent, role));

/** Replaces each node index in the spring data and the skin edits. One that does not change keeps its spelling. */
function mapNodeIndices(draft: Draft, map: (node: number) => number): void {
  const mapped = (raw: Json) => {
    const node = readNumber(raw);
    return node === undefined || map(node) === node ? raw : map(node);
  };
  const joints = draft.springs.flatMap((spring) => spring.joints);
  for (const item of [...draft.springs, ...joints, ...draft.groups, ...draft.colliders] as Item[]) {
    for (const key of ['node', 'center', 'bones']) {
      const old = item.json[key];
      if (old === undefined) continue;
      const next = Array.isArray(old) ? old.map(mapped) : mapped(old);
      if (String(next) !== String(old)) item.json = withFields(item.json, { [key]: next });
    }
  }
  const skins = draft.skins.map((skin) => ({ ...skin, root: map(skin.root), bones: skin.bones.map(map) }));
  if (!sameJson(skins, draft.skins)) draft.skins = skins;
}

/** Returns the new node's index. Out-of-range indices are shifted, so that none points at the new node. */
export function appendNode(draft: Draft, parent: number, node: JsonObject): number {
  const index = draft.nodes.length;
  mapNodeIndices(draft, (old) => (old >= index ? old + 1 : old));
  const owner = asObject(draft.nodes[parent]);
  draft.nodes = [
    ...draft.nodes.with(parent, withFields(owner, { children: [...asList(owner.children), index] })),
    node,
  ];
  return index;
}

/** A copy of the node with this translation, stored in its `matrix` if it has one. */
function placedAt(node: JsonObject, translation: Vec3): JsonObject {
  const matrix = asList(node.matrix);
  return withFields(node, matrix.length === 16 ? { matrix: matrix.toSpliced(12, 3, ...translation) } : { translation });
}

/**
 * Puts a pivot between a root and its parent, and returns its index. `translation` is the pivot's, and the root's own
 * changes to make up for it, so the root rests where it did.
 */
export function insertPivot(draft: Draft, { nodes }: Skeleton, child: number, translation: Vec3): number {
  const { parent, name, translation: own } = nodes[child];
  const index = appendNode(draft, parent, { name: helperName(name, 'pivot'), translation, children: [child] });
  const fromPivot = sub(own, translation).map((value) => Number(value.toPrecision(12))) as Vec3;
  draft.nodes = draft.nodes.with(child, placedAt(asObject(draft.nodes[child]), fromPivot));
  const owner = asObject(draft.nodes[parent]);
  const children = asList(owner.children)
    .slice(0, -1)
    .map((each) => (readNumber(each) === child ? index : each));
  draft.nodes = draft.nodes.with(parent, withFields(owner, { children }));
  return index;
}

const childrenOf = ({ nodes }: Draft, node: number) =>
  asList(asObject(nodes[node]).children).flatMap((child) => readNumber(child) ?? []);

const nameOf = ({ nodes }: Draft, node: number) => readText(asObject(nodes[node]).name) ?? `Node ${node}`;

/** Takes an appended node off its parent. It is then dropped as the draft is written. */
export function detachNode(draft: Draft, parent: number, node: number): void {
  const owner = asObject(draft.nodes[parent]);
  const children = asList(owner.children).filter((child) => child !== node);
  draft.nodes = draft.nodes.with(parent, withFields(owner, { children: children.length > 0 ? children : undefined }));
}

function usedNodes(draft: Draft): Set<number> {
  const used = new Set<number>();
  mapNodeIndices(draft, (node) => {
    used.add(node);
    return node;
  });
  // In 0.x all that hangs under a root swings, so an end node there is in use without being listed.
  const roots = draft.version === '0.x' ? draft.springs.flatMap(({ json }) => asList(json.bones)) : [];
  const swinging = new Set(roots.flatMap((root) => readNumber(root) ?? []));
  for (const node of swinging) {
    for (const child of childrenOf(draft, node)) {
      swinging.add(child);
      if (roleOf(nameOf(draft, child), nameOf(draft, node)) === 'end') used.add(child);
    }
  }
  return used;
}

/** Takes away the appended nodes that nothing uses any more. A pivot's child goes back to where the file has it. */
export function dropUnusedNodes(draft: Draft, original: Json[]): void {
  if (draft.nodes.length <= original.length) return;
  const used = usedNodes(draft);
  /** For each node that is removed, the nodes that take its place among its parent's children. */
  const replacements = new Map<number, number[]>();
  for (let node = draft.nodes.length - 1; node >= original.length; node--) {
    const children = childrenOf(draft, node).flatMap((child) => replacements.get(child) ?? child);
    const isPivot = children.length === 1 && nameOf(draft, node) === helperName(nameOf(draft, children[0]), 'pivot');
    if (!used.has(node) && (children.length === 0 || isPivot)) replacements.set(node, children);
  }
  if (replacements.size === 0) return;
  for (const root of [...replacements.values()].flat().filter((node) => node < original.length)) {
    const { translation, matrix } = asObject(original[root]);
    draft.nodes = draft.nodes.with(root, withFields(asObject(draft.nodes[root]), { translation, matrix }));
  }

  const count = draft.nodes.length;
  const gone = [...replacements.keys()];
  const lowered = (node: number) => (node < original.length ? node : node - gone.filter((each) => each < node).length);
  const relinked = (child: Json): Json[] =>
    typeof child === 'number' && child < count
      ? (replacements.get(child)?.flatMap(relinked) ?? [lowered(child)])
      : [child];
  mapNodeIndices(draft, lowered);
  draft.nodes = draft.nodes.flatMap((node, index): Json[] => {
    if (replacements.has(index)) return [];
    if (node === original[index]) return [node];
    const own = asObject(original[index]).children;
    const children = asList(asObject(node).children).flatMap(relinked);
    // The file's own list is put back as it was spelt, or left out if the file had none.
    const isOwn = sameJson(children.map(readNumber), asList(own).map(readNumber));
    return [withFields(asObject(node), { children: isOwn ? own : children })];
  });
}

/**
 * Puts a node under its parent, and returns its index. A node of that name that an
 * earlier export left there is used again, so that files do not gather nodes.
 */
export function placeNode(draft: Draft, parent: number, node: JsonObject): number {
  const known = childrenOf(draft, parent).find((child) => nameOf(draft, child) === node.name);
  if (known === undefined) return appendNode(draft, parent, node);
  const fields = { matrix: undefined, rotation: undefined, scale: undefined, ...node };
  const placed = withFields(asObject(draft.nodes[known]), fields);
  if (!sameJson(placed, draft.nodes[known])) draft.nodes = draft.nodes.with(known, placed);
  return known;
}

/** A 0.x joint points at its first child. */
export function putFirst(draft: Draft, parent: number, child: number): void {
  const children = childrenOf(draft, parent);
  if (children[0] === child) return;
  const reordered = [child, ...children.filter((each) => each !== child)];
  draft.nodes = draft.nodes.with(parent, withFields(asObject(draft.nodes[parent]), { children: reordered }));
}

/** Hangs a node from another of its ancestors. It rests where it did. */
export function hangFrom(draft: Draft, skeleton: Skeleton, node: number, parent: number): void {
  const worlds = restWorld(skeleton);
  const { translation, rotation, scale } = decompose(multiply(invert(worlds[parent]), worlds[node]));
  const unless = (numbers: number[], usual: string) =>
    String(numbers.map((each) => Number(each.toFixed(6)) + 0)) === usual ? undefined : numbers;
  const fields = {
    matrix: undefined,
    translation,
    rotation: unless(rotation, '0,0,0,1'),
    scale: unless(scale, '1,1,1'),
  };
  detachNode(draft, skeleton.nodes[node].parent, node);
  draft.nodes = draft.nodes
    .with(node, withFields(asObject(draft.nodes[node]), fields))
    .with(parent, withFields(asObject(draft.nodes[parent]), { children: [node, ...childrenOf(draft, parent)] }));
}
