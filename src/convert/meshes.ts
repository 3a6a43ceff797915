// Meshes, skins and animations. Upward they are only turned. Downward they are baked into the rest pose first.

import type { GLTF } from '@gltf-transform/core';
import { mat3 } from 'gl-matrix';
import { sumBy } from '../util/arrays.ts';
import { compose, IDENTITY, isMirrored, type Mat4, multiply, multiplyScalar } from '../util/math.ts';
import { readAttribute, skinAttributes } from '../vrm/accessors.ts';
import { TYPE_WIDTHS } from '../vrm/extents.ts';
import { asList, asObject, type JsonObject } from '../vrm/json.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { type Content, type Data, unreadable } from './data.ts';
import { HALF_TURN, type Job, turned } from './job.ts';
import type { Tree } from './tree.ts';

/** How one primitive's vertices move. `key` is the same for those that move alike. */
interface Baking {
  key: string;
  matrixAt(vertex: number): Mat4;
  /** In place of the primitive's own. */
  skinning?(): Record<string, Content>;
}

const normalMatrix = mat3.create();

/** Moves points, directions, or with `isDelta` a morph target's changes to them. */
function moved(
  numbers: ArrayLike<number>,
  name: string,
  width: number,
  isDelta: boolean,
  { matrixAt }: Baking,
): Float32Array {
  const out = Float32Array.from(numbers);
  for (let at = 0; at < out.length; at += width) {
    const [x, y, z] = [out[at], out[at + 1], out[at + 2]];
    if (isDelta && x === 0 && y === 0 && z === 0) continue;
    const matrix = matrixAt(at / width);
    const isNormal = name === 'NORMAL' && matrix !== HALF_TURN && mat3.normalFromMat4(normalMatrix, matrix as never);
    const [m, step] = isNormal ? [normalMatrix, 3] : [matrix, 4];
    // A direction keeps its length, and so does a change to one.
    const size =
      name === 'POSITION' || matrix === HALF_TURN
        ? 1
        : Math.hypot(x, y, z) / Math.hypot(...[0, 1, 2].map((i) => m[i] * x + m[step + i] * y + m[2 * step + i] * z)) ||
          1;
    for (let i = 0; i < 3; i++)
      out[at + i] =
        size * (m[i] * x + m[step + i] * y + m[2 * step + i] * z) +
        (name === 'POSITION' && !isDelta ? matrix[12 + i] : 0);
    if (width === 4 && matrix !== HALF_TURN && isMirrored(matrix)) out[at + 3] *= -1;
  }
  return out;
}

const isSpatial = (name: string) => /^(POSITION|NORMAL|TANGENT)$/.test(name);

/** `stored` is the primitive in the file that came. `shape` has the morph targets' weights that are baked into it. */
function bake(
  { doc, gltf }: Job,
  data: Data,
  primitive: GLTF.IMeshPrimitive,
  stored: JsonObject,
  baking: Baking,
  shape: number[] = [],
  flips = false,
): void {
  function read(name: string, index: number): Content {
    const { type, componentType } = gltf.accessors?.[index] ?? unreadable(name);
    const numbers = readAttribute(doc.source, stored, name, type) ?? unreadable(name);
    const isWhole = name === 'indices' || name.startsWith('JOINTS');
    return {
      numbers,
      type,
      use: name === 'indices' ? name : 'vertices',
      componentType: isWhole ? (componentType as 5123) : undefined,
    };
  }
  const targets = primitive.targets ?? [];
  const skinning = baking.skinning;
  const attributes = Object.entries(primitive.attributes).filter(
    ([name]) => !(skinning && /^(JOINTS|WEIGHTS)_[1-9]/.test(name)),
  );
  primitive.attributes = Object.fromEntries(
    attributes.map(([name, index]) => {
      function make(): Content {
        if (skinning && /^(JOINTS|WEIGHTS)_0/.test(name)) return skinning()[name];
        const content = read(name, index);
        const width = TYPE_WIDTHS[content.type];
        // 0.x reads only colours with an alpha.
        if (name.startsWith('COLOR') && width === 3)
          return {
            ...content,
            type: 'VEC4',
            numbers: new Float32Array((4 * content.numbers.length) / 3).map((_, i) =>
              i % 4 < 3 ? content.numbers[i - (i >> 2)] : 1,
            ),
          };
        if (!isSpatial(name)) return content;
        let { numbers } = content;
        for (const [i, weight] of shape.entries()) {
          const deltas =
            weight !== 0 &&
            name === 'POSITION' &&
            targets[i]?.POSITION !== undefined &&
            data.read(targets[i].POSITION).numbers;
          if (deltas) numbers = Float32Array.from(numbers, (value, k) => value + weight * deltas[k]);
        }
        return { ...content, numbers: moved(numbers, name, width, false, baking), isBounded: name === 'POSITION' };
      }
      const isOwn = isSpatial(name) || /^(JOINTS|WEIGHTS)/.test(name);
      return [name, data.rewrite(index, isOwn ? `${baking.key} ${shape}` : '', make)];
    }),
  );
  primitive.targets &&= targets.map((target) =>
    Object.fromEntries(
      Object.entries(target)
        .filter(([, index]) => index >= 0)
        .map(([name, index]) => {
          function make(): Content {
            const { numbers, type } = data.read(index);
            const isSparse = gltf.accessors?.[index].bufferView === undefined;
            return {
              type,
              numbers: isSpatial(name) ? moved(numbers, name, 3, true, baking) : numbers,
              use: 'vertices',
              isBounded: name === 'POSITION',
              isSparse,
            };
          }
          return [name, data.rewrite(index, baking.key, make)];
        }),
    ),
  );
  const { indices, mode = 4 } = primitive;
  if (indices === undefined) return;
  primitive.indices = data.rewrite(indices, String(flips), () => {
    const content = read('indices', indices);
    const { numbers } = content;
    return flips && mode === 4
      ? { ...content, numbers: Uint32Array.from(numbers, (_, i) => numbers[i + [0, 1, -1][i % 3]]) }
      : content;
  });
}

