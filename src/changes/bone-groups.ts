// Changes to 0.x bone groups that leave the same chains swinging: splits, and the removal of repeated roots.

import { groupBy } from '../util/arrays.ts';
import { type Draft, itemWith, removeItems, type SpringItem } from '../vrm/edits/draft.ts';
import { asList, type Json, withFields } from '../vrm/json.ts';
import { type Comparison, type ItemChange, putBack } from './comparison.ts';
import { ownBones, pivotsOf } from './helper-nodes.ts';

/** The entries of `list` that `taken` has, and those that it lacks. Each of `taken` counts once. */
function partition(list: Json[], taken: Json[]): [found: Json[], rest: Json[]] {
  const left = groupBy(taken, (entry) => entry);
  const sides = groupBy(list, (entry) => left.get(entry)?.pop() !== undefined);
  return [sides.get(true) ?? [], sides.get(false) ?? []];
}

function isSubsequence(part: Json[], whole: Json[]): boolean {
  let next = 0;
  for (const entry of whole) if (next < part.length && entry === part[next]) next++;
  return next === part.length;
}

/** `explained` has the ids of the groups whose roots these changes fully account for. */
export function boneGroupChanges(both: Comparison): { changes: ItemChange[]; explained: Set<string> } {
  const { doc, old, nowItems, origins } = both;
  const offshoots = groupBy(origins.keys(), (id) => origins.get(id));
  const families = (old.version === '0.x' ? old.springs : []).map((original) => {
    const [had, splits] = [asList(original.json.bones), offshoots.get(original.id) ?? []];
    const has = [original.id, ...splits].flatMap((id) => ownBones(doc, nowItems.get(id)));
    const [kept, lost] = partition(had, has);
    const isPlain = kept.length === has.length && isSubsequence(ownBones(doc, nowItems.get(original.id)), had);
    return { original, splits, kept, lost, isPlain };
  });
  const stillListed = new Set(families.flatMap(({ kept }) => kept));
  const explained = families.filter(
    ({ splits, lost, isPlain }) =>
      isPlain && splits.length + lost.length > 0 && lost.every((bone) => stillListed.has(bone)),
  );

  const changes = explained.flatMap(({ original, splits }) =>
    splits.map((id): ItemChange => {
      const undo = (draft: Draft) => {
        addRoots(both, draft, original, ownBones(doc, itemWith(draft.springs, id)));
        removeItems(draft, [id]);
      };
      return { kind: 'boneGroupSplit', ids: [id], undo };
    }),
  );
  const thinned = explained.filter(({ lost }) => lost.length > 0);
  if (thinned.length > 0) {
    const undo = (draft: Draft) => {
      for (const { original, lost } of thinned) addRoots(both, draft, original, lost);
    };
    changes.push({ kind: 'repeatsRemoved', ids: thinned.map(({ original }) => original.id), undo });
  }
  return { changes, explained: new Set(explained.flatMap(({ original, splits }) => [original.id, ...splits])) };
}

/** Gives a group some of its original roots back, in their original order. A root keeps its pivot. */
function addRoots({ doc, old }: Comparison, draft: Draft, original: SpringItem, roots: Json[]): void {
  const withPivot = pivotsOf(doc, draft.springs);
  const present = draft.springs.find(({ id }) => id === original.id);
  const [bones] = partition(asList(original.json.bones), [...ownBones(doc, present), ...roots]);
  draft.springs = putBack(draft.springs, old.springs, original.id);
  const spring = itemWith(draft.springs, original.id);
  spring.json = withFields(spring.json, { bones: bones.map(withPivot) });
}
