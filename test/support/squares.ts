// Avatars whose one mesh is a flat square, stored in each of the ways that glTF allows.
import draco from 'draco3d';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import * as ktx from 'three/addons/libs/ktx-parse.module.js';
import { packGlb, padded, unpackGlb } from './files.ts';
import { HAIR_AND_TAIL } from './small-avatars.ts';

const CORNERS = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
const TRIANGLES = [0, 1, 2, 0, 2, 3];
const UVS = [0, 0, 1, 0, 1, 1, 0, 1];
const TYPES = { Int8Array: 5120, Uint8Array: 5121, Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 };
const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
const POSITIONS = { type: 'VEC3', count: 4, min: [0, 0, 0], max: [1, 1, 0] };

/** A magenta square that needs no light. Each method stores one part of it another way. */
export class Square {
  json = unpackGlb(HAIR_AND_TAIL).json;
  private data = Buffer.alloc(0);
  private primitive;

  constructor() {
    const material = {
      doubleSided: true,
      pbrMetallicRoughness: { baseColorFactor: [1, 0, 1, 1] },
      extensions: { KHR_materials_unlit: {} },
    };
    Object.assign(this.json, { bufferViews: [], accessors: [], buffers: [{}], materials: [material] });
    this.primitive = { material: 0, attributes: { POSITION: this.accessor(new Float32Array(CORNERS), POSITIONS) } };
    this.primitive.attributes.TEXCOORD_0 = this.accessor(new Float32Array(UVS), { type: 'VEC2', count: 4 });
    this.json.meshes = [{ primitives: [this.primitive] }];
    this.json.scenes[0].nodes.push(this.json.nodes.push({ mesh: 0 }) - 1);
    this.json.extensionsUsed.push('KHR_materials_unlit');
    this.indices(Uint16Array);
  }

  private store(array) {
    const place = { buffer: 0, byteOffset: this.data.length, byteLength: array.byteLength };
    this.data = Buffer.concat([this.data, padded(bytesOf(array), 0)]);
    this.json.buffers[0].byteLength = this.data.length;
    return place;
  }

  private view(array, fields = {}) {
    return this.json.bufferViews.push({ ...this.store(array), ...fields }) - 1;
  }

  private accessor(array, fields, viewFields = {}) {
    const stored = { bufferView: this.view(array, viewFields), componentType: TYPES[array.constructor.name] };
    return this.json.accessors.push({ ...stored, ...fields }) - 1;
  }

  private requires(extension) {
    this.json.extensionsUsed.push(extension);
    this.json.extensionsRequired = [extension];
    return this;
  }

  indices(Type) {
    this.primitive.indices = this.accessor(new Type(TRIANGLES), { type: 'SCALAR', count: 6 });
    return this;
  }

  colours(alphas) {
    const colours = new Float32Array(alphas.flatMap((alpha) => [1, 1, 1, alpha]));
    this.primitive.attributes.COLOR_0 = this.accessor(colours, { type: 'VEC4', count: 4 });
  }

  unindexed() {
    const corners = new Float32Array(TRIANGLES.flatMap((i) => CORNERS.slice(3 * i, 3 * i + 3)));
    this.primitive.attributes = { POSITION: this.accessor(corners, { ...POSITIONS, count: 6 }) };
    delete this.primitive.indices;
    return this;
  }

  interleaved() {
    const rows = [0, 1, 2, 3].flatMap((i) => [...UVS.slice(2 * i, 2 * i + 2), ...CORNERS.slice(3 * i, 3 * i + 3)]);
    const POSITION = this.accessor(new Float32Array(rows), { ...POSITIONS, byteOffset: 8 }, { byteStride: 20 });
    const TEXCOORD_0 = this.json.accessors.push({ ...this.json.accessors[1], bufferView: POSITION }) - 1;
    this.primitive.attributes = { POSITION, TEXCOORD_0 };
    return this;
  }

  /** Every corner starts at the origin, and three are moved. */
  sparse() {
    const indices = { bufferView: this.view(new Uint8Array([1, 2, 3])), componentType: 5121 };
    const values = { bufferView: this.view(new Float32Array(CORNERS.slice(3))) };
    this.json.accessors[0] = { ...POSITIONS, componentType: 5126, sparse: { count: 3, indices, values } };
    return this;
  }

  normalised() {
    const rows = new Uint8Array(
      [0, 1, 2, 3].flatMap((i) => [...CORNERS.slice(3 * i, 3 * i + 3), 0]).map((x) => 255 * x),
    );
    const fields = { ...POSITIONS, max: [255, 255, 0], normalized: true };
    this.primitive.attributes.POSITION = this.accessor(rows, fields, { byteStride: 4 });
    return this.requires('KHR_mesh_quantization');
  }

