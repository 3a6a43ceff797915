// Reads glTF accessors: interleaved, sparse or normalised. Missing data gives undefined, never an error.

import { decodeBase64 } from '../util/base64.ts';
import { memo } from '../util/memo.ts';
import type { Source } from './document.ts';
import { COMPONENT_BYTES, TYPE_WIDTHS } from './extents.ts';
import { asList, asObject, extensionOf, isObject, type Json, type JsonObject, readIndex, readNumber } from './json.ts';
import { findResource } from './resources.ts';

/** The part of a file that holds its data. An animation has this and no rig. */
export type DataSource = Pick<Source, 'json' | 'container' | 'resources'>;

/** A file's decompressed data. Decoders load on demand, so they fill this in later. */
export const unpackedOf = memo((_: DataSource) => ({
  views: new Map<JsonObject, Uint8Array>(),
  /** For a compressed primitive: its attributes by name, and `indices`. */
  primitives: new Map<JsonObject, Record<string, ArrayLike<number>>>(),
}));

/** The corners of the most triangles that a surface may have. */
const MOST_IN_ACCESSOR = 18_000_000;
/** A file can name one accessor any number of times. The largest surface that is allowed takes less than this. */
const MOST_IN_ALL = 120_000_000;

const readSoFar = memo((_: DataSource) => ({ numbers: 0 }));

/** Counts numbers that are about to be read. Past a limit they are treated as missing. */
function mayRead(source: DataSource, numbers: number): boolean {
  if (numbers > MOST_IN_ACCESSOR) return false;
  readSoFar(source).numbers += numbers;
  return readSoFar(source).numbers <= MOST_IN_ALL;
}

export function itemAt(list: Json | undefined, index: Json | undefined): JsonObject | undefined {
  const item = asList(list)[readIndex(index, asList(list).length) ?? -1];
  return isObject(item) ? item : undefined;
}

const amount = (owner: JsonObject, key: string) => Math.max(0, Math.floor(readNumber(owner[key]) ?? 0));

/** The bytes in a `data:` URI, or those of the file beside the avatar that the URI names. */
function bytesAtUri(source: DataSource, uri: Json | undefined): Uint8Array | undefined {
  if (typeof uri !== 'string') return undefined;
  if (!/^data:/i.test(uri)) return findResource(source.resources, uri).file;
  return decodeBase64(uri.slice(uri.indexOf(',') + 1));
}

const buffersOf = memo((source: DataSource) =>
  memo((buffer: JsonObject): Uint8Array | undefined => {
    if (typeof buffer.uri === 'string') return bytesAtUri(source, buffer.uri);
    return buffer === asList(source.json.buffers)[0] ? source.container.bin : undefined;
  }),
);

/** The bytes that a buffer view, or an extension of the same form, points at. */
export function bytesOf(source: DataSource, view: JsonObject | undefined): Uint8Array | undefined {
  const buffer = view && itemAt(source.json.buffers, view.buffer);
  const start = view ? amount(view, 'byteOffset') : 0;
  return buffer && buffersOf(source)(buffer)?.subarray(start, start + amount(view, 'byteLength'));
}

/** An image's file. It is empty if it cannot be found. */
export const imageBytes = (source: DataSource, image: JsonObject) =>
  bytesOf(source, itemAt(source.json.bufferViews, image.bufferView)) ??
  bytesAtUri(source, image.uri) ??
  new Uint8Array();

export const meshoptOf = (view: Json | undefined) =>
  extensionOf(view, 'EXT_meshopt_compression') ?? extensionOf(view, 'KHR_meshopt_compression');

/** For each component type, its reader and the value that stands for 1 when it is normalised. */
const COMPONENTS: Record<number, [(data: DataView, at: number) => number, number]> = {
  5120: [(data, at) => data.getInt8(at), 127],
  5121: [(data, at) => data.getUint8(at), 255],
  5122: [(data, at) => data.getInt16(at, true), 32767],
  5123: [(data, at) => data.getUint16(at, true), 65535],
  5125: [(data, at) => data.getUint32(at, true), 1],
  5126: [(data, at) => data.getFloat32(at, true), 1],
};

/** It may be a view of the file's own bytes, so it is never written to. */
export type Numbers = Float32Array | Float64Array;

const FLOAT = 5126;

