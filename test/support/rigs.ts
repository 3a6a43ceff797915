// Real GLB files of made-up rigs, in both versions. The same seed gives the same bytes.

import { axisAngle, multiplyScalar, normalize, type Quat, type Vec3 } from '../../src/util/math.ts';
import { concatBytes, writeGlb } from '../../src/vrm/container.ts';
import type { Values, Version } from '../../src/vrm/rig.ts';

export interface NodeSketch {
  parent?: number;
  name?: string;
  translation?: Vec3;
  rotation?: Quat;
  scale?: Vec3;
  extensions?: object;
}

export interface ColliderSketch {
  node: number;
  sphere?: { offset?: Vec3; radius: number };
  capsule?: { offset?: Vec3; radius: number; tail: Vec3 };
  /** The `shape` of the extended-collider extension. */
  extended?: object;
}

export interface SpringSketch extends Values {
  name?: string;
  /** The joints in 1.0, the roots in 0.x. */
  nodes: number[];
  center?: number;
  groups?: number[];
  limit?: object;
}

/** A rig in glTF space. A 0.x group takes the node of its first collider. */
export interface Sketch {
  nodes: NodeSketch[];
  springs: SpringSketch[];
  groups?: ColliderSketch[][];
  humanBones?: Record<string, number>;
}

function springsV1({ springs, groups = [], humanBones = {} }: Sketch) {
  let count = 0;
  const bones = Object.fromEntries(Object.entries(humanBones).map(([bone, node]) => [bone, { node }]));
  return {
    VRMC_vrm: { specVersion: '1.0', meta: { name: 'Generated' }, humanoid: { humanBones: bones } },
    VRMC_springBone: {
      specVersion: '1.0',
      colliders: groups.flat().map(({ node, extended, ...shape }) => ({
        node,
        shape: extended ? { sphere: { offset: [0, -10000, 0], radius: 0 } } : shape,
        extensions: extended && { VRMC_springBone_extended_collider: { specVersion: '1.0', shape: extended } },
      })),
      colliderGroups: groups.map((group) => ({ colliders: group.map(() => count++) })),
      springs: springs.map(({ name, nodes, center, groups, limit, ...values }) => {
        const extensions = limit && { VRMC_springBone_limit: { specVersion: '1.0', limit } };
        return { name, center, colliderGroups: groups, joints: nodes.map((node) => ({ node, ...values, extensions })) };
      }),
    },
  };
}

function springsV0({ springs, groups = [], humanBones = {} }: Sketch) {
  const stored = (vector?: Vec3) => vector && { x: vector[0], y: vector[1], z: -vector[2] };
  const boneGroups = springs.map(({ name, nodes, groups = [], stiffness, gravityDir, ...rest }) => ({
    center: -1,
    ...rest,
    comment: name,
    stiffiness: stiffness,
    gravityDir: stored(gravityDir),
    bones: nodes,
    colliderGroups: groups,
  }));
  const colliderGroups = groups.map((group) => ({
    node: group[0].node,
    colliders: group.map(({ sphere }) => ({ offset: stored(sphere?.offset), radius: sphere?.radius })),
  }));
  const humanoid = { humanBones: Object.entries(humanBones).map(([bone, node]) => ({ bone, node })) };
  return { VRM: { specVersion: '0.0', meta: {}, humanoid, secondaryAnimation: { boneGroups, colliderGroups } } };
}

export function rigFile(version: Version, sketch: Sketch): Uint8Array {
  const nodes = sketch.nodes.map(({ parent: _, ...node }): NodeSketch & { children?: number[] } => node);
  const roots: number[] = [];
  sketch.nodes.forEach(({ parent = -1 }, index) => {
    if (parent < 0) roots.push(index);
    else nodes[parent].children = (nodes[parent].children ?? []).concat(index);
  });
  const extensions = version === '1.0' ? springsV1(sketch) : springsV0(sketch);
  const extensionsUsed = [
    ...Object.keys(extensions),
    ...new Set(nodes.flatMap((n) => Object.keys(n.extensions ?? {}))),
  ];
  const json = { asset: { version: '2.0' }, extensionsUsed, extensions, scene: 0, scenes: [{ nodes: roots }], nodes };
  return concatBytes(writeGlb(new TextEncoder().encode(JSON.stringify(json)), []));
}

export function dice(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const between = (low: number, high: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return low + ((state >>> 0) / 2 ** 32) * (high - low);
  };
  const below = (count: number) => Math.floor(between(0, count));
  const vector = (size: number): Vec3 => [between(-size, size), between(-size, size), between(-size, size)];
  return {
    between,
    below,
    vector,
    chance: (share: number) => between(0, 1) < share,
    pick: <Item>(items: Item[]) => items[below(items.length)],
    turn: (most: number) => axisAngle(normalize(vector(1)), between(-most, most)),
  };
}

