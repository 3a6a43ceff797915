import type { Container } from './container.ts';
import { VrmError } from './errors.ts';
import { asList, asObject, eachObject, type JsonObject, readIndex, readNumber } from './json.ts';
import { LIMITS } from './limits.ts';

export const COMPONENT_BYTES: Record<number, number> = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };
export const TYPE_WIDTHS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

/** Compressed and sparse data may unpack to this many times the file's size, and a little more. */
const MOST_GROWTH = 256;

export const mostUnpackedBytes = (fileSize: number) => Math.min(2 ** 29, fileSize * MOST_GROWTH + 2 ** 24);

/** Refuses a length or count that the file cannot hold, before anything allocates for it. */
export function enforceExtents(json: JsonObject, container: Container, fileSize: number): void {
  const amount = (owner: JsonObject, key: string) => readNumber(owner[key]) ?? 0;
  const refuse = (pointer: string) => new VrmError('overrun', { pointer });
  const mostUnpacked = mostUnpackedBytes(fileSize);
  const buffers = asList(json.buffers).map(asObject);
  const views = asList(json.bufferViews).map(asObject);
  const inChunk = container.binary && buffers[0] && buffers[0].uri === undefined && !buffers[0].extensions;
  if (inChunk && !container.bin && amount(buffers[0], 'byteLength') > 0) {
    throw new VrmError('cutOff', { needed: fileSize + 8 + amount(buffers[0], 'byteLength'), size: fileSize });
  }

  // The total unpacked size is limited too, so that many small views cannot get around the limit.
  let unpacked = 0;
  views.forEach((view, index) => {
    const buffer = readIndex(view.buffer, buffers.length) ?? -1;
    // A buffer in a file of its own may be far larger than the JSON that names it.
    const outside = buffers[buffer]?.uri === undefined ? mostUnpacked : LIMITS.fileSize;
    const room = buffer === 0 && inChunk ? (container.bin?.length ?? 0) : outside;
    if (amount(view, 'byteOffset') + amount(view, 'byteLength') > room) throw refuse(`/bufferViews/${index}`);
    for (const packed of Object.values(asObject(view.extensions)).map(asObject)) {
      unpacked += Math.max(0, amount(packed, 'count') * amount(packed, 'byteStride'));
      if (unpacked > mostUnpacked) throw refuse(`/bufferViews/${index}`);
    }
  });

  const resting = restingTargets(json);
  eachObject(json.accessors, (accessor, index) => {
    const width = typeof accessor.type === 'string' ? Number(TYPE_WIDTHS[accessor.type]) || 1 : 1;
    const size = width * (COMPONENT_BYTES[amount(accessor, 'componentType')] ?? 1);
    const count = amount(accessor, 'count');
    const view = views[readIndex(accessor.bufferView, views.length) ?? -1];
    const end = view
      ? amount(accessor, 'byteOffset') + (count - 1) * (amount(view, 'byteStride') || size) + size
      : count * size;
    if (!view && !resting.has(index)) unpacked += Math.max(0, end);
    const overruns = view ? end > amount(view, 'byteLength') : Math.max(end, unpacked) > mostUnpacked;
    if ((count > 0 && overruns) || amount(asObject(accessor.sparse), 'count') > count)
      throw refuse(`/accessors/${index}`);
  });
}

/** The accessors of morph targets that rest at 0. A face has hundreds, all sparse, and Sway unpacks none of them. */
function restingTargets(json: JsonObject): Set<unknown> {
  const resting = new Set<unknown>();
  const drawn: unknown[] = [];
  eachObject(json.meshes, (mesh) => {
    const morphs = asList(mesh.weights).some((weight) => weight !== 0);
    eachObject(mesh.primitives, ({ attributes, indices, targets }) => {
      drawn.push(indices);
      for (const accessor of Object.values(asObject(attributes))) drawn.push(accessor);
      for (const accessor of asList(targets).flatMap((target) => Object.values(asObject(target)))) {
        if (morphs) drawn.push(accessor);
        else resting.add(accessor);
      }
    });
  });
  for (const accessor of drawn) resting.delete(accessor);
  return resting;
}
