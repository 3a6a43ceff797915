import type { JsonObject } from '../json.ts';
import type { Limit, Rig, Shape, Values, Version } from '../rig.ts';

/** How one glTF extension is read into the rig and written back. A writer returns a changed copy of its object. */
export interface Handler {
  name: string;
  /** The kind of file that it applies to. */
  version: Version;
  /** Pointers, with `*` for any index, to the objects that are items and so get an id. */
  items?: string[];
  /** Adds to a rig that the handlers before it have begun. */
  read(json: JsonObject, rig: Rig): void;
  /** A value given as `undefined` is removed; one that is not given is left alone. */
  writeValues?(settings: JsonObject, values: Values): JsonObject;
  writeShape?(collider: JsonObject, shape: Shape): JsonObject;
  writeLimit?(joint: JsonObject, limit: Limit | undefined): JsonObject;
}

/** The values of `specVersion` that three-vrm accepts. */
export const isReleased = (version: unknown) => version === '1.0' || version === '1.0-beta';
