// Changes to springs, other than to their values.

import { groupBy } from '../util/arrays.ts';
import { DisjointSets } from '../util/disjoint-sets.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { type Draft, type Item, itemWith, removeItems, type SpringItem } from '../vrm/edits/draft.ts';
import { storedKey } from '../vrm/edits/revert-values.ts';
import { asList, type Json, readIndex, readNumber, sameJson, withFields } from '../vrm/json.ts';
import { type Rig, settingsOf, VALUE_KEYS } from '../vrm/rig.ts';
import { subtree } from '../vrm/skeleton.ts';
import { boneGroupChanges } from './bone-groups.ts';
import {
  type ChangeKind,
  type Comparison,
  changedKeys,
  type ItemChange,
  linksDiffer,
  putBack,
  restoredLinks,
  restoreKeys,
} from './comparison.ts';
import { newlyEnded, ownBones, ownJoints, pivotsOf, rootUnder } from './helper-nodes.ts';

export function springChanges(both: Comparison): ItemChange[] {
  const { doc, old, now, oldItems, nowItems, origins } = both;
  /** A group that was split off is compared with the one that it left. */
  const oldId = (id: string) => origins.get(id) ?? id;
  const valuesOf = (rig: Rig) => new Map(settingsOf(rig.chains).map(({ id, values }) => [id, values]));
  const [oldValues, nowValues] = [valuesOf(doc.source.rig), valuesOf(doc.rig)];
  const swingsInBoth = (id: string) => oldValues.has(oldId(id)) && nowValues.has(id);

  /** The fields of a spring or joint that differ, less those that the list of value changes shows. */
  function otherKeys({ id, json }: Item): string[] {
    const keys = changedKeys(oldItems.get(oldId(id))?.json ?? json, json).filter(
      (key) => key !== 'comment' || !origins.has(id),
    );
    if (keys.length === 0 || !swingsInBoth(id)) return keys;
    const listed = VALUE_KEYS.filter((key) => !sameJson(oldValues.get(oldId(id))?.[key], nowValues.get(id)?.[key]));
    return keys.filter((key) => !listed.some((value) => storedKey(now.version, value) === key));
  }

  const changes: ItemChange[] = [];
  const reshaped = new Set(old.springs.filter(({ id }) => !nowItems.has(id)).map(({ id }) => id));
  for (const spring of now.springs) {
    const { id } = spring;
    const before = oldItems.get(oldId(id)) as SpringItem | undefined;
    const isReshaped = !before || !sameJson(membersOf(doc, before), membersOf(doc, spring));
    if (isReshaped) reshaped.add(id);
    if (!before) continue;

    const joints = spring.joints.filter((joint) => !isReshaped || swingsInBoth(joint.id));
    const fields = [spring, ...joints].flatMap((item) => otherKeys(item).map((key) => ({ item, key })));
    for (const kind of new Set(fields.map(({ item, key }) => kindOf(item === spring, key)))) {
      const undo = (draft: Draft) => {
        const present = itemWith(draft.springs, id);
        for (const { item, key } of fields) {
          if (kindOf(item === spring, key) !== kind) continue;
          restoreKeys(itemWith([present, ...present.joints], item.id), oldItems.get(oldId(item.id)) as Item, [key]);
        }
      };
      changes.push({ kind, ids: [id], undo });
    }
    if (linksDiffer(both, before.groups, spring.groups)) {
      const undo = (draft: Draft) => {
        itemWith(draft.springs, id).groups = restoredLinks(both, before.groups, spring.groups);
      };
      changes.push({ kind: 'wiring', ids: [id], undo });
    }
  }

  const regrouped = boneGroupChanges(both);
  changes.push(...regrouped.changes);
  for (const id of regrouped.explained) reshaped.delete(id);
  for (const ids of clustersOf(both, reshaped)) {
    const undo = (draft: Draft) => restoreSprings(both, draft, ids, swingsInBoth);
    const node = ids.length === 1 ? newlyEnded(both, ids[0]) : undefined;
    const kind = ids.some((id) => oldItems.has(id))
      ? ids.some((id) => nowItems.has(id))
        ? 'springsReshaped'
        : 'springRemoved'
      : 'springAdded';
    changes.push({ kind: node === undefined ? kind : 'endAdded', ids, node, undo });
  }
  return changes;
}

function kindOf(isOnSpring: boolean, key: string): ChangeKind {
  if (!isOnSpring) return key === 'extensions' ? 'limits' : 'springRepaired';
  return key === 'center' ? 'center' : key === 'name' || key === 'comment' ? 'springRenamed' : 'springRepaired';
}

/** Appended pivots are left out, as each is a change of its own. */
const membersOf = (doc: VrmDocument, spring: SpringItem): Json[] => [
  ...ownJoints(doc, spring).map(({ id }) => id),
  ...ownBones(doc, spring),
];

/** Springs that passed bones between them, as in a split or a merge, can only be reverted together. */
function clustersOf({ doc, oldItems, nowItems }: Comparison, ids: Set<string>): string[][] {
  const { skeleton } = doc.rig;
  const list = [...ids];
  const clusters = new DisjointSets(list.length);
  /** For each node, the place in `list` of a spring that has it or had it. */
  const claims = new Map<number, number>();
  for (const [place, id] of list.entries()) {
    for (const spring of [oldItems.get(id), nowItems.get(id)] as (SpringItem | undefined)[]) {
      const toNode = (raw: Json | undefined) => readIndex(raw, skeleton.nodes.length) ?? [];
      const roots = asList(spring?.json.bones).flatMap(toNode);
      const nodes = [
        ...(spring?.joints ?? []).flatMap(({ json }) => toNode(json.node)),
        ...roots.flatMap((root) => subtree(skeleton, root)),
      ];
      for (const node of nodes) {
        clusters.join(place, claims.get(node) ?? place);
        claims.set(node, place);
      }
    }
  }
  return [...groupBy(list.keys(), (place) => clusters.find(place)).values()].map((places) =>
    places.map((place) => list[place]),
  );
}

/** Gives the springs their original bones again. Values that were tuned since stay, and so do pivots. */
function restoreSprings(both: Comparison, draft: Draft, ids: string[], keepsValues: (id: string) => boolean): void {
  const { doc, old, oldItems } = both;
  // From the draft, where another change to these joints may have been undone already.
  const present = new Map(
    draft.springs.flatMap(({ id, joints }) => (ids.includes(id) ? joints : [])).map((joint) => [joint.id, joint]),
  );
  const pivots = new Map([...present.values()].map((joint) => [rootUnder(doc, joint.json.node), joint]));
  const withPivot = pivotsOf(doc, draft.springs);
  for (const id of ids) {
    const original = oldItems.get(id) as SpringItem | undefined;
    if (!original) {
      removeItems(draft, [id]);
      continue;
    }
    draft.springs = putBack(draft.springs, old.springs, id);
    const spring = itemWith(draft.springs, id);
    spring.joints = original.joints.map((joint) => ({
      ...((keepsValues(joint.id) && (present.get(joint.id) ?? both.nowItems.get(joint.id))) || joint),
    }));
    const pivot = pivots.get(readNumber(original.joints[0]?.json.node) ?? -1);
    if (pivot) spring.joints.unshift({ ...pivot });
    const { bones } = original.json;
    if (draft.version === '0.x')
      spring.json = withFields(spring.json, { bones: Array.isArray(bones) ? bones.map(withPivot) : bones });
  }
}