const QUIRKS = [
  'centers',
  'strayCenters',
  'branches',
  'skippedNodes',
  'restRotations',
  'evenScale',
  'unevenScale',
  'mirrors',
  'repeats',
  'ridingColliders',
  'ownColliders',
  'extendedColliders',
  'severalRoots',
] as const;
export type Quirk = (typeof QUIRKS)[number];

/** A few chains on a small body, with the quirks that are named. `repeats` covers nested roots and double claims. */
export function awkwardSketch(version: Version, seed: number, quirks: readonly Quirk[] = QUIRKS): Sketch {
  const { between, below, vector, chance, pick, turn } = dice(seed);
  const has = (quirk: Quirk, share: number) => chance(share) && quirks.includes(quirk);
  const nodes: NodeSketch[] = [];
  const grow = (parent: number, reach: number) => {
    const size = has('evenScale', 0.2) ? between(0.7, 1.4) : 1;
    const scale: Vec3 = [size, size, size];
    if (has('unevenScale', 0.15)) scale[below(3)] *= between(0.8, 1.25);
    if (has('mirrors', 0.1)) scale[below(3)] *= -1;
    const translation = multiplyScalar(normalize(vector(1)), reach * between(0.6, 1.4));
    return nodes.push({ parent, translation, scale, rotation: has('restRotations', 0.7) ? turn(3) : undefined }) - 1;
  };
  const body = [grow(-1, 1)];
  while (body.length < 6) body.push(grow(has('severalRoots', 0.15) ? -1 : pick(body), 0.15));

  const lines: number[][] = [];
  const springs = Array.from({ length: 3 + below(3) }, (): SpringSketch => {
    const isBranch = has('branches', 0.4) && lines.length > 0;
    const line = [grow(isBranch ? pick(pick(lines)) : pick(body), 0.1)];
    for (let more = 2 + below(3); more > 0; more--) line.push(grow(line[line.length - 1], 0.08));
    const repeated = has('repeats', 0.3) ? pick([line, ...lines]).slice(below(2)) : undefined;
    lines.push(line);
    const joints = line.filter((_, i) => i !== 1 || !has('skippedNodes', 0.4));
    const roots = [...(isBranch && !quirks.includes('repeats') ? [] : [line[0]]), ...(repeated?.slice(0, 1) ?? [])];
    const stray = has('strayCenters', 0.3) ? below(nodes.length) : undefined;
    const center = stray ?? (has('centers', 0.5) ? body[0] : undefined);
    return {
      nodes: version === '1.0' ? (repeated ?? joints) : roots,
      ...(center === undefined ? {} : { center }),
      stiffness: between(0.5, 3),
      dragForce: between(0.3, 0.9),
      gravityPower: between(0, 0.6),
      gravityDir: normalize(vector(1)),
      hitRadius: between(0, 0.02),
      groups: [],
    };
  });

  const groups = Array.from({ length: 5 }, (_, group) => {
    const line = has('ridingColliders', 0.4) ? below(lines.length) : -1;
    const node = pick(lines[line] ?? body);
    springs.forEach((spring, index) => {
      if (index === line ? has('ownColliders', 0.5) : index > line && chance(0.6)) spring.groups?.push(group);
      else if (index < line && has('ownColliders', 0.3)) spring.groups?.push(group);
    });
    return Array.from({ length: 1 + below(2) }, (): ColliderSketch => {
      const sphere = { offset: vector(0.12), radius: between(0.02, 0.07) };
      if (version === '0.x') return { node, sphere };
      const capsule = { ...sphere, tail: vector(0.15) };
      if (!has('extendedColliders', 0.25)) return chance(0.5) ? { node, sphere } : { node, capsule };
      const inside = { radius: between(0.4, 0.7), inside: true };
      const normal = normalize(vector(1));
      const plane = { offset: multiplyScalar(normal, -0.3), normal };
      return {
        node,
        extended: pick([{ plane }, { sphere: { ...sphere, ...inside } }, { capsule: { ...capsule, ...inside } }]),
      };
    });
  });
  return { nodes, springs, groups };
}

export const awkwardRig = (version: Version, seed: number, quirks?: readonly Quirk[]) =>
  rigFile(version, awkwardSketch(version, seed, quirks));

