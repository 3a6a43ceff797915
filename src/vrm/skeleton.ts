// The node tree at rest, and which nodes are humanoid bones.
import {
  compose,
  decompose,
  IDENTITY,
  type Mat4,
  maxScaleOf,
  multiply,
  normalizeQuat,
  type Quat,
  type Transform,
} from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { VrmError } from './errors.ts';
import {
  asList,
  asObject,
  eachObject,
  extensionOf,
  type JsonObject,
  readIndex,
  readNumber,
  readQuat,
  readText,
  readVec3,
} from './json.ts';
import { enforce } from './limits.ts';

interface SkeletonNode extends Transform {
  /** Never empty, but not unique. */
  name: string;
  /** −1 for a root. */
  parent: number;
  children: number[];
  /** Whether three.js puts a mesh under this node, ahead of its glTF children. */
  wrapsMesh: boolean;
}

export interface Skeleton {
  nodes: SkeletonNode[];
  /** Every node, depth first, parents before children. */
  order: number[];
  /** Humanoid bone names, in their 1.0 spelling, to nodes. */
  humanBones: Map<string, number>;
}

/** The humanoid has 55 bones. Only this many are posed, so that a file which lists thousands cannot slow every step. */
export const MOST_HUMAN_BONES = 100;

export const SIDES = ['left', 'right'] as const;

export function readSkeleton(json: JsonObject): Skeleton {
  const list = asList(json.nodes);
  enforce('nodes', list.length);
  const skinJoints = new Set(asList(json.skins).flatMap((skin) => asList(asObject(skin).joints)));
  const meshes = asList(json.meshes);
  const nodes = list.map((entry, index): SkeletonNode => {
    const node = asObject(entry);
    const primitives = asList(asObject(meshes[readIndex(node.mesh, meshes.length) ?? -1]).primitives).length;
    return {
      name: readText(node.name) ?? `Node ${index}`,
      parent: -1,
      children: [],
      wrapsMesh: primitives > (skinJoints.has(index) ? 0 : 1),
      ...readTransform(node),
    };
  });
  const edges = list.map((node) => asList(asObject(node).children).flatMap((i) => readIndex(i, list.length) ?? []));
  refuseCycles(edges);
  edges.forEach((children, parent) => {
    for (const child of children) {
      if (nodes[child].parent >= 0) continue;
      nodes[child].parent = parent;
      nodes[parent].children.push(child);
    }
  });
  const order = nodes.flatMap((node, index) => (node.parent < 0 ? subtree({ nodes }, index) : []));
  const depths = new Uint32Array(nodes.length);
  for (const index of order) {
    depths[index] = (depths[nodes[index].parent] ?? 0) + 1;
    enforce('nodeDepth', depths[index]);
  }
  return { nodes, order, humanBones: readHumanBones(json, nodes.length) };
}

function readTransform(node: JsonObject): Transform {
  const matrix = asList(node.matrix);
  if (matrix.length === 16) {
    // An entry beyond single precision would overflow in the length of its column.
    const entries = matrix.map((value, i) => readNumber(value) ?? IDENTITY[i]);
    return decompose(entries.map((value, i) => (Number.isFinite(Math.fround(value)) ? value : IDENTITY[i])));
  }
  const rotation: Quat = readQuat(node.rotation) ?? [0, 0, 0, 1];
  return {
    translation: readVec3(node.translation) ?? [0, 0, 0],
    // A nearly unit quaternion is not normalised, since other loaders do not normalise it.
    rotation: Math.abs(Math.hypot(...rotation) - 1) < 1e-3 ? rotation : normalizeQuat(rotation),
    scale: readVec3(node.scale) ?? [1, 1, 1],
  };
}

/** Peels off nodes that nothing points to. Any that remain lie on or under a cycle. */
function refuseCycles(edges: number[][]): void {
  const parents = new Uint32Array(edges.length);
  for (const children of edges) for (const child of children) parents[child]++;
  const free = edges.flatMap((_, index) => (parents[index] === 0 ? [index] : []));
  for (const index of free) for (const child of edges[index]) if (--parents[child] === 0) free.push(child);
  if (free.length === edges.length) return;

  const above = new Int32Array(edges.length);
  edges.forEach((children, index) => {
    if (parents[index] > 0) for (const child of children) above[child] = index;
  });
  let node = parents.findIndex((count) => count > 0);
  for (let steps = edges.length; steps > 0; steps--) node = above[node];
  throw new VrmError('cycle', { node });
}

