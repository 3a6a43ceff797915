import draco from 'draco3d';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { packGlb, padded, unpackGlb } from './files.ts';

/** A skinned figure with all of its geometry compressed, and nothing lost. */
export async function compressed(bytes, form) {
  const { json, chunks } = unpackGlb(bytes);
  const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4 };
  let bin = Buffer.from(chunks[0].data);
  const store = (data) => {
    const place = { buffer: 0, byteOffset: bin.length, byteLength: data.length };
    bin = Buffer.concat([bin, padded(data, 0)]);
    return place;
  };
  const read = (index) => {
    const { bufferView, componentType } = json.accessors[index];
    const { byteOffset, byteLength } = json.bufferViews[bufferView];
    const { buffer } = new Uint8Array(bin.subarray(byteOffset, byteOffset + byteLength));
    return componentType === 5126 ? new Float32Array(buffer) : new Uint16Array(buffer);
  };
  await MeshoptEncoder.ready;
  const module = await draco.createEncoderModule({});
  for (const primitive of json.meshes.flatMap((mesh) => mesh.primitives)) {
    const used = [primitive.indices, ...Object.values(primitive.attributes)];
    if (form === 'EXT_meshopt_compression') {
      for (const index of used) {
        const [{ bufferView, count }, data] = [json.accessors[index], new Uint8Array(read(index).buffer)];
        const [byteStride, mode] = [data.length / count, index === primitive.indices ? 'TRIANGLES' : 'ATTRIBUTES'];
        const packed = {
          ...store(MeshoptEncoder.encodeGltfBuffer(data, count, byteStride, mode)),
          count,
          byteStride,
          mode,
        };
        json.bufferViews[bufferView] = { buffer: 1, byteLength: data.length, extensions: { [form]: packed } };
      }
      json.buffers[1] = { byteLength: bin.length, extensions: { [form]: { fallback: true } } };
      continue;
    }
    const [builder, mesh, output] = [new module.MeshBuilder(), new module.Mesh(), new module.DracoInt8Array()];
    builder.AddFacesToMesh(mesh, read(primitive.indices).length / 3, Uint32Array.from(read(primitive.indices)));
    const attributes = {};
    for (const [name, index] of Object.entries(primitive.attributes)) {
      const { count, type } = json.accessors[index];
      const add = name === 'JOINTS_0' ? 'AddUInt16Attribute' : 'AddFloatAttribute';
      attributes[name] = builder[add](mesh, module[name] ?? module.GENERIC, count, WIDTHS[type], read(index));
    }
    const length = new module.Encoder().EncodeMeshToDracoBuffer(mesh, output);
    const bufferView = json.bufferViews.push(store(Uint8Array.from({ length }, (_, i) => output.GetValue(i)))) - 1;
    primitive.extensions = { [form]: { bufferView, attributes } };
    for (const index of used) delete json.accessors[index].bufferView;
  }
  json.buffers[0].byteLength = bin.length;
  json.extensionsUsed.push(form);
  return packGlb({ ...json, extensionsRequired: [form] }, [{ type: 'BIN\0', data: bin }]);
}
