// Writes a figure as a VRM file.
import { Matrix4, Quaternion, type Vector3 } from 'three';
import { packGlb, unpackGlb } from '../files.ts';
import { type ColliderSketch, dice, type NodeSketch, rigFile, type SpringSketch } from '../rigs.ts';
import { bodyOf } from './body.ts';
import type { Build } from './build.ts';
import { dress } from './dress.ts';
import { type Mesh, type Shape, steps, v } from './shapes.ts';

function withMeshes(bytes: Uint8Array, meshes: Mesh[], worlds: Matrix4[]): Uint8Array {
  const { json } = unpackGlb(bytes);
  const pieces: Uint8Array[] = [];
  let length = 0;
  Object.assign(json, { accessors: [], bufferViews: [] });
  function store(values: Float32Array | Uint16Array, type: string, width: number, more = {}): number {
    const bufferView = json.bufferViews.push({ buffer: 0, byteOffset: length, byteLength: values.byteLength }) - 1;
    pieces.push(new Uint8Array(values.buffer), new Uint8Array(-values.byteLength & 3));
    length += (values.byteLength + 3) & ~3;
    const componentType = values instanceof Float32Array ? 5126 : 5123;
    return json.accessors.push({ bufferView, componentType, type, count: values.length / width, ...more }) - 1;
  }
  const inverses = Float32Array.from(worlds.flatMap((world) => world.clone().invert().toArray()));
  json.skins = [{ joints: [...worlds.keys()], inverseBindMatrices: store(inverses, 'MAT4', 16) }];
  json.materials = [
    [0.9, 0.72, 0.6, 1],
    [0.25, 0.3, 0.7, 1],
  ].map((baseColorFactor) => ({
    doubleSided: true,
    pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 },
  }));
  json.meshes = meshes.map(({ points, weights, corners }, mesh) => {
    const fours = weights.map((list) => {
      const sums = new Map<number, number>();
      for (const [node, weight] of list) if (weight > 1e-6) sums.set(node, weight + (sums.get(node) ?? 0));
      return steps(4, (i) => [...sums][i] ?? [0, 0]);
    });
    const [min, max] = [Math.min, Math.max].map((pick) =>
      steps(3, (k) => Math.fround(pick(...points.map((p) => p.getComponent(k))))),
    );
    const attributes = {
      POSITION: store(Float32Array.from(points.flatMap((point) => point.toArray())), 'VEC3', 3, { min, max }),
      JOINTS_0: store(
        Uint16Array.from(fours.flat(), ([node]) => node),
        'VEC4',
        4,
      ),
      WEIGHTS_0: store(
        Float32Array.from(fours.flat(), ([, weight]) => weight),
        'VEC4',
        4,
      ),
    };
    json.scenes[0].nodes.push(json.nodes.push({ name: ['Body', 'Cloth'][mesh], mesh, skin: 0 }) - 1);
    return { primitives: [{ attributes, indices: store(Uint16Array.from(corners), 'SCALAR', 1), material: mesh }] };
  });
  json.buffers = [{ byteLength: length }];
  const { VRMC_vrm, VRMC_springBone } = json.extensions;
  if (VRMC_vrm) Object.assign(VRMC_vrm.meta, { authors: ['Sway'], licenseUrl: 'https://vrm.dev/licenses/1.0/' });
  for (const list of ['colliders', 'colliderGroups'])
    if (VRMC_springBone?.[list].length === 0) delete VRMC_springBone[list];
  return packGlb(json, [{ type: 'BIN\0', data: Buffer.concat(pieces) }]);
}

export function buildFigure(build: Build): Uint8Array {
  const { version, armatureScale = 1 } = build;
  const body = bodyOf(build);
  const { bones, index, mesh: skin } = body;
  const humanBones = Object.fromEntries(
    bones
      .slice(2)
      .map(({ name }, i) => [
        version === '1.0' ? name : name.replace('ThumbProximal', 'ThumbIntermediate').replace('Metacarpal', 'Proximal'),
        i + 2,
      ]),
  );
  const { mesh: cloth, chains } = dress(build, body);
  const [scale, facing] = [build.height / body.top, version === '1.0' ? 1 : -1];
  const inFile = (point: Vector3) => v(point.x * facing, point.y, point.z * facing).multiplyScalar(scale);
  const { turn } = dice(1);
  const worlds = bones.map(({ at }, node) => {
    const rotation = new Quaternion().fromArray(build.turnedBones && node > 1 ? turn(3) : [0, 0, 0, 1]);
    return new Matrix4().compose(inFile(at), rotation, v(1, 1, 1).multiplyScalar(node > 0 ? armatureScale : 1));
  });
  const nodes = bones.map(({ name, parent }, node): NodeSketch => {
    const [at, rotation] = [v(0, 0), new Quaternion()];
    (worlds[parent] ?? new Matrix4()).clone().invert().multiply(worlds[node]).decompose(at, rotation, v(1, 1));
    const size = node === 1 ? armatureScale : 1;
    return { name, parent, translation: at.toArray(), rotation: rotation.toArray(), scale: [size, size, size] };
  });
  const groups = (build.colliders ? ['head', 'upperChest'] : []).map((bone): ColliderSketch[] => {
    const { centre, radii } = body.shapes.find((shape) => shape.bone === bone) as Extract<Shape, { centre: Vector3 }>;
    const offset = inFile(centre).applyMatrix4(worlds[index(bone)].clone().invert()).toArray();
    return [{ node: index(bone), sphere: { offset, radius: 0.85 * scale * Math.min(radii.x, radii.z) } }];
  });
  // A 0.x spring holds all the chains of a kind. Forces go by size, as an author would tune them.
  const springs = chains.flatMap(({ name, nodes, values }, i): SpringSketch[] => {
    const kin = chains.filter((other) => other.name === name);
    if (version === '0.x' && kin[0] !== chains[i]) return [];
    const [stiffness, gravityPower, hitRadius] = [values.stiffness, values.gravityPower, values.hitRadius].map(
      (value = 0) => value * scale,
    );
    const spring: SpringSketch = { ...values, name, stiffness, gravityPower, hitRadius, gravityDir: [0, -1, 0], nodes };
    if (version === '0.x') spring.nodes = kin.map((other) => other.nodes[0]);
    if (build.center) spring.center = 0;
    if (groups.length > 0 && name.startsWith('Hair')) spring.groups = [...groups.keys()];
    return [spring];
  });
  if (build.faces === 'insideOut') skin.corners.reverse();
  if (build.faces === 'doubled') skin.corners = skin.corners.concat([...skin.corners].reverse());
  const shared = {
    points: [...skin.points, ...cloth.points],
    weights: [...skin.weights, ...cloth.weights],
    corners: [...skin.corners, ...cloth.corners.map((corner) => corner + skin.points.length)],
  };
  const meshes = (build.sharedMesh ? [shared] : [skin, cloth]).map((mesh) => ({
    ...mesh,
    points: mesh.points.map(inFile),
  }));
  return withMeshes(rigFile(version, { nodes, springs, groups, humanBones }), meshes, worlds);
}
