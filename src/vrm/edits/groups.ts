// Collider groups, and which springs use them. A 0.x group has no name, and all its colliders are on its one node.

import { type Edited, type VrmDocument, withJson } from '../document.ts';
import { setAt } from '../json.ts';
import type { Collider, ColliderGroup, Rig, Spring } from '../rig.ts';
import {
  type Draft,
  type GroupItem,
  type Item,
  itemWith,
  type Link,
  linksTo,
  newItem,
  removeItems,
  type SpringItem,
} from './draft.ts';
import { restructure, restructureAndSelect } from './restructure.ts';

export const idsIn = (links: Link[]) => links.flatMap(({ id }) => id ?? []);

/** The springs that use any of these groups. */
export const usersOf = (draft: Draft, groups: Item[]) =>
  draft.springs.filter((spring) => groups.some(({ id }) => linksTo(spring.groups, id)));

export const groupsHolding = (draft: Draft, id: string) => draft.groups.filter((group) => linksTo(group.colliders, id));

function withLink(links: Link[], id: string, on: boolean): Link[] {
  if (!on) return links.filter((link) => link.id !== id);
  return linksTo(links, id) ? links : [...links, { id }];
}

export function wire(springs: SpringItem[], group: Item, on = true): void {
  for (const spring of springs) spring.groups = withLink(spring.groups, group.id, on);
}

/** A name that another group has gets a number. */
export function newGroup(draft: Draft, name: string, node: number, users: SpringItem[]): GroupItem {
  const taken = new Set(draft.groups.map(({ json }) => json.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name} ${number}`;
  const group = {
    ...newItem(draft, draft.version === '1.0' ? { name: free } : { node, colliders: [] }),
    colliders: [],
  };
  draft.groups.push(group);
  wire(users, group);
  return group;
}

/** Takes colliders out of their groups. A group that this empties goes too. */
export function ungroup(draft: Draft, ids: Set<string>): void {
  draft.groups = draft.groups.filter((group) => {
    const before = group.colliders.length;
    group.colliders = group.colliders.filter(({ id = '' }) => !ids.has(id));
    return before === 0 || group.colliders.length > 0;
  });
}

/** Whether the version lets these items share a group. */
export const canShareGroup = ({ version }: Rig, items: { node?: number }[]) =>
  version === '1.0' || new Set(items.map(({ node }) => node)).size === 1;

/** Moves colliders into a new group, which is used by every spring that used one of them. */
export function groupColliders(doc: VrmDocument, colliders: Collider[]): Edited {
  if (colliders.length === 0 || !canShareGroup(doc.rig, colliders))
    return { doc, select: colliders.map(({ id }) => id) };
  return restructureAndSelect(doc, (draft) => {
    const ids = new Set(colliders.map(({ id }) => id));
    const users = usersOf(
      draft,
      [...ids].flatMap((id) => groupsHolding(draft, id)),
    );
    ungroup(draft, ids);
    const group = newGroup(draft, doc.rig.skeleton.nodes[colliders[0].node].name, colliders[0].node, users);
    group.colliders = [...ids].map((id) => ({ id }));
    return [group.id];
  });
}

/** The first group takes the others' colliders and springs. */
export function mergeGroups(doc: VrmDocument, groups: ColliderGroup[]): Edited {
  if (groups.length < 2 || !canShareGroup(doc.rig, groups)) return { doc, select: groups.map(({ id }) => id) };
  return restructureAndSelect(doc, (draft) => {
    const [kept, ...others] = groups.map(({ id }) => itemWith(draft.groups, id));
    for (const id of others.flatMap((group) => idsIn(group.colliders)))
      kept.colliders = withLink(kept.colliders, id, true);
    wire(usersOf(draft, others), kept);
    removeItems(
      draft,
      others.map(({ id }) => id),
    );
    return [kept.id];
  });
}

export function setWiring(doc: VrmDocument, springs: Spring[], groups: ColliderGroup[], on: boolean): VrmDocument {
  const ids = new Set(springs.map(({ id }) => id));
  return restructure(doc, (draft) => {
    const items = draft.springs.filter(({ id }) => ids.has(id));
    for (const { id } of groups) wire(items, itemWith(draft.groups, id), on);
  });
}

/** 1.0 only, where a collider can be in any number of groups. */
export function setMembership(doc: VrmDocument, colliders: Collider[], group: ColliderGroup, on: boolean): VrmDocument {
  if (doc.rig.version === '0.x') return doc;
  return restructure(doc, (draft) => {
    const item = itemWith(draft.groups, group.id);
    for (const { id } of colliders) item.colliders = withLink(item.colliders, id, on);
  });
}

/** 1.0 only. */
export function renameGroup(doc: VrmDocument, group: ColliderGroup, name: string): VrmDocument {
  return doc.rig.version === '0.x' ? doc : withJson(doc, setAt(doc.json, `${group.pointer}/name`, name));
}
