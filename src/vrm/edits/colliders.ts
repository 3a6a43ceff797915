// Making, shaping and moving colliders.

import { type VrmDocument, withJson } from '../document.ts';
import { writtenShape } from '../handlers/index.ts';
import { asObject, getAt, type JsonObject, sameJson, setAll } from '../json.ts';
import type { Collider, ColliderGroup, Rig, Shape } from '../rig.ts';
import { withDeclarations } from './declarations.ts';
import { type Draft, type GroupItem, type Item, itemWith, newItem, type SpringItem } from './draft.ts';
import { groupsHolding, newGroup, ungroup, usersOf } from './groups.ts';
import { restructure } from './restructure.ts';

/** The new collider copies the `extras` and unknown extensions of `from`. */
export function newCollider(
  draft: Draft,
  node: number,
  shape: Shape,
  groups: GroupItem[],
  from: JsonObject = {},
): Item {
  const item = newItem(draft, writtenShape(draft.version, draft.version === '1.0' ? { ...from, node } : from, shape));
  draft.colliders.push(item);
  for (const group of groups) group.colliders = [...group.colliders, { id: item.id }];
  return item;
}

/** A group for a collider on this node that exactly these springs use: one that is there, or else a new one. */
export function groupFor(draft: Draft, rig: Rig, node: number, users: SpringItem[]): GroupItem {
  const fits = ({ id, colliders, followsBroken, lacksNode }: ColliderGroup) => {
    const group = draft.groups.find((each) => each.id === id);
    if (!group || followsBroken || lacksNode || colliders.length === 0 || colliders.some((each) => each.node !== node))
      return false;
    const others = usersOf(draft, [group]);
    return others.length === users.length && others.every((spring) => users.includes(spring));
  };
  const found = rig.groups.find(fits);
  return found ? itemWith(draft.groups, found.id) : newGroup(draft, rig.skeleton.nodes[node].name, node, users);
}

export function setShapes(doc: VrmDocument, changes: [Collider, Shape][]): VrmDocument {
  const wanted = changes.filter(([collider, shape]) => !sameJson(collider.shape, shape));
  if (wanted.length === 0) return doc;
  const json = setAll(
    doc.json,
    wanted.map(([{ pointer }, shape]) => [
      pointer,
      writtenShape(doc.rig.version, asObject(getAt(doc.json, pointer)), shape),
    ]),
  );
  return withJson(doc, withDeclarations(json, doc.source));
}

/** Moves colliders to another node, each with the shape given. The same springs keep using them. */
export function setColliderNodes(doc: VrmDocument, changes: [Collider, Shape][], node: number): VrmDocument {
  return restructure(doc, (draft) => {
    const made = new Map<string, GroupItem>();
    for (const [{ id, node: old }, shape] of changes) {
      if (old === node) continue;
      const item = itemWith(draft.colliders, id);
      item.json = writtenShape(draft.version, draft.version === '1.0' ? { ...item.json, node } : item.json, shape);
      if (draft.version === '1.0') continue;
      const [from] = groupsHolding(draft, id);
      const group = made.get(from.id) ?? groupFor(draft, doc.rig, node, usersOf(draft, [from]));
      made.set(from.id, group);
      ungroup(draft, new Set([id]));
      group.colliders = [...group.colliders, { id }];
    }
  });
}
