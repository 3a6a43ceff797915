import { type Container, readContainer } from './container.ts';
import { VrmError } from './errors.ts';
import { enforceExtents } from './extents.ts';
import { handlersFor } from './handlers/index.ts';
import { asList, asObject, extensionOf, ID, isObject, type Json, type JsonObject } from './json.ts';
import { enforce } from './limits.ts';
import { memo } from './memo.ts';
import { parseJson } from './parse.ts';
import type { Rig, Spring, Version } from './rig.ts';
import { readSkeleton, type Skeleton } from './skeleton.ts';

/** Files that came with a .gltf, by file name. */
export type Resources = ReadonlyMap<string, Uint8Array>;

/** The file as it was opened. */
export interface Source {
  bytes: Uint8Array;
  container: Container;
  resources: Resources;
  json: JsonObject;
  rig: Rig;
  /** The pointer of each part in the original JSON, by id. */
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
  const json = parseJson(container.json);
  const version = versionOf(json);
  enforceExtents(json, container, bytes.length);
  const pointers = new Map<string, string>();
  const skeleton = readSkeleton(json);
  // Reading once before naming the parts refuses a file that is past the limits with no further work.
  readRig(json, version, skeleton);
  for (const pattern of handlersFor(version).flatMap((handler) => handler.parts ?? [])) {
    nameParts(json, pattern.split('/').slice(1), '', pointers);
  }
  return originalOf({ bytes, container, resources, json, rig: readRig(json, version, skeleton), pointers });
}

/** The document with no edits. */
export const originalOf = memo((source: Source): VrmDocument => ({ source, json: source.json, rig: source.rig }));

/** The document that holds this JSON. Every edit ends here. */
export function withJson(doc: VrmDocument, json: JsonObject): VrmDocument {
  if (json === doc.json) return doc;
  const skeleton = json.nodes === doc.json.nodes ? doc.rig.skeleton : readSkeleton(json);
  return { source: doc.source, json, rig: readRig(json, doc.rig.version, skeleton) };
}

function versionOf(json: JsonObject): Version {
  if (extensionOf(json, 'VRMC_vrm')) return '1.0';
  if (extensionOf(json, 'VRM')) return '0.x';
  if (extensionOf(json, 'VRMC_springBone')) return '1.0';
  if (extensionOf(json, 'VRMC_vrm_animation')) throw new VrmError('motion');
  throw new VrmError(isObject(json.asset) ? 'noVrm' : 'unknown');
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

/** Gives an id to each object that the pattern matches. It comes from the original place, such as `s3.j0`. */
function nameParts(value: Json | undefined, pattern: string[], pointer: string, pointers: Map<string, string>): void {
  const [key, ...rest] = pattern;
  if (key === '*') {
    for (const [index, item] of asList(value).entries()) nameParts(item, rest, `${pointer}/${index}`, pointers);
  } else if (key !== undefined) nameParts(asObject(value)[key], rest, `${pointer}/${key}`, pointers);
  else if (isObject(value)) {
    const steps = [...pointer.matchAll(/(\w+)\/(\d+)/g)];
    value[ID] = steps.map(([, list, index]) => (list === 'colliderGroups' ? 'g' : list[0]) + index).join('.');
    pointers.set(value[ID], pointer);
  }
}