const storedIn = ({ doc }: Job, mesh: number) =>
  asList(asObject(asList(doc.json.meshes)[mesh]).primitives).map(asObject);

const bindsOf = (data: Data, { inverseBindMatrices: index, joints }: GLTF.ISkin): Mat4[] => {
  const numbers = index === undefined ? undefined : Array.from(data.read(index).numbers);
  return joints.map((_, i) => numbers?.slice(16 * i, 16 * i + 16) ?? IDENTITY);
};

function turnAnimations({ gltf }: Job, data: Data): void {
  for (const { channels, samplers } of gltf.animations ?? []) {
    const paths = new Map(channels.map(({ sampler, target }) => [samplers[sampler], target.path]));
    for (const [sampler, path] of paths) {
      const { output } = sampler;
      if (path !== 'translation' && path !== 'rotation') continue;
      sampler.output = data.rewrite(output, 'turned', () => {
        const { numbers, type } = data.read(output);
        return {
          type,
          numbers: Float32Array.from(numbers, (value, i) => ((i % TYPE_WIDTHS[type]) % 2 === 0 ? -value : value)),
        };
      });
    }
  }
}

const TURNED: Baking = { key: 'turned', matrixAt: () => HALF_TURN };

export function meshesUp(job: Job, data: Data): void {
  const { gltf } = job;
  for (const [mesh, { primitives }] of (gltf.meshes ?? []).entries()) {
    for (const [i, primitive] of primitives.entries()) bake(job, data, primitive, storedIn(job, mesh)[i], TURNED);
    // 1.0 looks for the morph targets' names on the mesh.
    const [own, { targetNames }] = [gltf.meshes?.[mesh] as GLTF.IMesh, primitives[0].extras ?? {}];
    if (targetNames) own.extras = { targetNames, ...own.extras };
  }
  for (const skin of gltf.skins ?? []) {
    const numbers = bindsOf(data, skin).flatMap((bind) => multiply(HALF_TURN, multiply(bind, HALF_TURN)));
    skin.inverseBindMatrices = data.rewrite(skin.inverseBindMatrices, `${skin.joints.length}`, () => ({
      type: 'MAT4',
      numbers,
    }));
  }
  turnAnimations(job, data);
}

