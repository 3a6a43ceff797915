// A document's edits as plain data, for storage and for the Worker. Autosaves hold these, so the form must not change.
import { itemsOf, originalOf, type Source, type VrmDocument, withJson } from './document.ts';
import { ID, isObject, type Json, type JsonObject, setAll } from './json.ts';

export interface Patch {
  /** A pointer into the original JSON and its new value, or the pointer alone where the field is removed. */
  values: ([string] | [string, Json])[];
  /** The id of every item, in the order that the handlers list them. */
  ids: string[];
}

export function patchOf({ source, json, rig }: VrmDocument): Patch {
  const values: Patch['values'] = [];
  collect(source.json, json, '', values);
  return { values, ids: itemsOf(json, rig.version).map(([, item]) => item[ID] as string) };
}

function collect(old: Json | undefined, now: Json | undefined, pointer: string, values: Patch['values']): void {
  if (old === now) return;
  if (Array.isArray(old) && Array.isArray(now) && now.length >= old.length) {
    for (const [index, item] of now.entries()) collect(old[index], item, `${pointer}/${index}`, values);
  } else if (isObject(old) && isObject(now) && old[ID] === now[ID]) {
    for (const key of new Set([...Object.keys(now), ...Object.keys(old)]))
      collect(old[key], now[key], `${pointer}/${key}`, values);
  } else values.push(now === undefined ? [pointer] : [pointer, now]);
}

export function applyPatch(source: Source, { values, ids }: Patch): VrmDocument {
  const changed = setAll(
    source.json,
    values.map(([pointer, value]) => [pointer, value]),
  );
  const items = itemsOf(changed, source.rig.version);
  if (items.length !== ids.length) throw new RangeError('These edits were not made on this file.');
  // Owners come before what they hold, so a copy made here is never overwritten by its owner's.
  const renamed = items.flatMap(([pointer, item], i): [string, JsonObject][] =>
    item[ID] === ids[i] ? [] : [[pointer, { ...item, [ID]: ids[i] }]],
  );
  return withJson(originalOf(source), setAll(changed, renamed));
}
