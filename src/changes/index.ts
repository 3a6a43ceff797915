// The changes to a document's structure, worked out from the document and its original alone.

import { memo } from '../util/memo.ts';
import { type VrmDocument, withJson } from '../vrm/document.ts';
import { withDeclarations } from '../vrm/edits/declarations.ts';
import { LAYOUT } from '../vrm/edits/draft.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { asList, getAt, isObject, type Json, type JsonObject, sameJson, setAll } from '../vrm/json.ts';
import { bundled } from './bundles.ts';
import { colliderChanges, groupChanges } from './colliders.ts';
import { compare, type ItemChange } from './comparison.ts';
import { constraintChanges } from './constraints.ts';
import { helperNodeChanges } from './helper-nodes.ts';
import { springChanges } from './springs.ts';

export const itemChanges = memo((doc: VrmDocument): ItemChange[] => {
  if (doc.json === doc.source.json) return [];
  const both = compare(doc);
  const changes = bundled(both, [
    ...springChanges(both),
    ...helperNodeChanges(both),
    ...groupChanges(both),
    ...colliderChanges(both),
    ...constraintChanges(both),
  ]);
  return sameJson(withOriginalDeclarations(doc), doc.json) ? changes : [...changes, { kind: 'declarations', ids: [] }];
});

export const keyOfChange = ({ kind, ids, node }: ItemChange) => `${kind} ${node ?? ids}`;

/** Reverts these changes, and with them those that depend on them. */
export function revertChanges(doc: VrmDocument, changes: ItemChange[]): VrmDocument {
  const reverted = restructure(doc, (draft) => {
    for (const change of changes) change.undo?.(draft);
  });
  const declarations = changes.some(({ kind }) => kind === 'declarations');
  return declarations ? withJson(reverted, withOriginalDeclarations(reverted)) : reverted;
}

/** Restores the JSON around the items, such as `extensionsUsed`, apart from what the current items need. */
function withOriginalDeclarations({ json, source, rig }: VrmDocument): JsonObject {
  const { root, springs } = LAYOUT[rig.version];
  const pointers = ['/extensionsUsed', '/extensionsRequired'];
  const lists = [springs, 'colliders', 'colliderGroups'].map((key) => `${root}/${key}`);
  const isEmpty = (pointer: string) =>
    asList(getAt(json, pointer)).length + asList(getAt(source.json, pointer)).length === 0;
  // An edit to a 0.x file's items writes both lists, even an empty one.
  const needsLists =
    rig.version === '0.x' &&
    lists.some((list) => !isEmpty(list) && !sameJson(getAt(json, list), getAt(source.json, list)));
  if (isObject(getAt(source.json, root)))
    pointers.push(
      `${root}/specVersion`,
      ...lists.filter((list) => isEmpty(list) && (!needsLists || getAt(source.json, list) !== undefined)),
    );
  const avatar = `/extensions/${rig.version === '0.x' ? 'VRM' : 'VRMC_vrm'}`;
  if (isObject(getAt(source.json, avatar))) pointers.push(`${avatar}/specVersion`);
  const originals = pointers.map((pointer): [string, Json | undefined] => [pointer, getAt(source.json, pointer)]);
  return withDeclarations(setAll(json, originals), source);
}
