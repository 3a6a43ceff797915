// Skinned humanoids of several builds, whose bodies are made of shapes with a known distance function.
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Vec3 } from '../../src/util/math.ts';
import type { Values, Version } from '../../src/vrm/rig.ts';
import { packGlb, unpackGlb } from './files.ts';
import { type ColliderSketch, dice, type NodeSketch, rigFile, type SpringSketch } from './rigs.ts';

export interface Build {
  version: Version;
  /** Metres. */
  height: number;
  /** Against a slim adult's. */
  girth?: number;
  head?: number;
  legs?: number;
  armatureScale?: number;
  /** Every bone rests at a rotation of its own. */
  turnedBones?: boolean;
  hair: 'cards' | 'tubes';
  bangs?: boolean;
  tail?: boolean;
  /** `length` is a share of the leg's. */
  skirt?: { chains: number; length: number };
  center?: boolean;
  /** Spheres in the head and the chest, as VRoid Studio makes them. */
  colliders?: boolean;
  /** A shirt over the chest and the belly, open at the hem. */
  clothes?: boolean;
  /** The body and what swings are one primitive. */
  sharedMesh?: boolean;
  faces?: 'doubled' | 'insideOut';
}

/** An ellipsoid, or a tube that tapers from one ball to another. */
type Shape = { bone: string } & ({ centre: Vector3; radii: Vector3 } | { from: Vector3; to: Vector3; ends: number[] });
type Weights = [node: number, weight: number][];
interface Mesh {
  points: Vector3[];
  weights: Weights[];
  corners: number[];
}

const v = (x: number, y: number, z = 0) => new Vector3(x, y, z);
const steps = <Item>(count: number, make: (i: number) => Item) => Array.from({ length: count }, (_, i) => make(i));
const ease = (t: number) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t));

/** Positive inside. */
function depthInShape(shape: Shape, point: Vector3): number {
  if ('from' in shape) {
    const axis = shape.to.clone().sub(shape.from);
    const [length, offset, [first, last]] = [axis.length(), point.clone().sub(shape.from), shape.ends];
    const along = offset.dot(axis) / length;
    const across = Math.sqrt(Math.max(0, offset.lengthSq() - along ** 2));
    const slope = (last - first) / length;
    const at = Math.min(length, Math.max(0, along + (across * slope) / Math.sqrt(1 - slope ** 2)));
    return first + slope * at - Math.hypot(along - at, across);
  }
  // The nearest point is r²p / (r² + t) for the t that puts it on the surface.
  const p = steps(3, (i) => Math.abs(point.getComponent(i) - shape.centre.getComponent(i)) + 1e-7);
  const r = shape.radii.toArray();
  let [low, high] = [-(Math.min(...r) ** 2), 100];
  for (let i = 0; i < 60; i++) {
    const t = (low + high) / 2;
    if (Math.hypot(...steps(3, (k) => (r[k] * p[k]) / (r[k] ** 2 + t))) > 1) low = t;
    else high = t;
  }
  return -high * Math.hypot(...steps(3, (k) => p[k] / (r[k] ** 2 + high)));
}

function addGrid(
  mesh: Mesh,
  rows: Vector3[][],
  isRing: boolean,
  weigh: (p: Vector3, row: number, column: number) => Weights,
) {
  const [first, width] = [mesh.points.length, rows[0].length];
  rows.forEach((points, row) => {
    points.forEach((point, column) => {
      mesh.points.push(point);
      mesh.weights.push(weigh(point, row, column));
      if (row === 0 || (column === 0 && !isRing)) return;
      const [b, a] = [column, (column + width - 1) % width].map((at) => first + row * width + at);
      mesh.corners.push(a - width, b - width, b, a - width, b, a);
    });
  });
}

