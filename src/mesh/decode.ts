// The avatar's surface as one skinned mesh, read through the accessors.

import { packMatrices } from '../sim/solver/memory.ts';
import { IDENTITY, isMirrored, type Mat4, multiply } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { dracoOf, itemAt, readAccessor, readAttribute, skinAttributes } from '../vrm/accessors.ts';
import type { Source } from '../vrm/document.ts';
import { asList, asObject, eachObject, type JsonObject, readIndex, readNumber, readText } from '../vrm/json.ts';
import { restWorld } from '../vrm/skeleton.ts';

export interface SkinnedSurface {
  /** Three numbers a vertex, in the space that its bones were bound in. */
  positions: Float32Array;
  /** Four for each vertex: places in `bones`, and shares that sum to 1, the largest first. Any further bones are left out. */
  slots: Uint32Array;
  weights: Float32Array;
  bones: { node: number; inverseBind: Mat4 }[];
  /** Each node's matrix at rest, laid out as the solver has them. */
  restWorld: Float64Array;
  /** Three vertices each, counter-clockwise from the front. A vertex may be in no triangle. */
  triangles: Uint32Array;
  /** Where each primitive's vertices and triangles start, and how many there are. Primitives may share vertices. */
  primitives: {
    node: number;
    primitive: number;
    first: number;
    count: number;
    firstTriangle: number;
    triangles: number;
  }[];
  /** The names of the meshes that could not be read whole. */
  unread: Set<string>;
}

/** A file can show one mesh thousands of times. Avatars have under a million of each. */
const MOST_VERTICES = 3_000_000;
const MOST_TRIANGLES = 6_000_000;

/** Each primitive that a node shows. One with no positions draws nothing. */
function* shownPrimitives({ json }: Source) {
  for (const [node, stored] of asList(json.nodes).map(asObject).entries()) {
    const mesh = itemAt(json.meshes, stored.mesh);
    const skin = itemAt(json.skins, stored.skin);
    const morphs = asList(stored.weights ?? mesh?.weights).map((weight) => readNumber(weight) ?? 0);
    for (const [index, primitive] of asList(mesh?.primitives).map(asObject).entries()) {
      const attributes = asObject(primitive.attributes);
      if (attributes.POSITION === undefined && asObject(dracoOf(primitive)?.attributes).POSITION === undefined)
        continue;
      const skinning = skinAttributes(primitive).flatMap((names) => names.map((name) => attributes[name]));
      const key = JSON.stringify([attributes.POSITION, skinning, dracoOf(primitive)?.bufferView]);
      const name = readText(mesh?.name) ?? readText(stored.name) ?? `Mesh ${stored.mesh}`;
      yield { node, name, index, primitive, morphs, key, skin: skinning.length > 0 ? skin : undefined };
    }
  }
}

/** The nodes that some vertex is weighted to, or undefined if that is unknown. */
export const weightedInFile = memo((source: Source): Set<number> | undefined => {
  const found = new Set<number>();
  const seen = memo((_: JsonObject) => new Set<string>());
  let budget = 4 * MOST_VERTICES;
  for (const { node, primitive, key, skin } of shownPrimitives(source)) {
    if (--budget < 0) return undefined;
    if (!skin) found.add(node);
    if (!skin || seen(skin).has(key)) continue;
    seen(skin).add(key);
    for (const names of skinAttributes(primitive)) {
      const [joints, weights] = names.map((name) => readAttribute(source, primitive, name, 'VEC4'));
      budget -= (joints?.length ?? 0) / 4;
      if (!joints || !weights || budget < 0) return undefined;
      const nodes = asList(skin.joints).map((joint) => readNumber(joint) ?? -1);
      for (let i = 0; i < joints.length; i++) if (weights[i] > 0) found.add(nodes[joints[i]]);
    }
  }
  return found;
});