function readHumanBones(json: JsonObject, nodeCount: number): Map<string, number> {
  const owner = extensionOf(json, 'VRMC_vrm') ?? extensionOf(json, 'VRM') ?? extensionOf(json, 'VRMC_vrm_animation');
  const listed = asObject(owner?.humanoid).humanBones;
  const entries = Object.entries(asObject(listed));
  eachObject(listed, (bone) => entries.push([String(readText(bone.bone)), bone]));
  const oldThumbs = Array.isArray(listed) || entries.some(([name]) => name.endsWith('ThumbIntermediate'));
  const bones = new Map<string, number>();
  for (const [stored, bone] of entries) {
    const node = readIndex(asObject(bone).node, nodeCount);
    const name = oldThumbs
      ? stored.replace('ThumbProximal', 'ThumbMetacarpal').replace('ThumbIntermediate', 'ThumbProximal')
      : stored;
    if (node !== undefined && !bones.has(name)) bones.set(name, node);
  }
  return bones;
}

/** A node and all under it, depth first. */
export function subtree({ nodes }: Pick<Skeleton, 'nodes'>, root: number): number[] {
  const found: number[] = [];
  const waiting = [root];
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    found.push(index);
    const { children } = nodes[index];
    for (let i = children.length - 1; i >= 0; i--) waiting.push(children[i]);
  }
  return found;
}

/**
 * A pivot, `<root>_pivot`, is put above a chain's root so that the root can move too. For a pivot this gives that root,
 * and for any other node the node itself.
 */
export function pastPivot({ nodes }: Skeleton, node: number): number {
  if (!nodes[node]?.name.endsWith('_pivot')) return node;
  return nodes[node].children.find((child) => `${nodes[child].name}_pivot` === nodes[node].name) ?? node;
}

export const isPivot = (skeleton: Skeleton, node: number) => pastPivot(skeleton, node) !== node;

/** The pivot that is put above this node, if it has one. */
export function pivotAbove(skeleton: Skeleton, node: number): number | undefined {
  const parent = skeleton.nodes[node]?.parent ?? -1;
  return parent >= 0 && pastPivot(skeleton, parent) === node ? parent : undefined;
}

/** A node, its parent, and so on up to its root. */
export function pathToRoot({ nodes }: Skeleton, node: number): number[] {
  const line: number[] = [];
  for (let index = node; index >= 0; index = nodes[index].parent) line.push(index);
  return line;
}

export function isAtOrUnder({ nodes }: Skeleton, node: number, ancestor: number): boolean {
  let index = node;
  while (index >= 0 && index !== ancestor) index = nodes[index].parent;
  return index === ancestor;
}

/** The world matrix of each node in `order`, which must hold its ancestors too. `above` is the roots' parent's. */
export function worldMatrices(
  { nodes, order }: Pick<Skeleton, 'nodes' | 'order'>,
  locals: Transform[],
  above: Mat4 = IDENTITY,
): Mat4[] {
  const worlds = new Array<Mat4>(nodes.length);
  for (const node of order) worlds[node] = multiply(worlds[nodes[node].parent] ?? above, compose(locals[node]));
  return worlds;
}

/** Each node's matrix in the file's space, at rest. */
export const restWorld = memo((skeleton: Skeleton) => worldMatrices(skeleton, skeleton.nodes));

/** A node's largest scale in the file's space, at rest. */
export const worldScaleOf = (skeleton: Skeleton, node: number) => maxScaleOf(restWorld(skeleton)[node]);

/** For each node, the humanoid bone that it is or hangs from. */
export const bodyBones = memo(({ nodes, order, humanBones }: Skeleton): (string | undefined)[] => {
  const names = new Array<string | undefined>(nodes.length);
  for (const [name, node] of humanBones) names[node] = name;
  for (const index of order) names[index] ??= names[nodes[index].parent];
  return names;
});
