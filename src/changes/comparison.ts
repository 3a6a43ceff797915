// Compares a document with its original, item by item.

import { groupBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import { originalOf, type VrmDocument } from '../vrm/document.ts';
import { type Draft, draftOf, type Item, type Link } from '../vrm/edits/draft.ts';
import { asList, type JsonObject, sameJson, withFields } from '../vrm/json.ts';
import { ownRootOf } from '../vrm/rig.ts';

export type ChangeKind =
  | `${'collider' | 'group' | 'spring'}${'Added' | 'Removed'}`
  | `${'group' | 'spring'}Repaired`
  | 'skirtRebuilt'
  | 'bonesAdded'
  | 'thinned'
  | 'guardsAdded'
  | 'colliderChanged'
  | 'groupRenamed'
  | 'groupMembers'
  | 'springRenamed'
  | 'springsReshaped'
  | 'boneGroupSplit'
  | 'repeatsRemoved'
  | 'pivotAdded'
  | 'endAdded'
  | 'center'
  | 'wiring'
  | 'limits'
  | 'constraints'
  | 'declarations';

/** A change other than to a spring's values. */
export interface ItemChange {
  kind: ChangeKind;
  /** The items that it is about, in either document. Empty for the file's constraints and declarations. */
  ids: string[];
  /** For a pivot or an end node, the file's own node that got it. */
  node?: number;
  /** Undoes it in a draft of the current document, along with the changes that depend on it. */
  undo?(draft: Draft): void;
}

export interface Comparison {
  doc: VrmDocument;
  old: Draft;
  now: Draft;
  /** Every spring, joint, group and collider, by id. */
  oldItems: Map<string, Item>;
  nowItems: Map<string, Item>;
  /** For each 0.x bone group that was split off another, the id of that one. */
  origins: Map<string, string>;
}

const indexed = memo((doc: VrmDocument) => {
  const draft = draftOf(doc);
  const items = [
    ...draft.springs,
    ...draft.springs.flatMap(({ joints }) => joints),
    ...draft.groups,
    ...draft.colliders,
  ];
  return { draft, items: new Map(items.map((item) => [item.id, item])) };
});

export function compare(doc: VrmDocument): Comparison {
  const [old, now] = [indexed(originalOf(doc.source)), indexed(doc)];
  return { doc, old: old.draft, now: now.draft, oldItems: old.items, nowItems: now.items, origins: originsOf(doc) };
}

/** A new 0.x group was split off the one that had all its roots, and that lives on without them. */
export const originsOf = memo(({ rig, source }: VrmDocument): Map<string, string> => {
  const origins = new Map<string, string>();
  if (rig.version !== '0.x') return origins;
  const [old, now] = [source.rig, rig].map((each) => {
    const groups = [...groupBy(each.chains, ({ spring }) => spring.id)];
    return new Map(groups.map(([id, chains]) => [id, new Set(chains.map((chain) => ownRootOf(each, chain)))]));
  });
  for (const [id, roots] of now) {
    if (old.has(id)) continue;
    const origin = [...old].findLast(([other, had]) =>
      [...roots].every((root) => had.has(root) && now.get(other)?.has(root) === false),
    );
    if (origin) origins.set(id, origin[0]);
  }
  return origins;
});

const LISTS = ['joints', 'bones', 'colliders', 'colliderGroups'];

/** The fields in which two versions of an item differ. What its lists hold is compared elsewhere. */
export function changedKeys(old: JsonObject, now: JsonObject): string[] {
  if (old === now) return [];
  const holdsParts = (key: string) => LISTS.includes(key) && asList(old[key]).length + asList(now[key]).length > 0;
  return Object.keys({ ...old, ...now }).filter((key) => !holdsParts(key) && !sameJson(old[key], now[key]));
}

export function restoreKeys(item: Item, old: Item, keys: string[]): void {
  item.json = withFields(item.json, Object.fromEntries(keys.map((key) => [key, old.json[key]])));
}

/** Whether two lists of links differ, leaving aside links to items that only one document has. */
export function linksDiffer({ oldItems, nowItems }: Comparison, old: Link[], now: Link[]): boolean {
  const shared = (links: Link[]) =>
    links
      .filter(({ id }) => id === undefined || (oldItems.has(id) && nowItems.has(id)))
      .map(({ id, raw }) => [id ?? null, typeof raw === 'number' ? null : (raw ?? null)]);
  return !sameJson(shared(old), shared(now));
}

/** The original links, followed by the present ones to new items. */
export function restoredLinks({ oldItems }: Comparison, old: Link[], now: Link[]): Link[] {
  return [...old, ...now.filter(({ id }) => id !== undefined && !oldItems.has(id))];
}

/** Puts an entry of the original list back into the present one, at its old place among those that remain. */
export function putBack<Entry extends Link>(list: Entry[], original: Entry[], id: string): Entry[] {
  const places = new Map(original.map((entry, index) => [entry.id, index]));
  const place = places.get(id);
  if (place === undefined || list.some((entry) => entry.id === id)) return list;
  const previous = list.findLastIndex((entry) => (places.get(entry.id) ?? Infinity) < place);
  return list.toSpliced(previous + 1, 0, { ...original[place] });
}