/** Each vertex goes where its bones put it at rest, and keeps the four strongest of them. */
function skinnedBaking(
  { doc, gltf, lose }: Job,
  tree: Tree,
  stored: JsonObject,
  node: number,
  palette: Mat4[],
): Baking {
  const { joints } = gltf.skins?.[gltf.nodes[node].skin as number] ?? unreadable('a skin');
  const pairs = skinAttributes(stored);
  let all: [slot: number, weight: number][][] | undefined;
  function influences() {
    const sets = pairs.map((names) =>
      names.map((name) => readAttribute(doc.source, stored, name, 'VEC4') ?? unreadable(name)),
    );
    return Array.from({ length: sets[0][0].length / 4 }, (_, vertex) => {
      const own = sets.flatMap(([slots, weights]) =>
        [0, 1, 2, 3].map((k): [number, number] => [slots[4 * vertex + k], weights[4 * vertex + k]]),
      );
      const used = own.filter(([slot, weight]) => weight > 0 && palette[slot]);
      return used.length > 0 ? used : [[0, 1] as [number, number]];
    });
  }
  const matrices: Mat4[] = [];
  function matrixAt(vertex: number): Mat4 {
    all ??= influences();
    const [own, total] = [all[vertex], sumBy(all[vertex], ([, weight]) => weight)];
    matrices[vertex] ??= IDENTITY.map(
      (_, i) => own.reduce((sum, [slot, weight]) => sum + weight * palette[slot][i], 0) / total,
    );
    return matrices[vertex];
  }
  function skinning(): Record<string, Content> {
    all ??= influences();
    const [slots, weights] = [new Uint16Array(4 * all.length), new Float32Array(4 * all.length)];
    for (const [vertex, own] of all.entries()) {
      const merged = new Map<number, number>();
      for (const [old, weight] of own) {
        const joint = tree.riders.get(joints[old]);
        const slot =
          joint === undefined ? old : joints.includes(joint) ? joints.indexOf(joint) : joints.push(joint) - 1;
        merged.set(slot, (merged.get(slot) ?? 0) + weight);
      }
      if (merged.size > 4) lose('influences', doc.rig.skeleton.nodes[node].name);
      const kept = [...merged].sort((a, b) => b[1] - a[1]).slice(0, 4);
      const total = sumBy(kept, ([, weight]) => weight);
      for (const [k, [slot, weight]] of kept.entries())
        [slots[4 * vertex + k], weights[4 * vertex + k]] = [slot, weight / total];
    }
    return {
      JOINTS_0: { numbers: slots, type: 'VEC4', componentType: 5123, use: 'vertices' },
      WEIGHTS_0: { numbers: weights, type: 'VEC4', use: 'vertices' },
    };
  }
  const { attributes } = stored;
  return {
    key: JSON.stringify([gltf.nodes[node].skin, pairs.flat().map((name) => asObject(attributes)[name])]),
    matrixAt,
    skinning,
  };
}

export function meshesDown(job: Job, data: Data, tree: Tree): void {
  const { doc, gltf, v1, lose } = job;
  const { meshes = [], skins = [] } = gltf;
  const [worlds, originals, shown] = [restWorld(doc.rig.skeleton), structuredClone(meshes), new Set<number>()];
  const palettes = skins.map((skin) =>
    bindsOf(data, skin).map((bind, i) =>
      multiply(HALF_TURN, multiply(worlds[skin.joints[i]] ?? unreadable('a skin'), bind)),
    ),
  );
  const { preset = {}, custom = {} } = v1.expressions ?? {};
  const binds = [...Object.values(preset), ...Object.values(custom)].flatMap(
    ({ morphTargetBinds = [] }) => morphTargetBinds,
  );
  for (const [index, node] of gltf.nodes.entries()) {
    const { mesh: old } = node;
    if (old === undefined) continue;
    // 0.x allows one node for each mesh, and starts with every morph target at zero.
    if (shown.has(old)) node.mesh = meshes.push(structuredClone(originals[old])) - 1;
    shown.add(old);
    const mesh = meshes[node.mesh as number];
    const shape = (node.weights ?? mesh.weights ?? []).map((weight, i) =>
      binds.some((bind) => bind.node === index && bind.index === i) ? 0 : weight,
    );
    [node.weights, mesh.weights] = [undefined, undefined];
    const turn = multiply(HALF_TURN, worlds[index].toSpliced(12, 3, 0, 0, 0));
    for (const [i, primitive] of mesh.primitives.entries()) {
      const stored = storedIn(job, old)[i];
      const isSkinned = node.skin !== undefined && skinAttributes(stored).length > 0;
      const baking = isSkinned
        ? skinnedBaking(job, tree, stored, index, palettes[node.skin as number])
        : { key: String(turn), matrixAt: () => turn };
      bake(job, data, primitive, stored, baking, shape.some(Boolean) ? shape : [], isMirrored(worlds[index]));
      if (mesh.extras?.targetNames) primitive.extras = { ...primitive.extras, targetNames: mesh.extras.targetNames };
    }
  }
  for (const [mesh, { primitives }] of originals.entries())
    for (const i of shown.has(mesh) ? [] : primitives.keys())
      bake(job, data, meshes[mesh].primitives[i], storedIn(job, mesh)[i], TURNED);
  for (const [i, skin] of skins.entries()) {
    const numbers = skin.joints.flatMap((joint) =>
      compose({
        translation: turned(multiplyScalar(tree.places[joint], -1)),
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
      }),
    );
    skin.inverseBindMatrices = data.rewrite(skin.inverseBindMatrices, `skin ${i}`, () => ({ type: 'MAT4', numbers }));
    if (skin.joints.some((joint) => !tree.isAtOrUnder(joint, skin.skeleton ?? -1))) skin.skeleton = undefined;
  }
  const hasAxes = worlds.some((world) => world.slice(0, 12).some((value, i) => Math.abs(value - IDENTITY[i]) > 1e-5));
  if (hasAxes) lose('restPose');
  if (hasAxes && gltf.animations) lose('animations');
  if (hasAxes) gltf.animations = undefined;
  turnAnimations(job, data);
}