  async meshopt() {
    await MeshoptEncoder.ready;
    const packed = MeshoptEncoder.encodeGltfBuffer(bytesOf(new Float32Array(CORNERS)), 4, 12, 'ATTRIBUTES');
    const EXT_meshopt_compression = { ...this.store(packed), count: 4, byteStride: 12, mode: 'ATTRIBUTES' };
    this.json.buffers.push({ byteLength: 48, extensions: { EXT_meshopt_compression: { fallback: true } } });
    this.json.bufferViews[0] = { buffer: 1, byteLength: 48, byteStride: 12, extensions: { EXT_meshopt_compression } };
    return this.requires('EXT_meshopt_compression');
  }

  async draco() {
    const module = await draco.createEncoderModule({});
    const [builder, mesh, output] = [new module.MeshBuilder(), new module.Mesh(), new module.DracoInt8Array()];
    builder.AddFacesToMesh(mesh, 2, new Uint32Array(TRIANGLES));
    const POSITION = builder.AddFloatAttributeToMesh(mesh, module.POSITION, 4, 3, new Float32Array(CORNERS));
    const length = new module.Encoder().EncodeMeshToDracoBuffer(mesh, output);
    const bufferView = this.view(Int8Array.from({ length }, (_, i) => output.GetValue(i)));
    this.primitive.attributes = { POSITION: 0 };
    this.primitive.extensions = { KHR_draco_mesh_compression: { bufferView, attributes: { POSITION } } };
    for (const accessor of this.json.accessors) delete accessor.bufferView;
    return this.requires('KHR_draco_mesh_compression');
  }

  /** Adds a second mesh, whose one accessor is not in the file. */
  besideBrokenMesh() {
    const mesh = this.json.meshes.push({ primitives: [{ attributes: { POSITION: 99 } }] }) - 1;
    this.json.scenes[0].nodes.push(this.json.nodes.push({ mesh }) - 1);
    return this;
  }

  /** Gives the square a skin whose one joint is not in the file. */
  brokenSkin() {
    this.json.skins = [{ joints: [999] }];
    this.json.nodes.at(-1).skin = 0;
    return this;
  }

  /** `image` is its bytes or its URI. It multiplies the square's colour. */
  textured(image, mimeType, colour, extension?) {
    this.json.images = [typeof image === 'string' ? { uri: image } : { bufferView: this.view(image), mimeType }];
    this.json.textures = [extension ? { extensions: { [extension]: { source: 0 } } } : { source: 0 }];
    this.json.materials[0].pbrMetallicRoughness = { baseColorFactor: colour, baseColorTexture: { index: 0 } };
    return extension ? this.requires(extension) : this;
  }

  glb = () => packGlb(this.json, [{ type: 'BIN\0', data: this.data }]);

  gltf(uri) {
    const json = { ...this.json, buffers: [{ ...this.json.buffers[0], uri }] };
    return { text: Buffer.from(JSON.stringify(json)), bin: this.data };
  }
}

/** One 4 × 4 UASTC block in mode 8, a solid colour: the mode's five bits, and then red, green, blue and alpha. */
export function magentaKtx2() {
  const block = Buffer.alloc(16);
  block.writeBigUInt64LE(0x17n | (0xffff00ffn << 5n));
  const container = ktx.createDefaultContainer();
  Object.assign(container, { pixelWidth: 4, pixelHeight: 4, levelCount: 1 });
  container.levels = [{ levelData: block, uncompressedByteLength: 16 }];
  Object.assign(container.dataFormatDescriptor[0], {
    colorModel: ktx.KHR_DF_MODEL_UASTC,
    texelBlockDimension: [3, 3, 0, 0],
    bytesPlane: [16, 0, 0, 0, 0, 0, 0, 0],
    samples: [
      { bitOffset: 0, bitLength: 127, channelType: 0, samplePosition: [0, 0, 0, 0], sampleLower: 0, sampleUpper: -1 },
    ],
  });
  return ktx.write(container);
}

/** A magenta picture from the browser's own encoder. */
export async function magentaImage(page, type) {
  const bytes = await page.evaluate(async (type) => {
    const context = new OffscreenCanvas(8, 8).getContext('2d');
    context.fillStyle = '#f0f';
    context.fillRect(0, 0, 8, 8);
    return [...new Uint8Array(await (await context.canvas.convertToBlob({ type })).arrayBuffer())];
  }, type);
  return new Uint8Array(bytes);
}

/** The ways that glTF can store a mesh without a decoder, each with its name. */
export const UNCOMPRESSED_STORAGE: [string, (square: Square) => Square][] = [
  ['8-bit indices', (square) => square.indices(Uint8Array)],
  ['16-bit indices', (square) => square],
  ['32-bit indices', (square) => square.indices(Uint32Array)],
  ['no indices', (square) => square.unindexed()],
  ['interleaved accessors', (square) => square.interleaved()],
  ['a sparse accessor', (square) => square.sparse()],
  ['a normalised accessor', (square) => square.normalised()],
];