function readRun(source: DataSource, place: JsonObject, type: number, count: number, width: number) {
  const view = itemAt(source.json.bufferViews, place.bufferView);
  if (!view || !COMPONENTS[type]) return undefined;
  const bytes = meshoptOf(view) ? unpackedOf(source).views.get(view) : bytesOf(source, view);
  const size = COMPONENT_BYTES[type];
  const stride = amount(view, 'byteStride') || amount(meshoptOf(view) ?? {}, 'byteStride') || size * width;
  const start = amount(place, 'byteOffset');
  const step = width === 1 ? amount(view, 'byteStride') || size : stride;
  if (!bytes || (count > 0 && start + (count - 1) * step + size * width > bytes.length)) return undefined;
  if (type === FLOAT && count > 0 && step === size * width && (bytes.byteOffset + start) % size === 0)
    return new Float32Array(bytes.buffer, bytes.byteOffset + start, count * width);
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [read] = COMPONENTS[type];
  const values = new Float64Array(count * width);
  for (let i = 0; i < count; i++) {
    for (let part = 0; part < width; part++) values[i * width + part] = read(data, start + i * step + part * size);
  }
  return values;
}

/** An accessor's numbers, if it is of this type. */
export function readAccessor(source: DataSource, index: Json | undefined, kind: string): Numbers | undefined {
  const accessor = itemAt(source.json.accessors, index);
  if (accessor?.type !== kind) return undefined;
  const [type, count, width] = [amount(accessor, 'componentType'), amount(accessor, 'count'), TYPE_WIDTHS[kind]];
  if (!mayRead(source, count * width)) return undefined;
  const stored =
    accessor.bufferView === undefined ? new Float64Array(count * width) : readRun(source, accessor, type, count, width);
  if (!stored) return undefined;
  const values = accessor.sparse ? stored.slice() : stored;
  if (isObject(accessor.sparse)) {
    const { sparse } = accessor;
    const [indices, changes] = [asObject(sparse.indices), amount(sparse, 'count')];
    const places = readRun(source, indices, amount(indices, 'componentType'), changes, 1);
    const others = readRun(source, asObject(sparse.values), type, changes, width);
    if (!places || !others) return undefined;
    places.forEach((place, i) => {
      if (place >= 0 && place < count)
        values.set(others.subarray(i * width, (i + 1) * width), Math.floor(place) * width);
    });
  }
  return normalised(values, accessor);
}

export function normalised(values: Numbers, accessor: JsonObject): Numbers {
  const one = accessor.normalized === true ? COMPONENTS[amount(accessor, 'componentType')]?.[1] : undefined;
  return one ? values.map((value) => Math.max(value / one, -1)) : values;
}

export const dracoOf = (primitive: Json | undefined) => extensionOf(primitive, 'KHR_draco_mesh_compression');

/** One of a primitive's attributes, or its `indices`. Draco may hold only some of them. */
export function readAttribute(source: DataSource, primitive: JsonObject, name: string, kind: string) {
  const draco = dracoOf(primitive);
  if (!draco || (name !== 'indices' && asObject(draco.attributes)[name] === undefined))
    return readAccessor(source, name === 'indices' ? primitive.indices : asObject(primitive.attributes)[name], kind);
  const values = unpackedOf(source).primitives.get(primitive)?.[name];
  return values && mayRead(source, values.length) ? values : undefined;
}

/** Sets of four bones for one vertex. Exporters write up to three. */
const MOST_SETS = 8;

/** The names of each pair of attributes that gives a vertex four bones. */
export function skinAttributes(primitive: JsonObject): string[][] {
  const pairs: string[][] = [];
  for (;;) {
    const names = [`JOINTS_${pairs.length}`, `WEIGHTS_${pairs.length}`];
    if (pairs.length === MOST_SETS || names.some((name) => asObject(primitive.attributes)[name] === undefined))
      return pairs;
    pairs.push(names);
  }
}

/** Triangles, counted once for each node that shows them. */
export function polygonsOf(json: JsonObject): number {
  const primitives = asList(json.nodes).flatMap((node) => asList(itemAt(json.meshes, asObject(node).mesh)?.primitives));
  return primitives.map(asObject).reduce((sum, { indices, attributes }) => {
    const corners = readNumber(itemAt(json.accessors, indices ?? asObject(attributes).POSITION)?.count) ?? 0;
    return sum + Math.floor(corners / 3);
  }, 0);
}
