// Nodes that edits append. The file's own nodes are never removed or reordered, as everything in it points at them.
import { asList, asObject, type Json, type JsonObject, readNumber, withFields } from '../json.ts';
import type { Draft, Item } from './draft.ts';

const ROLES = ['end', 'colliders'] as const;
type Role = (typeof ROLES)[number];

/** An appended node is named after its parent and its role, so that it is still known for one after an export. */
export const helperName = (parent: string, role: Role) => `${parent}_${role}`;

export const roleOf = (name: string, parent?: string): Role | undefined =>
  ROLES.find((role) => parent !== undefined && name === helperName(parent, role));

/** Replaces each node index in the spring data. One that does not change keeps its spelling. */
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

/** Takes away the appended nodes that nothing uses any more. */
export function dropUnusedNodes(draft: Draft, original: Json[]): void {
  if (draft.nodes.length <= original.length) return;
  const used = new Set<number>();
  mapNodeIndices(draft, (node) => {
    used.add(node);
    return node;
  });
  for (let index = draft.nodes.length - 1; index >= original.length; index--) {
    if (used.has(index) || asList(asObject(draft.nodes[index]).children).length > 0) continue;
    const lowered = (node: number) => (node > index ? node - 1 : node);
    mapNodeIndices(draft, lowered);
    draft.nodes = draft.nodes.toSpliced(index, 1).map((node, at) => {
      const old = asList(asObject(node).children);
      const own = asList(asObject(original[at]).children).length;
      if (old.length === own) return node;
      const added = (old.slice(own) as number[]).filter((child) => child !== index).map(lowered);
      const children = added.length > 0 ? [...old.slice(0, own), ...added] : asObject(original[at]).children;
      return withFields(asObject(node), { children });
    });
  }
}
