// A working copy of the spring data in which items refer to each other by id. Structural edits change a draft, and
// writing it back renumbers every reference.

import type { VrmDocument } from '../document.ts';
import { SPRINGS_V0 } from '../handlers/secondary-animation.ts';
import { SPRINGS_V1 } from '../handlers/spring-bone.ts';
import { asList, asObject, getAt, ID, isObject, type Json, type JsonObject, readIndex } from '../json.ts';
import type { Version } from '../rig.ts';
import { type SkinEdit, skinEditsOf } from '../skin-edits.ts';

/** An entry of one of the file's lists. Replace `json`; never mutate it, as documents share it. */
export interface Item {
  id: string;
  json: JsonObject;
  /** Present where the file holds something other than an object here. It is written back as it was. */
  stray?: Json;
}

/** A reference. One that points at nothing has no id. `raw` is how the file spelt it. */
export interface Link {
  id?: string;
  raw?: Json;
}

export interface SpringItem extends Item {
  groups: Link[];
  /** Empty in 0.x, where the roots are `json.bones`. */
  joints: Item[];
}

export interface GroupItem extends Item {
  colliders: Link[];
}

/** A link to an item that is no longer in its list is dropped when the draft is written. */
export interface Draft {
  version: Version;
  springs: SpringItem[];
  groups: GroupItem[];
  /** In 0.x each lies inside the one group that links to it, and has that group's node. */
  colliders: Item[];
  nodes: Json[];
  skins: SkinEdit[];
  /** The number in the next new id. */
  serial: number;
}

export const LAYOUT = {
  '1.0': { root: SPRINGS_V1, springs: 'springs' },
  '0.x': { root: SPRINGS_V0, springs: 'boneGroups' },
} as const;

export function draftOf(doc: VrmDocument): Draft {
  const [{ json }, { version }] = [doc, doc.rig];
  const root = asObject(getAt(json, LAYOUT[version].root));
  let serial = 1;
  const itemsOf = (list: Json | undefined, place: string) =>
    asList(list).map((entry, index): Item => {
      if (!isObject(entry)) return { id: `stray ${place} ${index}`, json: {}, stray: entry };
      const id = entry[ID] as string;
      if (id.startsWith('n')) serial = Math.max(serial, Number(id.slice(1)) + 1);
      return { id, json: entry };
    });
  const linksOf = (list: Json | undefined, items: Item[]) =>
    asList(list).map((raw): Link => ({ id: items[readIndex(raw, items.length) ?? -1]?.id, raw }));

  const colliders = version === '1.0' ? itemsOf(root.colliders, 'colliders') : [];
  const groups = itemsOf(root.colliderGroups, 'groups').map((group) => {
    if (version === '1.0') return { ...group, colliders: linksOf(group.json.colliders, colliders) };
    const own = itemsOf(group.json.colliders, group.id);
    for (const collider of own) colliders.push(collider);
    return { ...group, colliders: own.map(({ id }) => ({ id })) };
  });
  const springs = itemsOf(root[LAYOUT[version].springs], 'springs').map((spring) => ({
    ...spring,
    groups: linksOf(spring.json.colliderGroups, groups),
    joints: version === '1.0' ? itemsOf(spring.json.joints, spring.id) : [],
  }));
  return { version, springs, groups, colliders, nodes: asList(json.nodes), skins: skinEditsOf(doc), serial };
}

/** A new entry, with an id that no item has. */
export function newItem(draft: Draft, json: JsonObject): Item {
  const id = `n${draft.serial++}`;
  return { id, json: { ...json, [ID]: id } };
}

export function itemWith<Kind extends Item>(items: Kind[], id: string): Kind {
  const item = items.find((each) => each.id === id);
  if (!item) throw new RangeError(`The document has no item "${id}".`);
  return item;
}

export const linksTo = (links: Link[], id: string) => links.some((link) => link.id === id);

/** Removes springs, joints, groups and colliders by id. */
export function removeItems(draft: Draft, ids: Iterable<string>): void {
  const doomed = new Set(ids);
  const stays = ({ id }: Item) => !doomed.has(id);
  draft.springs = draft.springs.filter(stays);
  draft.groups = draft.groups.filter(stays);
  draft.colliders = draft.colliders.filter(stays);
  for (const spring of draft.springs) spring.joints = spring.joints.filter(stays);
}
