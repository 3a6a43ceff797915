import { type VrmDocument, withJson } from '../document.ts';
import { getAt, setAll } from '../json.ts';
import type { Settings, ValueKey, Version } from '../rig.ts';

/** The 0.x format misspells stiffness. */
export const storedKey = (version: Version, key: ValueKey) =>
  version === '0.x' && key === 'stiffness' ? 'stiffiness' : key;

/**
 * Puts one value back as the original file stored it, even where that was missing or malformed. `originals` are
 * where each came from, which differs for a 0.x group that was split off another.
 */
export function revertValues(doc: VrmDocument, settings: Settings[], key: ValueKey, originals = settings): VrmDocument {
  const { json, pointers } = doc.source;
  const stored = storedKey(doc.rig.version, key);
  return withJson(
    doc,
    setAll(
      doc.json,
      settings.map(({ pointer }, i) => [
        `${pointer}/${stored}`,
        getAt(json, `${pointers.get(originals[i].id)}/${stored}`),
      ]),
    ),
  );
}
