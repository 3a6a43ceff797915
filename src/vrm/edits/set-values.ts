import { type VrmDocument, withJson } from '../document.ts';
import { writtenValues } from '../handlers/index.ts';
import { asObject, getAt, type JsonObject, sameJson, setAll } from '../json.ts';
import type { Settings, ValueKey, Values } from '../rig.ts';

/** Sets spring values. An `undefined` value is removed from the file, and an unchanged one is not rewritten. */
export function setValues(doc: VrmDocument, changes: Iterable<[Settings, Values]>): VrmDocument {
  const updates: [string, JsonObject][] = [];
  for (const [settings, wanted] of changes) {
    const keys = (Object.keys(wanted) as ValueKey[]).filter((key) => !sameJson(wanted[key], settings.values[key]));
    if (keys.length === 0) continue;
    const values: Values = Object.fromEntries(keys.map((key) => [key, wanted[key]]));
    const stored = asObject(getAt(doc.json, settings.pointer));
    updates.push([settings.pointer, writtenValues(doc.rig.version, stored, values)]);
  }
  return updates.length > 0 ? withJson(doc, setAll(doc.json, updates)) : doc;
}
