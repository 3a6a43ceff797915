// The copy of a file's JSON that three.js is given: no springs, the node tree as Sway read it, and no outside URL.
import type { Source } from '../vrm/document.ts';
import { asList, asObject, extensionOf, type Json, type JsonObject, readIndex, withFields } from '../vrm/json.ts';
import { findResource } from '../vrm/resources.ts';

export interface DrawableCopy {
  json: JsonObject;
  /** The file's own binary chunk, which is buffer 0. It has no URL, as that would take two more copies of it. */
  bin?: Uint8Array;
  /** Files that it names, and that did not come with it. */
  missing: string[];
  /** How many meshes lost their skin, because it names a joint that is not there. */
  unskinned: number;
  /** Frees the URLs that stand for its buffers and images. */
  release(): void;
}

const NOTHING = 'data:application/octet-stream;base64,';

/** `plain` leaves out the materials as well. */
export function drawableCopy({ json, container, resources, rig }: Source, plain: boolean): DrawableCopy {
  const urls: string[] = [];
  const missing: string[] = [];
  const urlOf = (bytes: Uint8Array) => urls[urls.push(URL.createObjectURL(new Blob([bytes as BlobPart]))) - 1];

  function withLocalUri(entry: Json): JsonObject {
    const { uri } = asObject(entry);
    if (typeof uri !== 'string') return withFields(asObject(entry), { uri: undefined });
    if (uri.startsWith('data:')) return asObject(entry);
    const { name, file: bytes } = findResource(resources, uri);
    if (!bytes) missing.push(name);
    return withFields(asObject(entry), { uri: bytes ? urlOf(bytes) : NOTHING });
  }

  const stored = asList(json.nodes).map(asObject);
  const isSoundSkin = asList(json.skins).map((skin) =>
    asList(asObject(skin).joints).every((joint) => readIndex(joint, stored.length) !== undefined),
  );
  const nodes = rig.skeleton.nodes.map(({ children, translation, rotation, scale }, index) => ({
    children,
    translation,
    rotation,
    scale,
    mesh: readIndex(stored[index].mesh, asList(json.meshes).length),
    skin: isSoundSkin[readIndex(stored[index].skin, isSoundSkin.length) ?? -1] ? stored[index].skin : undefined,
    weights: stored[index].weights,
  }));
  const morphed = new Set(nodes.flatMap(({ mesh, weights }) => (isMorphed(weights) ? [mesh] : [])));
  const materialProperties = rig.version === '0.x' && !plain ? extensionOf(json, 'VRM')?.materialProperties : undefined;
  const copy = withFields(json, {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: rig.skeleton.order.filter((index) => rig.skeleton.nodes[index].parent < 0) }],
    nodes,
    // The loader reads every skin's joints, whether a node uses it or not.
    skins: asList(json.skins).map((skin, index) => (isSoundSkin[index] ? skin : { joints: [] })),
    meshes: asList(json.meshes).map((mesh, index) => drawableMesh(asObject(mesh), morphed.has(index), plain)),
    buffers: asList(json.buffers).map(withLocalUri),
    images: asList(json.images).map(withLocalUri),
    extensions: materialProperties ? { VRM: { materialProperties } } : undefined,
    extensionsUsed: usedExtensions(json),
    extensionsRequired: undefined,
    animations: undefined,
    cameras: undefined,
    ...(plain && { materials: [{ pbrMetallicRoughness: { baseColorFactor: [0.6, 0.6, 0.6, 1], metallicFactor: 0 } }] }),
  });
  const unskinned = nodes.filter(
    ({ mesh, skin }, index) => mesh !== undefined && skin === undefined && stored[index].skin !== undefined,
  ).length;
  return {
    json: copy,
    bin: container.bin,
    unskinned,
    missing: [...new Set(missing)],
    release: () => urls.forEach(URL.revokeObjectURL),
  };
}

const isMorphed = (weights: Json | undefined) => asList(weights).some((weight) => weight !== 0);

/** Expressions are not played, so morph targets that rest at 0 would only cost memory and time. */
function drawableMesh(mesh: JsonObject, isMorphedByNode: boolean, plain: boolean): JsonObject {
  const morphs = isMorphedByNode || isMorphed(mesh.weights);
  const primitives = asList(mesh.primitives).map((primitive) =>
    withFields(asObject(primitive), { ...(!morphs && { targets: undefined }), ...(plain && { material: 0 }) }),
  );
  return { primitives, weights: morphs ? mesh.weights : undefined };
}

/** Loaders go by this list, and some exporters leave it short. */
function usedExtensions(json: JsonObject): string[] {
  const primitives = asList(json.meshes).flatMap((mesh) => asList(asObject(mesh).primitives));
  const owners = [json, ...primitives, ...['materials', 'textures', 'bufferViews'].flatMap((key) => asList(json[key]))];
  const found = owners.flatMap((owner) => Object.keys(asObject(asObject(owner).extensions)));
  const listed = asList(json.extensionsUsed).filter((name) => typeof name === 'string');
  return [...new Set([...listed, ...found])];
}