/** Anticlockwise about the axis, so that rings which follow it face outwards. */
function ring(centre: Vector3, axis: Vector3, radius: number, count: number) {
  const out = axis
    .clone()
    .cross(v(0.3, 0.1, 1))
    .setLength(radius);
  const unit = axis.clone().normalize();
  return steps(count, (i) =>
    out
      .clone()
      .applyAxisAngle(unit, (2 * Math.PI * i) / count)
      .add(centre),
  );
}

/** An ellipsoid is open below and a tube at its start, where another shape hides the hole. */
function rowsOf(shape: Shape, isOpen: boolean): Vector3[][] {
  if ('centre' in shape) {
    const start = isOpen ? 0.5 : 0;
    return steps(13, (i) => start + ((Math.PI - start) * i) / 12).map((angle) =>
      ring(v(0, -Math.cos(angle)), v(0, 1), Math.sin(angle), 24).map((p) => p.multiply(shape.radii).add(shape.centre)),
    );
  }
  const { from, to, ends } = shape;
  const axis = to.clone().sub(from).normalize();
  const lean = Math.asin((ends[0] - ends[1]) / from.distanceTo(to));
  const at = (t: number, angle: number) => {
    const radius = ends[0] + (ends[1] - ends[0]) * t;
    return ring(
      from
        .clone()
        .lerp(to, t)
        .addScaledVector(axis, radius * Math.sin(angle)),
      axis,
      radius * Math.cos(angle),
      14,
    );
  };
  return [at(0, -1.1), at(0, -0.55), ...steps(7, (i) => at(i / 6, lean)), at(1, 0.55), at(1, 1.05), at(1, Math.PI / 2)];
}

