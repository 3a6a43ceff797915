// Writes a document's skin edits into the file's skins, accessors and binary chunk.

import { spreadOf } from '../util/arrays.ts';
import { IDENTITY } from '../util/math.ts';
import { memo } from '../util/memo.ts';
import { dracoOf, itemAt, meshoptOf, readAccessor, skinAttributes } from './accessors.ts';
import { concatBytes } from './container.ts';
import type { Source, VrmDocument } from './document.ts';
import { asList, asObject, type JsonObject, readNumber, sameJson, setAll, withFields } from './json.ts';
import { isAtOrUnder, restWorld } from './skeleton.ts';
import { inverseBindOf, SKIN_EDITS, skinEditsOf, unpackWeights, type WeightedPrimitive } from './skin-edits.ts';

const [UNSIGNED_SHORT, FLOAT, ARRAY_BUFFER] = [5123, 5126, 34962];

type Place = Pick<WeightedPrimitive, 'node' | 'primitive'>;
type Data = Uint16Array | Float32Array;

const nodeAt = ({ json }: Source, { node }: Place) => itemAt(json.nodes, node) ?? {};
const primitiveAt = (source: Source, place: Place) =>
  itemAt(itemAt(source.json.meshes, nodeAt(source, place).mesh)?.primitives, place.primitive) ?? {};

/** The accessors of a primitive's joints and weights, as a pair for each set of four. */
const weightAccessors = (primitive: JsonObject) =>
  skinAttributes(primitive).map((names) => names.map((name) => readNumber(asObject(primitive.attributes)[name]) ?? -1));

/** Why this primitive's weights cannot be written, if they cannot. */
export function obstacleTo(source: Source, place: Place): 'gltf' | 'compressed' | 'unskinned' | 'shared' | undefined {
  const { json, container } = source;
  const [{ skin }, primitive] = [nodeAt(source, place), primitiveAt(source, place)];
  const accessors = weightAccessors(primitive).flat();
  if (!container.bin || itemAt(json.buffers, 0)?.uri !== undefined) return 'gltf';
  if (skin === undefined || accessors.length === 0) return 'unskinned';
  const views = accessors.map((index) => itemAt(json.bufferViews, itemAt(json.accessors, index)?.bufferView));
  if (dracoOf(primitive) || views.some(meshoptOf)) return 'compressed';
  const { POSITION } = asObject(primitive.attributes);
  const isShared = asList(json.nodes).some((node, index) =>
    asList(itemAt(json.meshes, asObject(node).mesh)?.primitives)
      .map(asObject)
      .some(
        (other) =>
          weightAccessors(other)
            .flat()
            .some((each) => accessors.includes(each)) &&
          (index !== place.node || asObject(other.attributes).POSITION !== POSITION),
      ),
  );
  return isShared ? 'shared' : undefined;
}

/** Each accessor is read once, however often the file is exported. */
const storedIn = memo((_: Source) => new Map<number, ArrayLike<number>>());

/** The skins' new joints, and the new contents of the accessors that change. */
function editedData(doc: VrmDocument) {
  const { source, rig } = doc;
  const [data, skins] = [new Map<number, Data>(), new Map<number, { joints: number[]; binds: number[] }>()];
  function stored(index: number, kind: string) {
    if (!storedIn(source).has(index)) storedIn(source).set(index, readAccessor(source, index, kind) ?? []);
    return storedIn(source).get(index) as ArrayLike<number>;
  }
  const copyOf = (index: number, Type: typeof Uint16Array | typeof Float32Array) =>
    (data.get(index) ?? data.set(index, new Type(stored(index, 'VEC4'))).get(index)) as Data;

  for (const { bones, primitives } of skinEditsOf(doc)) {
    for (const place of primitives) {
      const index = readNumber(nodeAt(source, place).skin) as number;
      const own = itemAt(source.json.skins, index) ?? {};
      const matrices = stored(readNumber(own.inverseBindMatrices) ?? -1, 'MAT4');
      const joints = asList(own.joints).map((joint) => readNumber(joint) ?? 0);
      const skin = skins.get(index) ?? {
        joints,
        binds: joints.flatMap((_, joint) => IDENTITY.map((usual, i) => matrices[16 * joint + i] ?? usual)),
      };
      skins.set(index, skin);
      const slotOf = (bone: number) => {
        const known = skin.joints.indexOf(bone);
        const slot = known < 0 ? skin.joints.push(bone) - 1 : known;
        const hasMoved = !sameJson(restWorld(rig.skeleton)[bone], restWorld(source.rig.skeleton)[bone]);
        if (known < 0 || hasMoved)
          skin.binds.splice(16 * slot, 16, ...inverseBindOf(rig.skeleton, bone, place).with(15, 1));
        return slot;
      };
      const slots = bones.map(slotOf);
      for (const [set, accessors] of weightAccessors(primitiveAt(source, place)).entries()) {
        const [indices, weights] = [copyOf(accessors[0], Uint16Array), copyOf(accessors[1], Float32Array)];
        for (const { vertex, influences } of unpackWeights(place)) {
          for (let k = 0; k < 4; k++) {
            const [bone, weight = 0] = influences[4 * set + k] ?? [];
            [indices[4 * vertex + k], weights[4 * vertex + k]] = [weight > 0 ? slots[bone] : 0, weight];
          }
        }
      }
    }
  }
  return { data, skins };
}