/** A humanoid as VRoid Studio makes them: `joints` swinging joints in hair and skirt, and 28 spheres in 12 groups. */
export function vroidRig(version: Version, joints: number, { center = true, seed = 1 } = {}): Uint8Array {
  const { between } = dice(seed);
  const facing = version === '1.0' ? 1 : -1;
  const nodes: NodeSketch[] = [{ name: 'Root' }];
  const humanBones: Record<string, number> = {};
  const groups: ColliderSketch[][] = [];
  const grow = (name: string, parent: number, [x, y, z]: Vec3) =>
    nodes.push({ name, parent, translation: [x * facing, y, z * facing] }) - 1;
  const bone = (name: string, parent: number, at: Vec3, radius = 0, count = 0, [dx, dy] = [0, 0]) => {
    const node = grow(`J_Bip_${name}`, parent, at);
    humanBones[name] = node;
    const sphere = (i: number) => ({ offset: [i * dx * facing, (count > 1 ? i : 1) * dy, 0] as Vec3, radius });
    if (count > 0) groups.push(Array.from({ length: count }, (_, i) => ({ node, sphere: sphere(i) })));
    return node;
  };
  const hips = bone('hips', 0, [0, 0.9, 0]);
  const chest = bone('chest', bone('spine', hips, [0, 0.06, 0], 0.1, 1), [0, 0.11, 0]);
  const upperChest = bone('upperChest', chest, [0, 0.11, 0], 0.07, 3, [0, 0.03]);
  const head = bone('head', bone('neck', upperChest, [0, 0.13, 0], 0.04, 1), [0, 0.07, 0], 0.095, 1, [0, 0.1]);
  const legGroups: number[] = [];
  for (const [side, x] of [['left', 1] as const, ['right', -1] as const]) {
    const shoulder = bone(`${side}Shoulder`, upperChest, [0.02 * x, 0.1, 0]);
    const upperArm = bone(`${side}UpperArm`, shoulder, [0.08 * x, 0, 0], 0.045, 3, [0.07 * x, 0]);
    const lowerArm = bone(`${side}LowerArm`, upperArm, [0.22 * x, 0, 0], 0.03, 4, [0.05 * x, 0]);
    const hand = bone(`${side}Hand`, lowerArm, [0.21 * x, 0, 0], 0.03, 1);
    ['Thumb', 'Index', 'Middle', 'Ring', 'Little'].forEach((finger, i) => {
      const base = grow(`J_Bip_${side}${finger}1`, hand, [0.06 * x, 0, 0.03 - 0.015 * i]);
      grow(`J_Bip_${side}${finger}3`, grow(`J_Bip_${side}${finger}2`, base, [0.03 * x, 0, 0]), [0.02 * x, 0, 0]);
    });
    legGroups.push(groups.length);
    const upperLeg = bone(`${side}UpperLeg`, hips, [0.075 * x, -0.04, 0], 0.07, 3, [0, -0.11]);
    bone(`${side}Foot`, bone(`${side}LowerLeg`, upperLeg, [0, -0.36, 0]), [0, -0.41, 0]);
  }
  const hairGroups = [...groups.keys()].filter((group) => !legGroups.includes(group));

  const springs: SpringSketch[] = [];
  for (let left = joints; left > 0; ) {
    const isSkirt = springs.length % 4 === 3;
    const count = Math.min(left, isSkirt ? 4 : Math.floor(between(3, 8)));
    left -= count;
    const angle = isSkirt ? between(-Math.PI, Math.PI) : between(-2.2, 2.2);
    const around = (radius: number, y: number): Vec3 => [radius * Math.sin(angle), y, -radius * Math.cos(angle)];
    const name = isSkirt ? 'Skirt' : 'Hair';
    const label = (i: number) => `J_Sec_${name}${i}_${String(springs.length + 1).padStart(2, '0')}`;
    const line = [grow(label(1), isSkirt ? hips : head, isSkirt ? around(0.13, 0) : around(0.1, 0.15))];
    while (line.length < count + (version === '1.0' ? 1 : 0)) {
      line.push(grow(label(line.length + 1), line[line.length - 1], around(isSkirt ? 0.025 : 0.008, -0.075)));
    }
    springs.push({
      name,
      nodes: version === '1.0' ? line : [line[0]],
      ...(center ? { center: 0 } : {}),
      groups: isSkirt ? legGroups : hairGroups,
      stiffness: between(0.5, 1.2),
      dragForce: 0.4,
      gravityPower: between(0, 0.15),
      gravityDir: [0, -1, 0],
      hitRadius: between(0.008, 0.02),
    });
  }
  return rigFile(version, { nodes, springs, groups, humanBones });
}