/** The bones and the body, facing +Z, in the units of an adult of 1.6 m. */
function bodyOf({ girth = 1, head = 1, legs = 1, clothes }: Build) {
  const bones = [
    { name: 'Root', parent: -1, at: v(0, 0) },
    { name: 'Armature', parent: 0, at: v(0, 0) },
  ];
  const index = (name: string) => bones.findIndex((bone) => bone.name === name);
  const place = (name: string) => bones[index(name)].at;
  const grow = (name: string, parent: string, by: Vector3) =>
    bones.push({ name, parent: index(parent), at: place(parent).clone().add(by) });
  const [wide, thick] = [girth ** 0.7, girth ** 0.8];
  const shapes: Shape[] = [];
  const ball = (bone: string, by: Vector3, radii: Vector3) =>
    shapes.push({ bone, centre: place(bone).clone().add(by), radii });
  const tube = (bone: string, by: Vector3, ...ends: number[]) =>
    shapes.push({ bone, from: place(bone), to: place(bone).clone().add(by), ends: ends.map((end) => end * thick) });
  const trunk = ['hips', 'spine', 'chest', 'upperChest', 'neck', 'head'];
  [0.12 + 0.78 * legs, 0.07, 0.11, 0.11, 0.13, 0.07].forEach((rise, i) => {
    grow(trunk[i], trunk[i - 1] ?? 'Armature', v(0, rise));
  });
  const shirt = clothes ? 0.008 : 0;
  ball('hips', v(0, -0.01, -0.005), v(0.135 * wide, 0.12, 0.095 * girth));
  for (const layer of new Set([0, shirt])) {
    ball('spine', v(0, 0.06), v(0.105 * girth, 0.17, 0.08 * girth).addScalar(layer));
    ball('upperChest', v(0, -0.01), v(0.135 * wide, 0.135, 0.095 * thick).addScalar(layer));
  }
  tube('neck', v(0, 0.08), 0.04, 0.036);
  ball('head', v(0, 0.09 * head, 0.005), v(0.09, 0.11, 0.1).multiplyScalar(head));
  grow('jaw', 'head', v(0, 0.01, 0.04));
  for (const [side, x] of [['left', 1] as const, ['right', -1] as const]) {
    const limb = (name: string, parent: string, by: Vector3) =>
      grow(side + name, trunk.includes(parent) ? parent : side + parent, by.setX(by.x * x));
    const reach = 0.5 + legs / 2;
    limb('Eye', 'head', v(0.03, 0.07, 0.06).multiplyScalar(head));
    limb('Shoulder', 'upperChest', v(0.03, 0.075));
    limb('UpperArm', 'Shoulder', v(0.15 * wide - 0.03, 0));
    limb('LowerArm', 'UpperArm', v(0.24 * reach, 0));
    limb('Hand', 'LowerArm', v(0.22 * reach, 0));
    ['Thumb', 'Index', 'Middle', 'Ring', 'Little'].forEach((finger, i) => {
      const names = i === 0 ? ['Metacarpal', 'Proximal', 'Distal'] : ['Proximal', 'Intermediate', 'Distal'];
      limb(finger + names[0], 'Hand', v(0.05, 0, 0.02 - 0.01 * i));
      for (const k of [1, 2]) limb(finger + names[k], finger + names[k - 1], v(0.02, 0));
    });
    limb('UpperLeg', 'hips', v(0.072 * wide, -0.05));
    limb('LowerLeg', 'UpperLeg', v(0, -0.38 * legs));
    limb('Foot', 'LowerLeg', v(0, -0.4 * legs));
    limb('Toes', 'Foot', v(0, -0.04, 0.11));
    tube(`${side}Shoulder`, v((0.15 * wide - 0.03) * x, 0), 0.05, 0.042);
    tube(`${side}UpperArm`, v(0.24 * reach * x, 0), 0.042, 0.032);
    tube(`${side}LowerArm`, v(0.22 * reach * x, 0), 0.032, 0.023);
    tube(`${side}Hand`, v(0.09 * x, 0), 0.023, 0.025);
    tube(`${side}UpperLeg`, v(0, -0.38 * legs), 0.07, 0.047);
    tube(`${side}LowerLeg`, v(0, -0.4 * legs), 0.047, 0.032);
    tube(`${side}Foot`, v(0, -0.04, 0.13), 0.032, 0.027);
  }
  function weigh(shape: Shape, point: Vector3): Weights {
    const node = index(shape.bone);
    if (trunk.includes(shape.bone)) {
      if (shape.bone === 'head') return [[node, 1]];
      const spine = trunk.slice(0, 'from' in shape ? 6 : 4).map(index);
      const past = [1, ...spine.slice(1).map((bone) => ease(0.5 + (point.y - bones[bone].at.y) / 0.07)), 0];
      return spine.map((bone, i) => [bone, past[i] - past[i + 1]]);
    }
    if (!('from' in shape)) return [[node, 1]];
    const axis = shape.to.clone().sub(shape.from).normalize();
    const past = (end: Vector3, radius: number) => ease(0.5 + point.clone().sub(end).dot(axis) / (2 * radius));
    const next = bones.findIndex(({ parent, at }) => parent === node && at.distanceTo(shape.to) < 1e-9);
    const [own, on] = [past(shape.from, shape.ends[0]), next < 0 ? 0 : past(shape.to, shape.ends[1])];
    return [
      [bones[node].parent, 1 - own],
      [node, own - on],
      [next, on],
    ];
  }
  const mesh: Mesh = { points: [], weights: [], corners: [] };
  for (const shape of shapes)
    addGrid(mesh, rowsOf(shape, /spine|Chest/.test(shape.bone)), true, (point) => weigh(shape, point));
  return { bones, shapes, mesh, index, place, top: place('head').y + 0.2 * head };
}

