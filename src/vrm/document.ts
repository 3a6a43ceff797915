import { memo } from '../util/memo.ts';
import { type Container, readContainer } from './container.ts';
import { VrmError } from './errors.ts';
import { enforceExtents } from './extents.ts';
import { handlersFor } from './handlers/index.ts';
import { asList, asObject, extensionOf, ID, isObject, type Json, type JsonObject } from './json.ts';
import { enforce } from './limits.ts';
import { keepOddIndices, parseJson } from './parse.ts';
import type { Resources } from './resources.ts';
import type { Rig, Spring, Version } from './rig.ts';
import { readSkeleton, type Skeleton } from './skeleton.ts';

/** The file as it was opened. */
export interface Source {
  bytes: Uint8Array;
  container: Container;
  resources: Resources;
  json: JsonObject;
  rig: Rig;
  /** The pointer of each item in the original JSON, by id. */
  pointers: Map<string, string>;
}

/** The original bytes and the current JSON. Never mutated: an edit returns a new document. */
export interface VrmDocument {
  readonly source: Source;
  readonly json: JsonObject;
  readonly rig: Rig;
}

/** Throws a `VrmError` for a file that cannot be opened. The bytes are kept, not copied. */
export function openDocument(bytes: Uint8Array, resources: Resources = new Map()): VrmDocument {
  const container = readContainer(bytes);
  const { json, text } = parseJson(container.json);
  const version = versionOf(json);
  if (!version)
    throw new VrmError(extensionOf(json, 'VRMC_vrm_animation') ? 'motion' : isObject(json.asset) ? 'noVrm' : 'unknown');
  enforceExtents(json, container, bytes.length);
  const pointers = new Map<string, string>();
  const skeleton = readSkeleton(json);
  // Reads the rig before assigning ids, so that a file past the limits is refused early.
  readRig(json, version, skeleton);
  keepOddIndices(text, json);
  for (const [pointer, item] of itemsOf(json, version)) {
    item[ID] = idAt(pointer);
    pointers.set(item[ID], pointer);
  }
  return originalOf({ bytes, container, resources, json, rig: readRig(json, version, skeleton), pointers });
}

/** The document with no edits. */
export const originalOf = memo((source: Source): VrmDocument => ({ source, json: source.json, rig: source.rig }));

/** The document that holds this JSON. Every edit ends here. */
export function withJson(doc: VrmDocument, json: JsonObject): VrmDocument {
  if (json === doc.json) return doc;
  const skeleton = json.nodes === doc.json.nodes ? doc.rig.skeleton : readSkeleton(json);
  return { source: doc.source, json, rig: { ...readRig(json, doc.rig.version, skeleton), original: doc.source.rig } };
}

/** The rig of JSON that another loader has parsed, if it is an avatar or has springs. Its items have no ids. */
export function rigOf(json: JsonObject): Rig | undefined {
  const version = versionOf(json);
  return version && readRig(json, version, readSkeleton(json));
}

function versionOf(json: JsonObject): Version | undefined {
  if (extensionOf(json, 'VRMC_vrm')) return '1.0';
  if (extensionOf(json, 'VRM')) return '0.x';
  return extensionOf(json, 'VRMC_springBone') && '1.0';
}

function readRig(json: JsonObject, version: Version, skeleton: Skeleton): Rig {
  const rig: Rig = { version, skeleton, springs: [], chains: [], colliders: [], groups: [], constraints: [] };
  for (const handler of handlersFor(version)) handler.read(json, rig);

  const joints = new Map<Spring, number>();
  for (const chain of rig.chains) joints.set(chain.spring, (joints.get(chain.spring) ?? 0) + chain.joints.length);
  let tests = 0;
  for (const spring of rig.springs) {
    for (const group of spring.groups) tests += (joints.get(spring) || 1) * (group.colliders.length || 1);
  }
  enforce('collisionTests', Math.max(tests, ...rig.groups.map((group) => group.colliders.length)));
  return rig;
}

/** Every item's pointer and object, owners before what they hold. */
export function itemsOf(json: JsonObject, version: Version): [pointer: string, item: JsonObject][] {
  const items: [string, JsonObject][] = [];
  function match(value: Json | undefined, [key, ...rest]: string[], pointer: string): void {
    if (key === '*') for (const [index, item] of asList(value).entries()) match(item, rest, `${pointer}/${index}`);
    else if (key !== undefined) match(asObject(value)[key], rest, `${pointer}/${key}`);
    else if (isObject(value)) items.push([pointer, value]);
  }
  for (const pattern of handlersFor(version).flatMap((handler) => handler.items ?? [])) {
    match(json, pattern.split('/').slice(1), '');
  }
  return items;
}

/** An original item's id comes from its position in the file, such as `s3.j0`. Autosaves hold these ids. */
function idAt(pointer: string): string {
  const steps = [...pointer.matchAll(/(\w+)\/(\d+)/g)];
  return steps.map(([, list, index]) => (list === 'colliderGroups' ? 'g' : list[0]) + index).join('.');
}

/** The result of an edit that makes items: the document, and the ids to select in it. */
export interface Edited {
  doc: VrmDocument;
  select: string[];
}
