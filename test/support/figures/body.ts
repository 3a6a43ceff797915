// A figure's humanoid bones and skinned body.
import type { Vector3 } from 'three';
import type { Build } from './build.ts';
import { addGrid, type Mesh, rowsOf, type Shape, v, type Weights } from './shapes.ts';

const ease = (t: number) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t));

/** The bones and the body, facing +Z, in the units of an adult of 1.6 m. */
export function bodyOf({ girth = 1, head = 1, legs = 1, clothes }: Build) {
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