/** Adds the chains' bones to the body's. Everything but the roots rests outside the body. */
function dress(build: Build, { bones, shapes, index, place }: ReturnType<typeof bodyOf>) {
  const { head = 1, legs = 1, skirt } = build;
  const mesh: Mesh = { points: [], weights: [], corners: [] };
  const chains: { name: string; nodes: number[]; values: Values }[] = [];
  const solid = shapes.filter(({ bone }) => !/LowerArm|Hand/.test(bone));
  const cleared = (point: Vector3, way: Vector3, gap: number) => {
    while (solid.some((shape) => depthInShape(shape, point) > -gap)) point.addScaledVector(way, 0.004);
    return point;
  };
  function chain(name: string, parent: string, path: Vector3[], values: Values) {
    const label = `${name}${chains.filter((other) => other.name === name).length + 1}`;
    const nodes = path.map(
      (at, i) => bones.push({ name: `${label}_${i}`, parent: i ? bones.length - 1 : index(parent), at }) - 1,
    );
    chains.push({ name, nodes, values });
    const line = [index(parent), ...nodes.slice(0, -1), nodes[nodes.length - 2]];
    // Three rows of vertices to a bone. A row at a joint is shared by the bones that meet there.
    return steps(3 * path.length - 2, (row) => {
      const [i, third] = [Math.floor(row / 3), row % 3];
      const weights: Weights = third
        ? [[line[i + 1], 1]]
        : [
            [line[i], 0.5],
            [line[i + 1], 0.5],
          ];
      return { at: path[i].clone().lerp(path[i + 1] ?? path[i], third / 3), weights };
    });
  }
  function strand(rows: ReturnType<typeof chain>, across: Vector3, width: number, isTube: boolean) {
    const points = rows.map(({ at }, i) => {
      const half = width * (1 - 0.7 * (i / rows.length) ** 3);
      const axis = rows[Math.min(i + 1, rows.length - 1)].at.clone().sub(rows[Math.max(0, i - 1)].at);
      return isTube
        ? ring(at, axis, 0.6 * half, 6)
        : steps(4, (k) => at.clone().addScaledVector(across, half * (k / 1.5 - 1)));
    });
    addGrid(mesh, points, isTube, (_, row) => rows[row].weights);
  }
  const skull = place('head')
    .clone()
    .add(v(0, 0.09 * head, 0.005));
  function hair(name: string, angle: number, drop: number, joints: number, values: Values) {
    const out = v(Math.sin(angle), 0, Math.cos(angle));
    const path = [
      skull
        .clone()
        .addScaledVector(out, 0.06 * head)
        .add(v(0, 0.06 * head)),
    ];
    path.push(cleared(skull.clone().add(v(0, 0.035 * head)), out, 0.022));
    for (let i = 0; i < joints; i++)
      path.push(cleared(path[i + 1].clone().add(v(0, -drop / joints)), v(0, 0, Math.sign(out.z)), 0.025));
    const rows = chain(name, 'head', path.slice(1), values);
    const root = [0, 0.5].map((t) => ({ at: path[0].clone().lerp(path[1], t), weights: rows[0].weights }));
    strand([...root, ...rows], v(out.z, 0, -out.x), 0.02 * head ** 0.7, build.hair === 'tubes');
  }
  const fall = (to: string) => skull.y - place(to).y;
  for (const turn of [-1.05, -0.7, -0.35, 0, 0.35, 0.7, 1.05])
    hair('HairBack', Math.PI + turn, fall('spine'), 6, {
      stiffness: 0.6,
      dragForce: 0.4,
      gravityPower: 0.1,
      hitRadius: 0.012,
    });
  for (const angle of [-1.15, 1.15])
    hair('HairSide', angle, fall('chest'), 5, { stiffness: 0.75, dragForce: 0.4, gravityPower: 0.05, hitRadius: 0.01 });
  for (const angle of build.bangs ? [-0.4, 0, 0.4] : [])
    hair('HairFront', angle, 0.06 * head, 2, { stiffness: 1.2, dragForce: 0.5, gravityPower: 0, hitRadius: 0.008 });
  if (skirt) {
    const joints = skirt.length > 0.6 ? 5 : 3;
    const lines = steps(skirt.chains, (i) => {
      const angle = (2 * Math.PI * (i + 0.5)) / skirt.chains;
      const out = v(Math.sin(angle), 0, Math.cos(angle));
      const gap = 0.015 + 0.15 * (1 / Math.cos(Math.PI / skirt.chains) - 1);
      const path = [cleared(place('hips').clone().add(v(0, 0.03)), out, gap)];
      const drop = (0.78 * legs * skirt.length) / joints;
      for (let k = 0; k < joints; k++)
        path.push(
          cleared(
            path[k]
              .clone()
              .add(v(0, -drop))
              .addScaledVector(out, 0.2 * drop),
            out,
            gap + 0.008,
          ),
        );
      return chain('Skirt', 'hips', path, { stiffness: 0.5, dragForce: 0.2, gravityPower: 0.03, hitRadius: 0.015 });
    });
    const between = (row: number, column: number) =>
      [0, 1].map((next) => lines[(Math.floor(column / 4) + next) % lines.length][row]);
    const rows = lines[0].map((_, row) =>
      steps(4 * lines.length, (column) => {
        const [a, b] = between(row, column);
        return a.at.clone().lerp(b.at, (column % 4) / 4);
      }),
    );
    addGrid(mesh, rows, true, (_, row, column) =>
      between(row, column).flatMap(({ weights }, next) =>
        weights.map(([node, weight]): Weights[0] => [node, weight * Math.abs(1 - next - (column % 4) / 4)]),
      ),
    );
  }
  if (build.tail) {
    const root = cleared(place('hips').clone().add(v(0, -0.03)), v(0, 0, -1), -0.01);
    const path = steps(6, (i) => root.clone().add(v(0, -0.012 * i * i * legs - 0.03 * i, -0.07 * Math.sqrt(i))));
    strand(
      chain('Tail', 'hips', path, { stiffness: 0.5, dragForce: 0.3, gravityPower: 0.2, hitRadius: 0.02 }),
      v(1, 0),
      0.04,
      true,
    );
  }
  return { mesh, chains };
}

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

