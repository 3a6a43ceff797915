// Avatars of a given size, laid out as an exporter would: half textures, and half meshes with morph targets.
import { packGlb, unpackGlb } from '../test/support/files.ts';
import { vroidRig } from '../test/support/rigs.ts';

const VERTICES = 4000;
const TARGETS = 20;
const IMAGE_BYTES = 500_000;

export function largeAvatar(megabytes: number, joints: number): Uint8Array {
  const { json } = unpackGlb(vroidRig('1.0', joints));
  Object.assign(json, { bufferViews: [], accessors: [], meshes: [], images: [] });
  let size = 0;
  function view(byteLength: number): number {
    size += byteLength;
    return json.bufferViews.push({ buffer: 0, byteOffset: size - byteLength, byteLength }) - 1;
  }
  function positions() {
    const accessor = { componentType: 5126, type: 'VEC3', count: VERTICES, min: [0, 0, 0], max: [0, 0, 0] };
    return { POSITION: json.accessors.push({ bufferView: view(12 * VERTICES), ...accessor }) - 1 };
  }

  while (size < (megabytes * 1e6) / 2) {
    const primitive = { attributes: positions(), targets: Array.from({ length: TARGETS }, positions) };
    json.scenes[0].nodes.push(json.nodes.push({ mesh: json.meshes.push({ primitives: [primitive] }) - 1 }) - 1);
  }
  while (size + IMAGE_BYTES <= megabytes * 1e6)
    json.images.push({ bufferView: view(IMAGE_BYTES), mimeType: 'image/png' });
  json.buffers = [{ byteLength: size }];
  return packGlb(json, [{ type: 'BIN\0', data: new Uint8Array(size) }]);
}
