// Writes every accessor anew, tightly packed, and carries images and all other data over byte for byte.

import type { GLTF } from '@gltf-transform/core';
import { headerOf } from '../mesh/alpha-maps.ts';
import { fillTemplate } from '../util/template.ts';
import { bytesOf, imageBytes, meshoptOf, readAccessor } from '../vrm/accessors.ts';
import { concatBytes } from '../vrm/container.ts';
import { TYPE_WIDTHS } from '../vrm/extents.ts';
import { asList, asObject, type JsonObject } from '../vrm/json.ts';
import { dropExtension, type Job, unlessEmpty } from './job.ts';
import { CONVERT_WORDS } from './words.ts';

const FLOAT = 5126;
const ARRAYS = { 5121: Uint8Array, 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array };
const TARGETS = { vertices: 34962, indices: 34963 };

export interface Content {
  numbers: ArrayLike<number>;
  type: GLTF.AccessorType;
  componentType?: keyof typeof ARRAYS;
  use?: keyof typeof TARGETS;
  /** Whether it states its least and greatest values, as positions and times must. */
  isBounded?: boolean;
  isSparse?: boolean;
}

export function unreadable(name: string): never {
  throw new Error(fillTemplate(CONVERT_WORDS.damaged, { names: name }));
}

export class Data {
  private readonly contents: (Content | undefined)[];
  private readonly known = new Map<string, number>();

  constructor(private readonly job: Job) {
    this.contents = (job.gltf.accessors ?? []).map(() => undefined);
  }

  /**
   * The accessor that holds what `make` gives for an old one. The same `key` gives the same accessor. The first keeps the
   * old one's index, so that unknown extensions still find it.
   */
  rewrite(index: number | undefined, key: string, make: () => Content): number {
    const { contents, known } = this;
    const name = `${index} ${key}`;
    if (!known.has(name)) {
      const at = index !== undefined && !contents[index] ? index : contents.length;
      contents[at] = make();
      known.set(name, at);
    }
    return known.get(name) as number;
  }

  /** An accessor as it is, but for its layout. */
  read(index: number): Content {
    const { type, componentType, normalized, min } =
      this.job.gltf.accessors?.[index] ?? unreadable(`accessor ${index}`);
    const numbers = readAccessor(this.job.doc.source, index, type) ?? unreadable(`accessor ${index}`);
    return {
      numbers,
      type,
      componentType: !normalized && componentType in ARRAYS ? (componentType as 5121) : FLOAT,
      isBounded: !!min,
    };
  }

  /** Sets the JSON's accessors, views and buffer, and gives the binary chunk. */
  write(): Uint8Array {
    const {
      gltf,
      doc: { source },
    } = this.job;
    const old = asList(source.json.bufferViews).map(asObject);
    const primitives = gltf.meshes?.flatMap((mesh) => mesh.primitives) ?? [];
    const freed = new Set([
      ...(gltf.accessors ?? []).flatMap(({ bufferView, sparse }) => [
        bufferView,
        sparse?.indices.bufferView,
        sparse?.values.bufferView,
      ]),
      ...primitives.map(
        ({ extensions }) => (extensions?.KHR_draco_mesh_compression as JsonObject | undefined)?.bufferView,
      ),
      ...[...old.keys()].filter((view) => meshoptOf(old[view])),
    ]);
    for (const { bufferView } of gltf.images ?? []) freed.delete(bufferView);
    // The other views keep their indices.
    const views = old.map((view, i) =>
      freed.has(i)
        ? undefined
        : { bytes: bytesOf(source, view) ?? unreadable(`view ${i}`), target: undefined as number | undefined },
    );
    let free = 0;
    function addView({ buffer, byteOffset, byteLength }: ArrayBufferView, target?: number): number {
      while (views[free]) free++;
      views[free] = { bytes: new Uint8Array(buffer, byteOffset, byteLength), target };
      return free;
    }

    const accessors = this.contents.map((known, i): GLTF.IAccessor => {
      const { numbers, type, componentType = FLOAT, use, isBounded, isSparse } = known ?? this.read(i);
      const [array, width] = [new ARRAYS[componentType](numbers), TYPE_WIDTHS[type]];
      const { name, extras } = gltf.accessors?.[i] ?? {};
      const accessor = {
        name,
        extras,
        type,
        componentType,
        count: array.length / width,
        ...(isBounded && boundsOf(array, width)),
      };
      if (!isSparse) return { ...accessor, bufferView: addView(array, use && TARGETS[use]) };
      const rowAt = (row: number) => array.subarray(width * row, width * (row + 1));
      const rows = new Uint32Array(accessor.count)
        .map((_, row) => row)
        .filter((row) => row === 0 || rowAt(row).some(Boolean));
      const values = new Float32Array(width * rows.length);
      for (const [k, row] of rows.entries()) values.set(rowAt(row), width * k);
      return {
        ...accessor,
        sparse: {
          count: rows.length,
          indices: { bufferView: addView(rows), componentType: 5125 },
          values: { bufferView: addView(values) },
        },
      };
    });
    for (const [i, image] of (gltf.images ?? []).entries()) {
      if (image.uri === undefined) continue;
      const bytes = imageBytes(source, asObject(asList(source.json.images)[i]));
      if (bytes.length === 0) unreadable(image.name ?? image.uri.slice(0, 80));
      Object.assign(image, {
        uri: undefined,
        bufferView: addView(bytes),
        mimeType: `image/${headerOf(bytes).type?.replace('jpg', 'jpeg')}`,
      });
    }
    for (const primitive of primitives) dropExtension(primitive, 'KHR_draco_mesh_compression');

    const pieces: Uint8Array[] = [];
    let end = 0;
    const bufferViews = views
      .slice(0, views.findLastIndex(Boolean) + 1)
      .map(({ bytes, target } = { bytes: new Uint8Array(4), target: undefined }) => {
        const view = { buffer: 0, byteOffset: end, byteLength: bytes.length, target };
        pieces.push(bytes, new Uint8Array(-bytes.length & 3));
        end += bytes.length + (-bytes.length & 3);
        return view;
      });
    Object.assign(gltf, {
      accessors: unlessEmpty(accessors),
      bufferViews: unlessEmpty(bufferViews),
      buffers: end > 0 ? [{ byteLength: end }] : undefined,
    });
    return concatBytes(pieces);
  }
}

function boundsOf(numbers: ArrayLike<number>, width: number) {
  const [min, max] = [Infinity, -Infinity].map((start) => Array<number>(width).fill(start));
  for (let i = 0; i < numbers.length; i++) {
    const axis = i % width;
    if (numbers[i] < min[axis]) min[axis] = numbers[i];
    if (numbers[i] > max[axis]) max[axis] = numbers[i];
  }
  return { min, max };
}
