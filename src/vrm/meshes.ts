// The avatar's surface as one skinned mesh, read through the accessors.

import type { Mat4 } from '../util/math.ts';
import { IDENTITY, isMirrored, multiply } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { dracoOf, itemAt, readAccessor, readAttribute } from './accessors.ts';
import type { Source } from './document.ts';
import type { JsonObject } from './json.ts';
import { asList, asObject, eachObject, readIndex, readNumber } from './json.ts';
import { restWorld } from './skeleton.ts';

export interface SkinnedSurface {
  /** Three numbers a vertex, in the space that its bones were bound in. */
  positions: Float32Array;
  /** Four for each vertex: places in `bones`, and shares that sum to 1, the largest first. */
  slots: Uint32Array;
  weights: Float32Array;
  bones: { node: number; inverseBind: Mat4 }[];
  /** Three vertices each, counter-clockwise from the front. A vertex may be in no triangle. */
  triangles: Uint32Array;
  /** Where each primitive's vertices and triangles start, and how many there are. Primitives may share vertices. */
  parts: { node: number; primitive: number; first: number; count: number; firstTriangle: number; triangles: number }[];
  /** Whether all of the file's meshes could be read. */
  isWhole: boolean;
}

/** A file can show one mesh thousands of times. Avatars have under a million of each. */
const MOST_VERTICES = 3_000_000;
const MOST_TRIANGLES = 6_000_000;

/** Each primitive that a node shows. */
function* shownPrimitives({ json }: Source) {
  for (const [node, stored] of asList(json.nodes).map(asObject).entries()) {
    const mesh = itemAt(json.meshes, stored.mesh);
    const skin = itemAt(json.skins, stored.skin);
    const morphs = asList(stored.weights ?? mesh?.weights).map((weight) => readNumber(weight) ?? 0);
    for (const [index, primitive] of asList(mesh?.primitives).map(asObject).entries()) {
      const { POSITION, JOINTS_0, WEIGHTS_0 } = asObject(primitive.attributes);
      const isSkinned = JOINTS_0 !== undefined && WEIGHTS_0 !== undefined;
      const key = JSON.stringify([POSITION, JOINTS_0, WEIGHTS_0, dracoOf(primitive)?.bufferView]);
      yield { node, index, primitive, morphs, key, skin: isSkinned ? skin : undefined };
    }
  }
}

