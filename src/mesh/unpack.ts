// Decodes compressed geometry, and WebP's alpha. Each decoder is bundled, and loads only for a file that needs it.

import { sumBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import { bytesOf, dracoOf, itemAt, meshoptOf, normalised, unpackedOf } from '../vrm/accessors.ts';
import type { Source } from '../vrm/document.ts';
import { VrmError } from '../vrm/errors.ts';
import { mostUnpackedBytes } from '../vrm/extents.ts';
import type { JsonObject } from '../vrm/json.ts';
import { asList, asObject, readNumber, readText } from '../vrm/json.ts';
import { decodeWebps } from './alpha-maps.ts';

/** The part of Draco's decoder that is used. */
interface Draco {
  Decoder: new () => {
    DecodeArrayToMesh(bytes: Int8Array, size: number, mesh: DracoMesh): { ok(): boolean };
    GetAttributeByUniqueId(mesh: DracoMesh, id: number): { num_components(): number };
    GetAttributeDataArrayForAllPoints(mesh: DracoMesh, attribute: object, type: number, size: number, at: number): void;
    GetTrianglesUInt32Array(mesh: DracoMesh, size: number, at: number): void;
  };
  Mesh: new () => DracoMesh;
  DT_FLOAT32: number;
  HEAPF32: Float32Array;
  HEAPU32: Uint32Array;
  _malloc(size: number): number;
  _free(at: number): void;
  destroy(made: object): void;
}

interface DracoMesh {
  num_points(): number;
  num_faces(): number;
}

/** Bytes that Draco's decoder may use beyond the size of its results. */
const DRACO_ROOM = 2 ** 26;

/**
 * Call it before the surface is first read. What cannot be decoded is left out of the surface. It throws a `VrmError`
 * for data that unpacks to more than the file's size allows.
 */
export const unpack = memo(async (source: Source): Promise<void> => {
  await unpackViews(source).catch(() => {});
  await decodeWebps(source).catch(() => {});
  await unpackPrimitives(source).catch((error) => {
    if (error instanceof VrmError) throw error;
  });
});

async function unpackViews(source: Source): Promise<void> {
  const views = asList(source.json.bufferViews).map(asObject).filter(meshoptOf);
  if (views.length === 0) return;
  const { MeshoptDecoder } = await import('three/addons/libs/meshopt_decoder.module.js');
  await MeshoptDecoder.ready;
  for (const view of views) {
    const packed = meshoptOf(view) as JsonObject;
    const [count, stride] = [packed.count, packed.byteStride].map((each) => readNumber(each) ?? 0);
    try {
      const bytes = new Uint8Array(count * stride);
      const from = bytesOf(source, packed) ?? new Uint8Array();
      MeshoptDecoder.decodeGltfBuffer(bytes, count, stride, from, String(packed.mode), readText(packed.filter));
      unpackedOf(source).views.set(view, bytes);
    } catch {
      // The other views may still be sound.
    }
  }
}

async function loadDraco(mostBytes: number): Promise<Draco> {
  const { default: script } = await import('three/addons/libs/draco/gltf/draco_decoder.js?raw');
  // The decoder allocates by the counts in its input, and has no option that limits its heap.
  const limited = script.replace('getHeapMax(){return 2147483648}', `getHeapMax(){return ${mostBytes}}`);
  // The script is not a module. Hiding `process` stops it from using Node's APIs, so it runs the same everywhere.
  return new Function('process', `${limited}\nreturn DracoDecoderModule({ printErr() {} });`)();
}

async function unpackPrimitives(source: Source): Promise<void> {
  const { meshes, bufferViews, accessors } = source.json;
  const primitives = asList(meshes).flatMap((mesh) => asList(asObject(mesh).primitives).map(asObject).filter(dracoOf));
  if (primitives.length === 0) return;
  let bytesLeft = mostUnpackedBytes(sumBy([source.bytes, ...source.resources.values()], ({ length }) => length));
  // A heap is a whole number of pages of 64 KiB.
  const draco = await loadDraco(DRACO_ROOM + 2 ** 16 * Math.ceil(bytesLeft / 2 ** 16));
  const decoder = new draco.Decoder();
  function copied(heap: 'HEAPF32' | 'HEAPU32', count: number, fill: (size: number, at: number) => void) {
    bytesLeft -= Float64Array.BYTES_PER_ELEMENT * count;
    const at = bytesLeft >= 0 && draco._malloc(4 * count);
    if (!at) throw new RangeError('The mesh is past the limit.');
    fill(4 * count, at);
    const values = Float64Array.from(draco[heap].subarray(at / 4, at / 4 + count));
    draco._free(at);
    return values;
  }
  function decode(primitive: JsonObject): void {
    const { bufferView, attributes } = dracoOf(primitive) as JsonObject;
    const bytes = bytesOf(source, itemAt(bufferViews, bufferView));
    const mesh = new draco.Mesh();
    if (bytes && decoder.DecodeArrayToMesh(new Int8Array(bytes), bytes.length, mesh).ok()) {
      const found: Record<string, ArrayLike<number>> = {
        indices: copied('HEAPU32', 3 * mesh.num_faces(), (size, at) => decoder.GetTrianglesUInt32Array(mesh, size, at)),
      };
      for (const [name, id] of Object.entries(asObject(attributes))) {
        if (!/^(POSITION|COLOR_0|JOINTS_\d|WEIGHTS_\d|TEXCOORD_\d)$/.test(name)) continue;
        const attribute = decoder.GetAttributeByUniqueId(mesh, Number(id));
        const values = copied('HEAPF32', mesh.num_points() * attribute.num_components(), (size, at) =>
          decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, size, at),
        );
        found[name] = normalised(values, itemAt(accessors, asObject(primitive.attributes)[name]) ?? {});
      }
      unpackedOf(source).primitives.set(primitive, found);
    }
    draco.destroy(mesh);
  }
  for (const primitive of primitives) {
    try {
      decode(primitive);
    } catch {
      // Damaged data gives a status. The decoder throws when it runs out of room.
      throw new VrmError('overrun', { pointer: `/bufferViews/${readNumber(dracoOf(primitive)?.bufferView)}` });
    }
  }
}
