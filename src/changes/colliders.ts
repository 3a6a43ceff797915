// Changes to colliders and their groups.

import type { Link } from '../vrm/edits/draft.ts';
import { type Draft, type GroupItem, itemWith, linksTo, removeItems } from '../vrm/edits/draft.ts';
import { idsIn } from '../vrm/edits/groups.ts';
import { sameJson } from '../vrm/json.ts';
import {
  type Comparison,
  changedKeys,
  type ItemChange,
  linksDiffer,
  putBack,
  restoredLinks,
  restoreKeys,
} from './comparison.ts';

export function colliderChanges(both: Comparison): ItemChange[] {
  const { old, now, oldItems, nowItems } = both;
  // In 0.x a collider's bone is its group's, so moving it to another group changes the collider.
  const owners = ({ version, groups }: Draft) =>
    new Map(version === '0.x' ? groups.flatMap((group) => group.colliders.map(({ id }) => [id, group.id])) : []);
  const [oldOwners, nowOwners] = [owners(old), owners(now)];
  const changes: ItemChange[] = [];
  for (const { id, json } of now.colliders) {
    const before = oldItems.get(id);
    if (!before) changes.push({ kind: 'colliderAdded', ids: [id], undo: (draft) => removeCollider(both, draft, id) });
    else if (!sameJson(before.json, json) || oldOwners.get(id) !== nowOwners.get(id)) {
      changes.push({ kind: 'colliderChanged', ids: [id], undo: (draft) => restoreCollider(both, draft, id) });
    }
  }
  for (const { id } of old.colliders) {
    if (!nowItems.has(id))
      changes.push({ kind: 'colliderRemoved', ids: [id], undo: (draft) => restoreCollider(both, draft, id) });
  }
  return changes;
}

export function groupChanges(both: Comparison): ItemChange[] {
  const { old, now, oldItems, nowItems } = both;
  const changes: ItemChange[] = [];
  for (const group of now.groups) {
    const { id } = group;
    const before = oldItems.get(id) as GroupItem | undefined;
    if (!before) {
      changes.push({ kind: 'groupAdded', ids: [id], undo: (draft) => removeGroup(both, draft, group) });
      continue;
    }
    const keys = changedKeys(before.json, group.json);
    for (const [kind, own] of [
      ['groupRenamed', keys.filter((key) => key === 'name')],
      ['groupRepaired', keys.filter((key) => key !== 'name')],
    ] as const) {
      if (own.length > 0)
        changes.push({ kind, ids: [id], undo: (draft) => restoreKeys(itemWith(draft.groups, id), before, own) });
    }
    if (now.version === '1.0' && linksDiffer(both, before.colliders, group.colliders)) {
      const undo = (draft: Draft) => {
        itemWith(draft.groups, id).colliders = restoredLinks(both, before.colliders, group.colliders);
      };
      changes.push({ kind: 'groupMembers', ids: [id], undo });
    } else if (now.version === '0.x' && !sameJson(idsIn(inOldOrder(before, group)), idsIn(group.colliders))) {
      const undo = (draft: Draft) => {
        const present = itemWith(draft.groups, id);
        present.colliders = inOldOrder(before, present);
      };
      changes.push({ kind: 'groupMembers', ids: [id], undo });
    }
  }
  for (const group of old.groups) {
    if (nowItems.has(group.id)) continue;
    const undo = (draft: Draft) => {
      restoreGroup(both, draft, group);
      for (const { id } of group.colliders) {
        if (id && (draft.version === '0.x' || !nowItems.has(id))) restoreCollider(both, draft, id);
      }
    };
    changes.push({ kind: 'groupRemoved', ids: [group.id], undo });
  }
  return changes;
}

/** A 0.x group's colliders, with the original ones in their original order. */
function inOldOrder(before: GroupItem, group: GroupItem): Link[] {
  const own = before.colliders.filter(({ id = '' }) => linksTo(group.colliders, id));
  return group.colliders.map((link) => (linksTo(before.colliders, link.id ?? '') ? (own.shift() as Link) : link));
}

function removeCollider(both: Comparison, draft: Draft, id: string): void {
  removeItems(draft, [id]);
  dropEmptyNewGroups(both, draft);
}

function dropEmptyNewGroups({ oldItems }: Comparison, draft: Draft): void {
  const present = new Set(draft.colliders.map(({ id }) => id));
  draft.groups = draft.groups.filter(
    (group) => oldItems.has(group.id) || group.colliders.some(({ id }) => id && present.has(id)),
  );
}

/**
 * Also removes new colliders that are in no other group. In 0.x the file's own colliders return to their old groups.
 */
function removeGroup(both: Comparison, draft: Draft, group: GroupItem): void {
  removeItems(draft, [group.id]);
  for (const { id = '' } of group.colliders) {
    if (both.oldItems.has(id)) {
      if (draft.version === '0.x') restoreCollider(both, draft, id);
    } else if (!draft.groups.some((other) => linksTo(other.colliders, id))) removeItems(draft, [id]);
  }
}

function restoreCollider(both: Comparison, draft: Draft, id: string): void {
  const wasGone = !draft.colliders.some((collider) => collider.id === id);
  draft.colliders = putBack(draft.colliders, both.old.colliders, id);
  itemWith(draft.colliders, id).json = itemWith(both.old.colliders, id).json;
  if (draft.version === '0.x')
    for (const group of draft.groups) group.colliders = group.colliders.filter((link) => link.id !== id);
  else if (!wasGone) return;
  for (const original of both.old.groups.filter((group) => linksTo(group.colliders, id))) {
    const group = restoreGroup(both, draft, original);
    group.colliders = putBack(group.colliders, original.colliders, id);
  }
  dropEmptyNewGroups(both, draft);
}

/** Brings a group back if it is gone, wired to the springs that used it. */
function restoreGroup({ old }: Comparison, draft: Draft, original: GroupItem): GroupItem {
  const present = draft.groups.find(({ id }) => id === original.id);
  if (present) return present;
  draft.groups = putBack(draft.groups, old.groups, original.id);
  const wirings = new Map(old.springs.map((spring) => [spring.id, spring.groups]));
  for (const spring of draft.springs) spring.groups = putBack(spring.groups, wirings.get(spring.id) ?? [], original.id);
  const group = itemWith(draft.groups, original.id);
  if (draft.version === '0.x') group.colliders = [];
  return group;
}