/** The nodes that some vertex is weighted to, or undefined if that is unknown. */
export const weightedNodes = memo((source: Source): Set<number> | undefined => {
  const found = new Set<number>();
  const seen = memo((_: JsonObject) => new Set<string>());
  let budget = 4 * MOST_VERTICES;
  for (const { node, primitive, key, skin } of shownPrimitives(source)) {
    if (--budget < 0) return undefined;
    if (!skin) found.add(node);
    if (!skin || seen(skin).has(key)) continue;
    seen(skin).add(key);
    for (let set = 0; asObject(primitive.attributes)[`JOINTS_${set}`] !== undefined; set++) {
      const [joints, weights] = ['JOINTS', 'WEIGHTS'].map((name) =>
        readAttribute(source, primitive, `${name}_${set}`, 'VEC4'),
      );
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
  const [positions, slots, weights, triangles]: number[][] = [[], [], [], []];
  const bones = skeleton.nodes.map((_, node) => ({ node, inverseBind: IDENTITY }));
  const parts: SkinnedSurface['parts'] = [];
  const shared = new Map<string, { first: number; count: number }>();
  let isWhole = true;

  const slotsOf = memo((skin: JsonObject) => {
    const matrices = readAccessor(source, skin.inverseBindMatrices, 'MAT4');
    return asList(skin.joints).map((joint, i) => {
      const node = readIndex(joint, skeleton.nodes.length);
      const stored = [...(matrices?.subarray(16 * i, 16 * i + 16) ?? [])];
      const inverseBind = stored.length === 16 && stored.every(Number.isFinite) ? stored : IDENTITY;
      return node === undefined ? undefined : bones.push({ node, inverseBind }) - 1;
    });
  });

  function addVertices(node: number, primitive: JsonObject, morphs: number[], skin: JsonObject | undefined) {
    const points = readPositions(source, primitive, morphs);
    const [joints, shares] = ['JOINTS_0', 'WEIGHTS_0'].map(
      (name) => skin && readAttribute(source, primitive, name, 'VEC4'),
    );
    if (!points || (skin && !(joints && shares))) return undefined;
    const range = { first: positions.length / 3, count: points.length / 3 };
    const table = skin ? slotsOf(skin) : [];
    for (const value of points) positions.push(Number.isFinite(value) ? value : 0);
    for (let at = 0; at < 4 * range.count; at += 4) {
      const shareAt = (i: number) =>
        table[joints?.[i] ?? -1] !== undefined && shares && shares[i] > 0 ? Math.min(shares[i], 1e9) : 0;
      const order = [at, at + 1, at + 2, at + 3].sort((a, b) => shareAt(b) - shareAt(a));
      const sum = order.reduce((total, i) => total + shareAt(i), 0);
      for (const i of order) {
        slots.push(shareAt(i) > 0 ? (table[joints?.[i] ?? -1] as number) : node);
        weights.push(sum > 0 ? shareAt(i) / sum : i === order[0] ? 1 : 0);
      }
    }
    return range;
  }

  for (const { node, index, primitive, morphs, key, skin } of shownPrimitives(source)) {
    if (positions.length > 3 * MOST_VERTICES || triangles.length > 3 * MOST_TRIANGLES || parts.length > 100_000) {
      isWhole = false;
      break;
    }
    const range = shared.get(`${node} ${key}`) ?? addVertices(node, primitive, morphs, skin);
    const corners = range && readCorners(source, primitive, range.count);
    if (!range || !corners) {
      isWhole = false;
      continue;
    }
    shared.set(`${node} ${key}`, range);
    parts.push({
      node,
      primitive: index,
      ...range,
      firstTriangle: triangles.length / 3,
      triangles: corners.length / 3,
    });
    const bone = bones[slots[4 * range.first]];
    const flips = bone && isMirrored(multiply(restWorld(skeleton)[bone.node], bone.inverseBind));
    for (let i = 0; i < corners.length; i += 3) {
      triangles.push(
        range.first + corners[i],
        range.first + corners[i + (flips ? 2 : 1)],
        range.first + corners[i + (flips ? 1 : 2)],
      );
    }
  }
  return {
    positions: Float32Array.from(positions),
    slots: Uint32Array.from(slots),
    weights: Float32Array.from(weights),
    triangles: Uint32Array.from(triangles),
    bones,
    parts,
    isWhole,
  };
}

/** With the morph targets that the file turns on. */
function readPositions(source: Source, primitive: JsonObject, morphs: number[]): Float64Array | undefined {
  const stored = readAttribute(source, primitive, 'POSITION', 'VEC3');
  if (!stored || stored.length > 3 * MOST_VERTICES) return undefined;
  const points = Float64Array.from(stored);
  eachObject(primitive.targets, (target, i) => {
    const shifts = morphs[i] ? readAccessor(source, target.POSITION, 'VEC3') : undefined;
    if (shifts?.length === points.length)
      for (let at = 0; at < points.length; at++) points[at] += morphs[i] * shifts[at];
  });
  return points;
}

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

/** Points and lines have no triangles. */
function readCorners(source: Source, primitive: JsonObject, count: number): number[] | undefined {
  const isIndexed = primitive.indices !== undefined || dracoOf(primitive);
  const list = isIndexed
    ? readAttribute(source, primitive, 'indices', 'SCALAR')
    : Array.from({ length: count }, (_, i) => i);
  const mode = readNumber(primitive.mode) ?? TRIANGLES;
  const corners: number[] = [];
  for (let i = 0; list && mode >= TRIANGLES && i + 2 < list.length; i += mode === TRIANGLES ? 3 : 1) {
    const odd = mode === STRIP ? i % 2 : 0;
    const three = [list[mode === FAN ? 0 : i], list[i + 1 + odd], list[i + 2 - odd]];
    if (three.every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < count)) corners.push(...three);
  }
  return list && corners;
}
