// A bare avatar whose every bone carries a tube, for tests of what should swing. Places are in the world, facing +Z.
import { packGlb, unpackGlb } from './files.ts';
import { rigFile } from './rigs.ts';

/** `wide` flattens a tube, to this half-width along X. With `isBoneless`, its parent moves it. */
type Loose = { wide?: number; isBoneless?: boolean };

/** A bone's tube runs from `at` to `to`. With no `to`, the bone moves no mesh. */
type Bone = { name: string; parent: string; at: number[]; to?: number[]; radius?: number; extensions?: object } & Loose;

const side = (name: string, x: number): Bone[] => [
  { name: `${name}UpperLeg`, parent: 'hips', at: [0.08 * x, 0.85, 0], to: [0.08 * x, 0.48, 0], radius: 0.06 },
  {
    name: `${name}LowerLeg`,
    parent: `${name}UpperLeg`,
    at: [0.08 * x, 0.48, 0],
    to: [0.08 * x, 0.08, 0],
    radius: 0.04,
  },
  { name: `${name}Foot`, parent: `${name}LowerLeg`, at: [0.08 * x, 0.08, 0] },
  { name: `${name}UpperArm`, parent: 'chest', at: [0.14 * x, 1.27, 0], to: [0.38 * x, 1.27, 0], radius: 0.04 },
  { name: `${name}LowerArm`, parent: `${name}UpperArm`, at: [0.38 * x, 1.27, 0], to: [0.6 * x, 1.27, 0], radius: 0.03 },
  { name: `${name}Hand`, parent: `${name}LowerArm`, at: [0.6 * x, 1.27, 0] },
  { name: `${name}Eye`, parent: 'head', at: [0.03 * x, 1.46, 0.05] },
];

const BODY: Bone[] = [
  { name: 'hips', parent: '', at: [0, 0.9, 0], to: [0, 1, 0], radius: 0.1 },
  { name: 'spine', parent: 'hips', at: [0, 1, 0], to: [0, 1.15, 0], radius: 0.09 },
  { name: 'chest', parent: 'spine', at: [0, 1.15, 0], to: [0, 1.32, 0], radius: 0.1 },
  { name: 'head', parent: 'chest', at: [0, 1.38, 0], to: [0, 1.6, 0], radius: 0.09 },
  ...side('left', 1),
  ...side('right', -1),
];

/** Bones `name0`, `name1` and so on, each from one point to the next. */
export const line = (name: string, parent: string, points: number[][], radius = 0.01): Bone[] =>
  points
    .slice(1)
    .map((to, i) => ({ name: name + i, parent: i > 0 ? name + (i - 1) : parent, at: points[i], to, radius }));

const [RINGS, SIDES] = [4, 8];

function tube({ at, to = at, radius = 0.01, wide = radius }: Bone) {
  const span = to.map((value, axis) => value - at[axis]);
  const [u, v] = [0, 1, 2].sort((a, b) => Math.abs(span[a]) - Math.abs(span[b]));
  const [points, corners]: number[][] = [[], []];
  for (let i = 0; i < RINGS * SIDES; i++) {
    const point = at.map((value, axis) => value + span[axis] * (0.05 + 0.3 * Math.floor(i / SIDES)));
    point[u] += (u === 0 ? wide : radius) * Math.cos((2 * Math.PI * i) / SIDES);
    point[v] += (v === 0 ? wide : radius) * Math.sin((2 * Math.PI * i) / SIDES);
    points.push(...point);
    const next = i - (i % SIDES) + ((i + 1) % SIDES);
    if (i < (RINGS - 1) * SIDES) corners.push(i, next, i + SIDES, next, next + SIDES, i + SIDES);
  }
  return { points, corners };
}

/** The file names every node `Bone.N`. `nodeOf` gives a bone's index. */
export function tubeAvatar(version: '0.x' | '1.0', extras: Bone[]) {
  const bones = [...BODY, ...extras];
  const nodeOf = (name: string) => bones.findIndex((bone) => bone.name === name);
  const turned = (numbers: number[]) => numbers.map((value, i) => (version === '0.x' && i % 3 !== 1 ? -value : value));
  const nodes = bones.map(({ parent, at, extensions }, index) => ({
    name: `Bone.${index}`,
    parent: nodeOf(parent),
    translation: turned(at.map((value, axis) => value - (bones[nodeOf(parent)]?.at[axis] ?? 0))) as [
      number,
      number,
      number,
    ],
    extensions,
  }));
  const humanBones = Object.fromEntries(BODY.map(({ name }, index) => [name, index]));
  const { json } = unpackGlb(rigFile(version, { nodes, humanBones, springs: [] }));
  delete json.extensions.VRMC_springBone;
  if (version === '1.0') json.extensions.VRMC_vrm.meta.licenseUrl = 'https://vrm.dev/licenses/1.0/';
  json.extensionsUsed = json.extensionsUsed.filter((name: string) => name !== 'VRMC_springBone');

  const tubes = bones.flatMap((bone, node) =>
    bone.to ? { node: bone.isBoneless ? nodeOf(bone.parent) : node, ...tube(bone) } : [],
  );
  const perVertex = (valuesOf: (node: number) => number[]) =>
    tubes.flatMap(({ node }) =>
      Array(RINGS * SIDES)
        .fill(valuesOf(node))
        .flat(),
    );
  const inverseBind = ({ at }: Bone) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...turned(at).map((value) => -value), 1];
  const arrays = [
    ['VEC3', 3, 5126, Float32Array.from(turned(tubes.flatMap(({ points }) => points)))],
    ['VEC4', 4, 5123, Uint16Array.from(perVertex((node) => [node, 0, 0, 0]))],
    ['VEC4', 4, 5126, Float32Array.from(perVertex(() => [1, 0, 0, 0]))],
    [
      'SCALAR',
      1,
      5125,
      Uint32Array.from(tubes.flatMap(({ corners }, i) => corners.map((at) => at + i * RINGS * SIDES))),
    ],
    ['MAT4', 16, 5126, Float32Array.from(bones.flatMap(inverseBind))],
  ] as const;
  let size = 0;
  json.bufferViews = arrays.map(([, , , { byteLength }]) => {
    size += byteLength;
    return { buffer: 0, byteOffset: size - byteLength, byteLength };
  });
  json.accessors = arrays.map(([type, width, componentType, { length }], bufferView) => ({
    type,
    componentType,
    bufferView,
    count: length / width,
  }));
  json.buffers = [{ byteLength: size }];
  json.meshes = [{ primitives: [{ attributes: { POSITION: 0, JOINTS_0: 1, WEIGHTS_0: 2 }, indices: 3 }] }];
  json.skins = [{ joints: [...bones.keys()], inverseBindMatrices: 4 }];
  json.scenes[0].nodes.push(json.nodes.push({ mesh: 0, skin: 0 }) - 1);
  const data = Buffer.concat(arrays.map(([, , , array]) => new Uint8Array(array.buffer)));
  return { bytes: packGlb(json, [{ type: 'BIN\0', data }]), nodeOf };
}
