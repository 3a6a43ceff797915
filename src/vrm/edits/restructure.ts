import { type Edited, type VrmDocument, withJson } from '../document.ts';
import {
  asList,
  asObject,
  getAt,
  ID,
  isObject,
  type Json,
  type JsonObject,
  readNumber,
  setAt,
  withFields,
} from '../json.ts';
import { SKIN_EDITS, skinEditsOf } from '../skin-edits.ts';
import { withDeclarations } from './declarations.ts';
import { type Draft, draftOf, type Item, LAYOUT, type Link } from './draft.ts';
import { dropUnusedNodes } from './draft-nodes.ts';

/**
 * Runs an edit on a draft of the document, and writes the draft back: references are renumbered, extensions are
 * declared, and untouched lists are kept. VRM 1.0 allows no empty list, so there an emptied group or spring is removed.
 */
export function restructure(doc: VrmDocument, change: (draft: Draft) => void): VrmDocument {
  const draft = draftOf(doc);
  change(draft);
  dropUnusedNodes(draft, asList(doc.source.json.nodes));

  const { version } = draft;
  const layout = LAYOUT[version];
  const old = asObject(getAt(doc.json, layout.root));
  const withList = (owner: JsonObject, key: string, list: Json[], original?: Json): JsonObject => {
    const before = asList(owner[key]);
    if (before.length === list.length && list.every((entry, i) => entry === before[i])) return owner;
    const keepsEmpty = version === '0.x' || (Array.isArray(original) && original.length === 0);
    return withFields(owner, { [key]: list.length > 0 || keepsEmpty ? list : undefined });
  };
  const stored = (item: Item, json = item.json) => (item.stray === undefined ? json : item.stray);
  const wasEmptied = (owner: JsonObject, key: string, now: unknown[]) =>
    version === '1.0' &&
    now.length === 0 &&
    (asList(owner[key]).length > 0 || !doc.source.pointers.has(owner[ID] ?? ''));

  const colliders = new Map(draft.colliders.map((item) => [item.id, stored(item)]));
  const toColliders = numberer(draft.colliders, asList(old.colliders).length);
  const groups = draft.groups
    .map((group) => {
      const inline = () =>
        group.colliders.flatMap(({ id = '' }) => (colliders.has(id) ? [colliders.get(id) as Json] : []));
      return { group, members: version === '1.0' ? toColliders(group.colliders) : inline() };
    })
    .filter(({ group, members }) => group.stray !== undefined || !wasEmptied(group.json, 'colliders', members));
  const toGroups = numberer(
    groups.map(({ group }) => group),
    asList(old.colliderGroups).length,
  );
  const springs = draft.springs
    .filter((spring) => spring.stray !== undefined || !wasEmptied(spring.json, 'joints', spring.joints))
    .map((spring) => {
      const joints = spring.joints.map((joint) => stored(joint));
      const json = version === '1.0' ? withList(spring.json, 'joints', joints) : spring.json;
      return stored(spring, withList(json, 'colliderGroups', toGroups(spring.groups)));
    });

  const lists: [string, Json[]][] = [
    ['colliders', version === '1.0' ? [...colliders.values()] : asList(old.colliders)],
    ['colliderGroups', groups.map(({ group, members }) => stored(group, withList(group.json, 'colliders', members)))],
    [layout.springs, springs],
  ];
  const original = getAt(doc.source.json, layout.root);
  let root = lists.reduce((owner, [key, list]) => withList(owner, key, list, asObject(original)[key]), old);
  let json =
    draft.nodes === doc.json.nodes || draft.nodes.length === 0 ? doc.json : { ...doc.json, nodes: draft.nodes };
  if (draft.skins !== skinEditsOf(doc))
    json = withFields(json, { [SKIN_EDITS]: draft.skins.length > 0 ? draft.skins : doc.source.json[SKIN_EDITS] });
  if (root !== old) {
    const isEmpty = lists.every(([, list]) => list.length === 0);
    if (version === '0.x') root = { boneGroups: [], colliderGroups: [], ...root };
    else if (!isObject(original)) root = { specVersion: '1.0', ...root };
    json = setAt(json, layout.root, isEmpty && !isObject(original) ? original : root);
  }
  return withJson(doc, withDeclarations(json, doc.source));
}

/** Turns links into indices of `items`. A link that was out of range stays out of range. */
function numberer(items: Item[], oldLength: number): (links: Link[]) => Json[] {
  const indices = new Map(items.map((item, index) => [item.id, index]));
  return (links) =>
    links.flatMap(({ id, raw = null }): Json[] => {
      const stored = readNumber(raw);
      if (id === undefined) {
        return [
          stored !== undefined && Number.isInteger(stored) && stored >= 0 && stored < items.length
            ? items.length + Math.max(0, stored - oldLength)
            : raw,
        ];
      }
      const index = indices.get(id);
      return index === undefined ? [] : [index === stored ? raw : index];
    });
}

/** `restructure`, for a change that gives the ids of the items to select. */
export function restructureAndSelect(doc: VrmDocument, change: (draft: Draft) => string[]): Edited {
  let select: string[] = [];
  const next = restructure(doc, (draft) => {
    select = change(draft);
  });
  return { doc: next, select };
}