/** Leaves out what cannot be read, compressed meshes too until a decoder has filled `unpackedOf`. */
export function readSurface(source: Source): SkinnedSurface {
  const { skeleton } = source.rig;
  const [positions, weights]: Float32Array[][] = [[], []];
  const [slots, triangles]: Uint32Array[][] = [[], []];
  let [vertexCount, triangleCount] = [0, 0];
  const bones = skeleton.nodes.map((_, node) => ({ node, inverseBind: IDENTITY }));
  const primitives: SkinnedSurface['primitives'] = [];
  const shared = new Map<string, { first: number; count: number; slot: number }>();
  const unread = new Set<string>();

  const slotsOf = memo((skin: JsonObject) => {
    const matrices = readAccessor(source, skin.inverseBindMatrices, 'MAT4');
    const table = asList(skin.joints).map((joint, i) => {
      const node = readIndex(joint, skeleton.nodes.length);
      const stored = [...(matrices?.subarray(16 * i, 16 * i + 16) ?? [])];
      const inverseBind = stored.length === 16 && stored.every(Number.isFinite) ? stored : IDENTITY;
      return node === undefined ? undefined : bones.push({ node, inverseBind }) - 1;
    });
    // No app can tell where such a skin puts its mesh.
    return { table, isSound: (matrices || skin.inverseBindMatrices === undefined) && !table.includes(undefined) };
  });

  function addVertices(node: number, primitive: JsonObject, morphs: number[], skin: JsonObject | undefined) {
    const points = readPositions(source, primitive, morphs);
    const sets = (skin ? skinAttributes(primitive) : []).map((names) =>
      names.map((name) => readAttribute(source, primitive, name, 'VEC4')),
    );
    if (!points || sets.flat().includes(undefined)) return undefined;
    const range = { first: vertexCount, count: points.length / 3 };
    const strongest = strongestBones(sets as ArrayLike<number>[][], skin ? slotsOf(skin).table : [], range.count, node);
    positions.push(new Float32Array(points).map((value) => (Number.isFinite(value) ? value : 0)));
    slots.push(strongest.slots);
    weights.push(strongest.weights);
    vertexCount += range.count;
    return { ...range, slot: strongest.slots[0] };
  }

  for (const { node, name, index, primitive, morphs, key, skin } of shownPrimitives(source)) {
    if (vertexCount > MOST_VERTICES || triangleCount > MOST_TRIANGLES || primitives.length > 100_000) {
      unread.add(name);
      break;
    }
    if (skin && !slotsOf(skin).isSound) unread.add(name);
    const range = shared.get(`${node} ${key}`) ?? addVertices(node, primitive, morphs, skin);
    const corners = range && readCorners(source, primitive, range.count);
    if (!range || !corners) {
      unread.add(name);
      continue;
    }
    shared.set(`${node} ${key}`, range);
    const { first, count, slot } = range;
    primitives.push({
      node,
      primitive: index,
      first,
      count,
      firstTriangle: triangleCount,
      triangles: corners.length / 3,
    });
    const bone = bones[slot];
    const flips = bone && isMirrored(multiply(restWorld(skeleton)[bone.node], bone.inverseBind));
    const shifts = flips ? [0, 1, -1] : [0, 0, 0];
    triangles.push(corners.map((_, i) => first + corners[i + shifts[i % 3]]));
    triangleCount += corners.length / 3;
  }
  return {
    positions: joined(positions, new Float32Array(3 * vertexCount)),
    slots: joined(slots, new Uint32Array(4 * vertexCount)),
    weights: joined(weights, new Float32Array(4 * vertexCount)),
    triangles: joined(triangles, new Uint32Array(3 * triangleCount)),
    bones,
    restWorld: packMatrices(restWorld(skeleton)),
    primitives,
    unread,
  };
}

function joined<List extends Float32Array | Uint32Array>(pieces: List[], whole: List): List {
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** `table` gives the slot of each of the skin's joints. A vertex with no weight follows the slot `own`. */
function strongestBones(sets: ArrayLike<number>[][], table: (number | undefined)[], count: number, own: number) {
  const [slots, weights] = [new Uint32Array(4 * count).fill(own), new Float32Array(4 * count)];
  for (let at = 0; at < 4 * count; at += 4) {
    const found: { slot: number; share: number }[] = [];
    for (const [joints, shares] of sets) {
      for (let i = at; i < at + 4; i++) {
        const slot = table[joints[i]];
        if (slot !== undefined && shares[i] > 0) found.push({ slot, share: Math.min(shares[i], 1e9) });
      }
    }
    found.sort((a, b) => b.share - a.share).splice(4);
    const sum = found.reduce((total, { share }) => total + share, 0);
    weights[at] = 1;
    for (const [i, { slot, share }] of found.entries()) {
      slots[at + i] = slot;
      weights[at + i] = share / sum;
    }
  }
  return { slots, weights };
}

/** With the morph targets that the file turns on. */
function readPositions(source: Source, primitive: JsonObject, morphs: number[]): Float64Array | undefined {
  const stored = readAttribute(source, primitive, 'POSITION', 'VEC3');
  if (!stored || stored.length > 3 * MOST_VERTICES) return undefined;
  const points = new Float64Array(stored);
  eachObject(primitive.targets, (target, i) => {
    const shifts = morphs[i] ? readAccessor(source, target.POSITION, 'VEC3') : undefined;
    if (shifts?.length === points.length)
      for (let at = 0; at < points.length; at++) points[at] += morphs[i] * shifts[at];
  });
  return points;
}

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

/** Points and lines have no triangles. */
function readCorners(source: Source, primitive: JsonObject, count: number): Uint32Array | undefined {
  const isIndexed = primitive.indices !== undefined || dracoOf(primitive);
  const list = isIndexed
    ? readAttribute(source, primitive, 'indices', 'SCALAR')
    : new Uint32Array(count).map((_, i) => i);
  if (!list) return undefined;
  const mode = readNumber(primitive.mode) ?? TRIANGLES;
  const corners = new Uint32Array(mode === TRIANGLES ? list.length : 3 * list.length);
  let size = 0;
  for (let i = 0; mode >= TRIANGLES && i + 2 < list.length; i += mode === TRIANGLES ? 3 : 1) {
    const odd = mode === STRIP ? i % 2 : 0;
    const three = [list[mode === FAN ? 0 : i], list[i + 1 + odd], list[i + 2 - odd]];
    if (three.every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < count))
      for (const vertex of three) corners[size++] = vertex;
  }
  return corners.subarray(0, size);
}
