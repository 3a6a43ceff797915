// Tolerant reading of glTF JSON, and immutable updates to it.
import type { Quat, Vec3 } from '../util/math.ts';

/** The key under which an item's object carries its id. A symbol survives spreading, and is never serialised. */
export const ID = Symbol('id');

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
  [ID]?: string;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const asObject = (value: Json | undefined): JsonObject => (isObject(value) ? value : {});
export const asList = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);

/** A string that is not empty. */
export function readText(value: Json | undefined): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

/** A finite number, also where it is written as text. */
export function readNumber(value: Json | undefined): number | undefined {
  const number = typeof value === 'string' && /^\s*[-+]?[\d.]/.test(value) ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

/** An index into a list of `count` items. */
export function readIndex(value: Json | undefined, count: number): number | undefined {
  const index = readNumber(value);
  return index !== undefined && Number.isInteger(index) && index >= 0 && index < count ? Math.abs(index) : undefined;
}

/** The items that a list of indices points to, less those that are not there. */
export function readReferences<T>(value: Json | undefined, items: (T | undefined)[]): T[] {
  const found: T[] = [];
  for (const entry of asList(value)) {
    const item = items[readIndex(entry, items.length) ?? -1];
    if (item !== undefined) found.push(item);
  }
  return found;
}

/** `[x, y, z]` or `{x, y, z}`. A component that cannot be read is 0. */
export function readVec3(value: Json | undefined): Vec3 | undefined {
  const parts = isObject(value) ? [value.x, value.y, value.z] : Array.isArray(value) ? value : undefined;
  return parts && [readNumber(parts[0]) ?? 0, readNumber(parts[1]) ?? 0, readNumber(parts[2]) ?? 0];
}

export function readQuat(value: Json | undefined): Quat | undefined {
  const vector = readVec3(value);
  return vector && [...vector, readNumber(isObject(value) ? value.w : asList(value)[3]) ?? 1];
}

export function extensionOf(owner: Json | undefined, name: string): JsonObject | undefined {
  const extension = asObject(asObject(owner).extensions)[name];
  return isObject(extension) ? extension : undefined;
}

/** Calls `visit` on each object in a list, passing over anything else. */
export function eachObject(list: Json | undefined, visit: (item: JsonObject, index: number) => void): void {
  asList(list).forEach((item, index) => {
    if (isObject(item)) visit(item, index);
  });
}

export function getAt(root: Json | undefined, pointer: string): Json | undefined {
  let value = root;
  for (const key of pointer.split('/').slice(1)) value = Array.isArray(value) ? value[+key] : asObject(value)[key];
  return value;
}

/** A copy with these fields set. A field given as `undefined` is removed. */
export function withFields(object: JsonObject, fields: JsonObject): JsonObject {
  const copy = { ...object, ...fields };
  for (const key in fields) if (fields[key] === undefined) delete copy[key];
  return copy;
}

/** Sets or removes one extension of an object, and leaves no empty `extensions` behind. */
export function withExtension(owner: JsonObject, name: string, extension: JsonObject | undefined): JsonObject {
  if (!extension && !(name in asObject(owner.extensions))) return owner;
  const extensions = withFields(asObject(owner.extensions), { [name]: extension });
  return withFields(owner, { extensions: Object.keys(extensions).length > 0 ? extensions : undefined });
}

/**
 * A copy of `root` with a new value at each pointer; `undefined` removes a field. Every container on the way is
 * copied once, and all the rest is shared.
 */
export function setAll(root: JsonObject, changes: Iterable<[pointer: string, value: Json | undefined]>): JsonObject {
  const result = { ...root };
  const copies = new Set<Json>();
  for (const [pointer, value] of changes) {
    const keys = pointer.split('/');
    let owner = result;
    for (let i = 1; i < keys.length - 1; i++) {
      let child = owner[keys[i]] ?? null;
      if (!copies.has(child)) {
        child = Array.isArray(child) ? [...child] : { ...asObject(child) };
        copies.add(child);
        owner[keys[i]] = child;
      }
      owner = child as JsonObject;
    }
    if (value === undefined) delete owner[keys[keys.length - 1]];
    else owner[keys[keys.length - 1]] = value;
  }
  return result;
}

export const setAt = (root: JsonObject, pointer: string, value: Json | undefined) => setAll(root, [[pointer, value]]);

/** Equal as JSON, whatever the order of keys. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameJson(item, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  return [...Object.keys(a), ...Object.keys(b)].every((key) => sameJson(a[key], b[key]));
}