/**
 * The body at rest, as a function from a point in the file's space to its metres of depth, negative outside. Where
 * shapes overlap it gives the deepest one's, and the way out may be longer than that.
 */
export function exactDepth(build: Build): (point: Vec3) => number {
  const { shapes, top } = bodyOf(build);
  const [scale, facing] = [build.height / top, build.version === '1.0' ? 1 : -1];
  return ([x, y, z]) =>
    scale * Math.max(...shapes.map((shape) => depthInShape(shape, v(x * facing, y, z * facing).divideScalar(scale))));
}

const BUILDS: Record<string, Build> = {
  slim: {
    version: '1.0',
    height: 1.6,
    hair: 'cards',
    bangs: true,
    skirt: { chains: 12, length: 0.4 },
    center: true,
    clothes: true,
  },
  stout: {
    version: '0.x',
    height: 1.7,
    girth: 1.6,
    hair: 'tubes',
    skirt: { chains: 8, length: 0.8 },
    clothes: true,
    sharedMesh: true,
  },
  chibi: {
    version: '0.x',
    height: 0.5,
    girth: 1.2,
    head: 2.4,
    legs: 0.55,
    hair: 'cards',
    bangs: true,
    tail: true,
    center: true,
    colliders: true,
  },
  giant: {
    version: '1.0',
    height: 5,
    girth: 1.25,
    head: 0.9,
    hair: 'tubes',
    tail: true,
    faces: 'doubled',
    sharedMesh: true,
  },
  scaled: {
    version: '1.0',
    height: 1.5,
    armatureScale: 0.01,
    hair: 'cards',
    skirt: { chains: 6, length: 0.45 },
    center: true,
  },
  turned: {
    version: '1.0',
    height: 1.8,
    legs: 1.1,
    turnedBones: true,
    hair: 'tubes',
    skirt: { chains: 10, length: 0.85 },
    colliders: true,
    clothes: true,
  },
};

export const FIGURES = Object.entries(BUILDS).map(([name, options]) => ({
  name,
  options,
  build: () => buildFigure(options),
}));