/** The file's JSON and binary chunk, with the skin edits written into them. */
export function withSkinsWritten(doc: VrmDocument): { json: JsonObject; bin: Uint8Array } {
  const { source, rig } = doc;
  const { data, skins } = editedData(doc);
  const accessors = asList(doc.json.accessors).map(asObject);
  const ownSkins = asList(doc.json.skins).map(asObject);
  for (const [index, { joints, binds }] of skins) {
    const { inverseBindMatrices, skeleton } = ownSkins[index];
    const users = asList(source.json.skins).filter(
      (skin) => asObject(skin).inverseBindMatrices === inverseBindMatrices,
    );
    const accessor = (users.length === 1 ? readNumber(inverseBindMatrices) : undefined) ?? accessors.length;
    accessors[accessor] = { ...accessors[accessor], type: 'MAT4', count: joints.length };
    data.set(accessor, new Float32Array(binds));
    // A skin's `skeleton` must lie above all of its joints.
    const isAbove = joints.every((joint) => isAtOrUnder(rig.skeleton, joint, readNumber(skeleton) ?? -1));
    const fields = { joints, inverseBindMatrices: accessor, skeleton: isAbove ? skeleton : undefined };
    ownSkins[index] = withFields(ownSkins[index], fields);
  }
  const { views, bin } = withAccessorsWritten(source, accessors, data);
  const json = setAll(doc.json, [
    [`/${SKIN_EDITS}`, source.json[SKIN_EDITS]],
    ['/skins', ownSkins],
    ['/accessors', accessors],
    ['/bufferViews', views],
    ['/buffers/0/byteLength', bin.length],
  ]);
  return { json, bin };
}

/**
 * Data that is stored tightly packed, in its type and at its length, is written over. The rest goes at the end of the
 * chunk, in the room that an earlier export used for it, so that a file does not grow with each. It updates `accessors`.
 */
function withAccessorsWritten(source: Source, accessors: JsonObject[], data: Map<number, Data>) {
  const views = asList(source.json.bufferViews).map(asObject);
  const original = source.container.bin as Uint8Array;
  const startOf = (owner: JsonObject) => readNumber(owner.byteOffset) ?? 0;
  const users = [...accessors, ...accessors.flatMap(({ sparse }) => Object.values(asObject(sparse)).map(asObject))];
  const writes = [...data].map(([index, numbers]) => {
    const [accessor, old] = [accessors[index], itemAt(source.json.accessors, index)];
    const place = readNumber(accessor.bufferView) ?? -1;
    const view = views[place];
    const componentType = numbers instanceof Float32Array ? FLOAT : UNSIGNED_SHORT;
    const tight = numbers.byteLength / (readNumber(accessor.count) ?? 1);
    const fits =
      view?.buffer === 0 &&
      !accessor.sparse &&
      !meshoptOf(view) &&
      old?.count === accessor.count &&
      old?.componentType === componentType &&
      (view.byteStride ?? tight) === tight;
    const isAlone = view?.buffer === 0 && users.filter(({ bufferView }) => bufferView === place).length === 1;
    accessors[index] = withFields(accessor, { componentType, min: undefined, max: undefined, normalized: undefined });
    const bytes = new Uint8Array(numbers.buffer);
    return { index, bytes, start: fits ? startOf(view) + startOf(accessor) : undefined, view: isAlone ? place : -1 };
  });

  const freed = new Set(writes.flatMap(({ view, start }) => (start === undefined && view >= 0 ? [views[view]] : [])));
  const kept = views.filter((view) => !freed.has(view)).map((view) => meshoptOf(view) ?? view);
  const { max: used } = spreadOf(
    kept.flatMap((view) => (view.buffer === 0 ? startOf(view) + (readNumber(view.byteLength) ?? 0) : [])),
  );
  let end = Math.min(original.length, ...[...freed].map(startOf).filter((start) => start >= used));
  const pieces = [original.subarray(0, end)];
  for (const { index, bytes, view } of writes.filter(({ start }) => start === undefined)) {
    const padding = new Uint8Array(-end & 3);
    const bufferView = view < 0 ? views.length : view;
    const target = accessors[index].type === 'MAT4' ? undefined : ARRAY_BUFFER;
    const place = { buffer: 0, byteOffset: end + padding.length, byteLength: bytes.length, target };
    views[bufferView] = withFields(views[bufferView] ?? {}, { ...place, byteStride: undefined, extensions: undefined });
    accessors[index] = withFields(accessors[index], { bufferView, byteOffset: undefined, sparse: undefined });
    pieces.push(padding, bytes);
    end += padding.length + bytes.length;
  }
  const bin = concatBytes(pieces);
  for (const { bytes, start } of writes) if (start !== undefined) bin.set(bytes, start);
  return { views, bin };
}
