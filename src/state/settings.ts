// The choices that this browser remembers. They are stored as JSON, in the format that docs/files.md describes.

import * as v from 'valibot';

const KEY = 'sway-settings';

const pixels = v.fallback(v.optional(v.pipe(v.number(), v.finite(), v.minValue(0))), undefined);

/** Loose, so that the fields of a later release survive a visit to this one. */
const schema = v.looseObject({
  version: v.literal(1),
  panels: v.fallback(v.looseObject({ left: pixels, right: pixels, outliner: pixels }), {}),
  playsLike: v.fallback(
    v.optional(
      v.looseObject({ app: v.optional(v.string()), runtime: v.optional(v.string()), rate: v.optional(v.number()) }),
    ),
    undefined,
  ),
});

export type StoredSettings = v.InferOutput<typeof schema>;

/** Text that is missing or damaged gives the defaults. */
function parseSettings(text: string | null): StoredSettings {
  try {
    return v.parse(schema, JSON.parse(text ?? ''));
  } catch {
    return { version: 1, panels: {} };
  }
}

export function readSettings(): StoredSettings {
  try {
    return parseSettings(localStorage.getItem(KEY));
  } catch {
    return parseSettings(null);
  }
}

/** Where the browser blocks storage, the choice lasts until the page is closed. */
export function changeSettings(change: (settings: StoredSettings) => StoredSettings): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(change(readSettings())));
  } catch {}
}
