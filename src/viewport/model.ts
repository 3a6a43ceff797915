// Loads the avatar for drawing. three-vrm supplies the MToon materials, and nothing else.
import { VRMLoaderPlugin, VRMUtils } from '@pixiv/three-vrm';
import { DataTexture, Group, LoadingManager, type Material, Mesh, type Object3D, type WebGLRenderer } from 'three';
import { GLTFLoader, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { headerOf, MOST_DRAWN_PIXELS } from '../mesh/alpha-maps.ts';
import { sumBy } from '../util/arrays.ts';
import { imageBytes } from '../vrm/accessors.ts';
import type { Source } from '../vrm/document.ts';
import { asList, asObject, type JsonObject } from '../vrm/json.ts';
import { drawableCopy } from './drawable-copy.ts';
import { freezeMatrices } from './pose-model.ts';

export interface Model {
  scene: Object3D;
  /** By glTF node index. */
  nodes: Object3D[];
  /** Each mesh, and the node that carries it. */
  meshes: { mesh: Mesh; node: number }[];
  /** What had to be left out to draw it. */
  trouble?:
    | { kind: 'plain' | 'largeTextures' }
    | { kind: 'someMeshes' | 'unskinned'; count: number }
    | { kind: 'noMesh'; detail: string }
    | { kind: 'missing'; names: string[] };
}

/** Never rejects: it leaves out broken meshes, and falls back to plain materials and then to no meshes. */
export async function loadModel(source: Source, renderer: WebGLRenderer): Promise<Model> {
  let detail = '';
  const pixels = sumBy(asList(source.json.images), (image) => headerOf(imageBytes(source, asObject(image))).pixels);
  const isTooLarge = pixels > MOST_DRAWN_PIXELS;
  for (const plain of isTooLarge ? [true] : [false, true]) {
    const { json, bin, missing, unskinned, release } = drawableCopy(source, plain);
    try {
      const model = await parse(json, bin, renderer);
      if (missing.length > 0) model.trouble = { kind: 'missing', names: missing };
      if (unskinned > 0) model.trouble ??= { kind: 'unskinned', count: unskinned };
      if (plain) model.trouble ??= { kind: isTooLarge ? 'largeTextures' : 'plain' };
      return model;
    } catch (error) {
      detail = detailOf(error);
      if (plain && missing.length > 0) return { ...noModel(), trouble: { kind: 'missing', names: missing } };
    } finally {
      release();
    }
  }
  return { ...noModel(), trouble: { kind: 'noMesh', detail } };
}

const detailOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
const noModel = (): Model => ({ scene: new Group(), nodes: [], meshes: [] });

async function parse(json: JsonObject, bin: Uint8Array | undefined, renderer: WebGLRenderer): Promise<Model> {
  const failures: unknown[] = [];
  const loader = new GLTFLoader(new LoadingManager()).register((parser) =>
    skipBrokenMeshes(materialsOnly(withBinaryChunk(parser, bin)), failures),
  );
  const decoders = await addDecoders(loader, asList(json.extensionsUsed), renderer);
  try {
    const gltf = await loader.parseAsync(JSON.stringify(json), '');
    const nodes: Object3D[] = await gltf.parser.getDependencies('node');
    const indices = new Map(nodes.map((node, index) => [node, index]));
    const meshes: Model['meshes'] = [];
    gltf.scene.traverse((object) => {
      if (!(object instanceof Mesh)) return;
      // Bounds are computed in the rest pose, so a moving avatar would be culled wrongly.
      object.frustumCulled = false;
      let carrier: Object3D | null = object;
      while (carrier && !indices.has(carrier)) carrier = carrier.parent;
      meshes.push({ mesh: object, node: (carrier && indices.get(carrier)) ?? -1 });
      // MToon copies some of its settings to the shader only when it is updated.
      for (const material of [object.material].flat() as (Material & { update?(dt: number): void })[])
        material.update?.(0);
    });
    const model = { scene: gltf.scene, nodes, meshes };
    freezeMatrices(model);
    if (failures.length === 0) return model;
    if (meshes.length === 0) return { ...model, trouble: { kind: 'noMesh', detail: detailOf(failures[0]) } };
    return { ...model, trouble: { kind: 'someMeshes', count: failures.length } };
  } finally {
    for (const decoder of decoders) decoder.dispose();
  }
}

function withBinaryChunk(parser: GLTFParser, bin: Uint8Array | undefined): GLTFParser {
  const loadBuffer = parser.loadBuffer.bind(parser);
  parser.loadBuffer = async (index) =>
    index === 0 && bin && parser.json.buffers[0].uri === undefined ? bin.slice().buffer : loadBuffer(index);
  return parser;
}

function materialsOnly(parser: GLTFParser): VRMLoaderPlugin {
  const plugin = new VRMLoaderPlugin(parser);
  plugin.afterRoot = (gltf) => plugin.mtoonMaterialPlugin.afterRoot(gltf);
  const loadImage = parser.loadTextureImage.bind(parser);
  parser.loadTextureImage = async (...args) => (await loadImage(...args).catch(() => null)) ?? blankTexture();
  return plugin;
}

/** Only one plugin may load meshes, so this wraps three-vrm's. The parser keeps geometries, so none loads twice. */
function skipBrokenMeshes(materials: VRMLoaderPlugin, failures: unknown[]): VRMLoaderPlugin {
  const { parser } = materials;
  const loadMesh = materials.loadMesh.bind(materials);
  materials.loadMesh = async (index) => {
    try {
      await parser.loadGeometries(parser.json.meshes[index].primitives);
    } catch (error) {
      failures.push(error);
      return new Group();
    }
    return loadMesh(index);
  };
  return materials;
}

/** Stands in for a texture that is broken or missing. */
function blankTexture(): DataTexture {
  const texture = new DataTexture(new Uint8Array([220, 220, 220, 255]), 1, 1);
  texture.needsUpdate = true;
  return texture;
}

/** The decoders are part of the app, and are loaded only for a file that needs them. */
async function addDecoders(loader: GLTFLoader, used: unknown[], renderer: WebGLRenderer) {
  const decoders: { dispose(): void }[] = [];
  if (used.includes('KHR_draco_mesh_compression')) {
    const draco = new (await import('three/addons/loaders/DRACOLoader.js')).DRACOLoader();
    loader.setDRACOLoader(draco);
    decoders.push(draco);
  }
  if (used.includes('KHR_texture_basisu')) {
    const ktx2 = new (await import('three/addons/loaders/KTX2Loader.js')).KTX2Loader().detectSupport(renderer);
    loader.setKTX2Loader(ktx2);
    decoders.push(ktx2);
  }
  if (used.includes('EXT_meshopt_compression') || used.includes('KHR_meshopt_compression')) {
    loader.setMeshoptDecoder((await import('three/addons/libs/meshopt_decoder.module.js')).MeshoptDecoder);
  }
  return decoders;
}

export function disposeModel({ scene }: Model): void {
  VRMUtils.deepDispose(scene);
}
