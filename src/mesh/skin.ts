// The surface as a document skins it: the file's own, with the weights that edits changed.

import { packMatrices } from '../sim/solver/memory.ts';
import { groupBy } from '../util/arrays.ts';
import type { Vec3 } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { Source, VrmDocument } from '../vrm/document.ts';
import type { Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { inverseBindOf, type SkinEdit, skinEditsOf, unpackWeights, type WeightedPrimitive } from '../vrm/skin-edits.ts';
import { type SkinnedSurface, weightedInFile } from './decode.ts';
import { cornersAt, pointAt, restPositions, surfaceOf } from './surface.ts';

/** Documents that differ only in their springs share one. At rest, every skin of a file has the same shape. */
export interface Skin {
  source: Source;
  /** A rig that has all of the skin's bones. Only its skeleton and version are the same for each such document. */
  rig: Rig;
  surface: SkinnedSurface;
}

/** The fit goes back and forth between so many edited skins. Each holds its own copy of what was measured on it. */
const KEPT_SKINS = 3;

const fileSkin = memo((source: Source): Skin => ({ source, rig: source.rig, surface: surfaceOf(source) }));
const editedSkins = memo((_: Source) => new Map<string, Skin>());

/** Equal for documents of one file whose meshes follow the same bones alike. It is empty with no skin edit. */
export const skinKeyOf = memo((doc: VrmDocument) => {
  const [edits, worlds] = [skinEditsOf(doc), restWorld(doc.rig.skeleton)];
  return edits.length > 0 ? JSON.stringify([edits, edits.map(({ bones }) => bones.map((bone) => worlds[bone]))]) : '';
});

export function skinOf(doc: VrmDocument): Skin {
  const [key, known] = [skinKeyOf(doc), editedSkins(doc.source)];
  if (key === '') return fileSkin(doc.source);
  const skin = known.get(key) ?? { source: doc.source, rig: doc.rig, surface: editedSurface(doc) };
  known.delete(key);
  known.set(key, skin);
  for (const old of [...known.keys()].slice(0, -KEPT_SKINS)) known.delete(old);
  return skin;
}

const rangeOf = (source: Source, place: Pick<WeightedPrimitive, 'node' | 'primitive'>) =>
  surfaceOf(source).primitives.find(({ node, primitive }) => node === place.node && primitive === place.primitive);

/** The surface's vertices to which an edit gives weights. */
export const editedVertices = (source: Source, { primitives }: SkinEdit) =>
  primitives.flatMap((place) => {
    const range = rangeOf(source, place);
    return range ? unpackWeights(place).map(({ vertex }) => range.first + vertex) : [];
  });

/** Where a ray met the drawn mesh. `u` and `v` are shares of the face's edges from its first corner. */
export interface Hit extends Pick<WeightedPrimitive, 'node' | 'primitive'> {
  corners: number[];
  u: number;
  v: number;
}

/** The same place on the surface. */
export function surfacePointOf(source: Source, { corners, u, v, ...place }: Hit) {
  const [range, { triangles }] = [rangeOf(source, place), surfaceOf(source)];
  const shares = new Map(corners.map((corner, i) => [corner + (range?.first ?? 0), [1 - u - v, u, v][i]]));
  for (
    let triangle = range?.firstTriangle ?? 0;
    range && triangle < range.firstTriangle + range.triangles;
    triangle++
  ) {
    const [first, second, third] = cornersAt(triangles, triangle).map((vertex) => shares.get(vertex));
    if (first !== undefined && second !== undefined && third !== undefined) return { triangle, u: second, v: third };
  }
  return undefined;
}

function editedSurface(doc: VrmDocument): SkinnedSurface {
  const [surface, { skeleton }] = [surfaceOf(doc.source), doc.rig];
  const [slots, weights, bones] = [surface.slots.slice(), surface.weights.slice(), [...surface.bones]];
  for (const edit of skinEditsOf(doc)) {
    for (const place of edit.primitives) {
      const range = rangeOf(doc.source, place);
      if (!range) continue;
      const own = edit.bones.map((node) => bones.push({ node, inverseBind: inverseBindOf(skeleton, node, place) }) - 1);
      for (const { vertex, influences } of unpackWeights(place)) {
        for (let k = 0, at = 4 * (range.first + vertex); k < 4; k++, at++) {
          const [bone = 0, weight = 0] = influences[k] ?? [];
          [slots[at], weights[at]] = [own[bone], weight];
        }
      }
    }
  }
  return { ...surface, slots, weights, bones, restWorld: packMatrices(restWorld(skeleton)) };
}

/** Remembers what is worked out from a document's skin, for as long as that skin is kept. */
export function perSkin<Value>(compute: (skin: Skin) => Value): (doc: VrmDocument) => Value {
  const known = memo(compute);
  return (doc) => known(skinOf(doc));
}

const weightedInSkin = perSkin(({ surface: { slots, weights, bones } }) => {
  const found = new Set<number>();
  for (let i = 0; i < slots.length; i++) if (weights[i] > 0) found.add(bones[slots[i]].node);
  return found;
});

/** The nodes that some vertex is weighted to, or undefined if that is unknown. */
export const weightedNodes = (doc: VrmDocument) =>
  skinEditsOf(doc).length > 0 ? weightedInSkin(doc) : weightedInFile(doc.source);

/** For each node, the drawn vertices that follow it more than any other, in the file's space at rest. */
export const pointsByNode = perSkin(({ source, surface: { triangles, slots, bones } }): Map<number, Vec3[]> => {
  const rest = restPositions(source);
  const groups = groupBy(new Set(triangles), (vertex) => bones[slots[4 * vertex]].node);
  return new Map([...groups].map(([node, vertices]) => [node, vertices.map((vertex) => pointAt(rest, vertex))]));
});
