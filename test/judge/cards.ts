// Avatars made of flat cards, whose crossings can be worked out by hand.

import { encode } from 'fast-png';
import type { Vec3 } from '../../src/util/math.ts';
import { packGlb, padded, unpackGlb } from '../support/files.ts';
import { rigFile } from '../support/rigs.ts';

/** Each node's parent and its place in the world, in metres. A chain hangs from each of three bones. */
const SKELETON = {
  root: ['', [0, 0, 0]],
  hips: ['root', [0, 0.9, 0]],
  leftUpperLeg: ['hips', [0.1, 0.8, 0]],
  rightUpperLeg: ['hips', [-0.1, 0.8, 0]],
  leftUpperArm: ['hips', [0.2, 0.8, 0]],
  head: ['hips', [0, 1.4, 0]],
  hipsChain: ['hips', [0, 0.9, 0.2]],
  hipsTip: ['hipsChain', [0, 0.5, 0.2]],
  legChain: ['leftUpperLeg', [0.1, 0.8, 0.1]],
  legTip: ['legChain', [0.1, 0.5, 0.1]],
  headChain: ['head', [0, 1.4, 0.2]],
  headTip: ['headChain', [0, 0.5, 0.2]],
} satisfies Record<string, [string, Vec3]>;

export interface Card {
  node: keyof typeof SKELETON;
  /** A corner, and the two edges that leave it. */
  corner: Vec3;
  across: Vec3;
  along: Vec3;
  /** `halfCut` is cut away by alpha over the first half of `across`. */
  material?: (typeof MATERIALS)[number]['name'];
}

const MATERIALS = [
  { name: 'plain' },
  { name: 'hair' },
  { name: 'halfCut', alphaMode: 'MASK', pbrMetallicRoughness: { baseColorTexture: { index: 0 } } },
] as const;
const CLEAR_THEN_SOLID = encode({ width: 2, height: 1, data: Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 255) });
const UVS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 0],
  [1, 1],
  [0, 1],
];

/** A VRM 1.0 file. Its chains come to rest as they were modelled, whichever way their bones are turned. */
export function cardAvatar(cards: Card[], scale = 1): Uint8Array {
  const names = Object.keys(SKELETON);
  const places = Object.values(SKELETON).map(([, place]) => place);
  const nodes = Object.values(SKELETON).map(([parentName, place]) => {
    const parent = names.indexOf(parentName);
    return { parent, translation: place.map((value, axis) => value - (places[parent]?.[axis] ?? 0)) as Vec3 };
  });
  const springs = names.flatMap((name, node) =>
    name.endsWith('Chain') ? { nodes: [node, node + 1], stiffness: 20, dragForce: 1 } : [],
  );
  const humanBones = Object.fromEntries(
    names.flatMap((name, node) => (/root|Chain|Tip/.test(name) ? [] : [[name, node]])),
  );
  const { json } = unpackGlb(rigFile('1.0', { nodes, springs, humanBones }));
  json.nodes[0].scale = [scale, scale, scale];

  let bin = Buffer.alloc(0);
  Object.assign(json, { accessors: [], bufferViews: [], materials: MATERIALS, textures: [{ source: 0 }] });
  function addView(data: Uint8Array): number {
    json.bufferViews.push({ buffer: 0, byteOffset: bin.length, byteLength: data.length });
    bin = Buffer.concat([bin, padded(data, 0)]);
    return json.bufferViews.length - 1;
  }
  function addAccessor(vectors: number[][]): number {
    const bufferView = addView(new Uint8Array(Float32Array.from(vectors.flat()).buffer));
    const [min, max] = [Math.min, Math.max].map((pick) => vectors[0].map((_, i) => pick(...vectors.map((v) => v[i]))));
    const type = `VEC${vectors[0].length}`;
    return json.accessors.push({ bufferView, componentType: 5126, type, count: vectors.length, min, max }) - 1;
  }
  json.images = [{ bufferView: addView(CLEAR_THEN_SOLID), mimeType: 'image/png' }];
  json.meshes = cards.map(({ node, corner, across, along, material = 'plain' }, mesh) => {
    const parent = names.indexOf(node);
    json.nodes[parent].children = [...(json.nodes[parent].children ?? []), json.nodes.push({ mesh }) - 1];
    const points = UVS.map(([u, v]) => corner.map((at, i) => at + u * across[i] + v * along[i] - places[parent][i]));
    const attributes = { POSITION: addAccessor(points), TEXCOORD_0: addAccessor(UVS) };
    return { primitives: [{ attributes, material: MATERIALS.findIndex(({ name }) => name === material) }] };
  });
  json.buffers = [{ byteLength: bin.length }];
  return packGlb(json, [{ type: 'BIN\0', data: bin }]);
}
