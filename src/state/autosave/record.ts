// The stored form of an autosave. Every released version must keep opening: test/fixtures holds one of each.
import * as v from 'valibot';
import { FEEL_NAMES } from '../../rigging/feels/parameters.ts';
import type { Json } from '../../vrm/json.ts';

const json = v.custom<Json>((value) => value !== undefined);

const RECORD = v.object({
  /** From 2, the patch may hold skin edits, which an earlier release would export as they are. */
  version: v.picklist([1, 2]),
  /** SHA-256 of the file's bytes, in hex. */
  hash: v.string(),
  name: v.string(),
  /** Milliseconds since 1970. */
  savedAt: v.number(),
  exported: v.boolean(),
  /** What the edits change, in the language that the page had. */
  summary: v.optional(v.string()),
  /** The feels that chains were given, by their ids, so that a fix still keeps them. */
  feels: v.optional(v.record(v.string(), v.object({ name: v.picklist(FEEL_NAMES), strength: v.number() }))),
  /** The names of the user's motions that were loaded. */
  motions: v.optional(v.array(v.string())),
  patch: v.object({
    values: v.array(v.union([v.strictTuple([v.string()]), v.strictTuple([v.string(), json])])),
    ids: v.array(v.string()),
  }),
});

export type Autosave = v.InferOutput<typeof RECORD>;

/** Returns undefined for a record that is damaged or from a later release. Such a record is left in storage. */
export function readAutosave(stored: unknown): Autosave | undefined {
  return v.is(RECORD, stored) ? stored : undefined;
}
