// A figure with MikuMikuDance's standard bones and usual build, in its units of 8 cm, and the IK of its legs.

import {
  add,
  axisAngle,
  clamp,
  conjugate,
  DEGREE,
  decompose,
  dot,
  length,
  multiplyQuats,
  normalize,
  positionOf,
  type Quat,
  rotate,
  rotationBetween,
  sub,
  type Transform,
  type Vec3,
} from '../../util/math.ts';
import { type Skeleton, worldMatrices } from '../../vrm/skeleton.ts';
import { skeletonOf } from '../capture.ts';
import { FINGERS, fingerBones } from '../humanoid.ts';

/** From the bone's rest, in its parent's space. */
export interface BoneKey {
  shift: Vec3;
  turn: Quat;
}

/** How far under level the arms rest. Models differ, from 30° to 45°. */
const ARM_SLOPE = 35 * DEGREE;
const [THIGH, SHIN] = [4.6, 4.8];
const TOE: Vec3 = [0, -1.35, 2.2];
const FINGER_NAMES = ['親指', '人指', '中指', '薬指', '小指'];

type Row = [name: string, parent: string, offset: Vec3, human?: string];
const NO_OFFSET: Vec3 = [0, 0, 0];

function sideRows(mark: string, side: string, x: number): Row[] {
  const along = (size: number, z = 0): Vec3 => [x * size * Math.cos(ARM_SLOPE), -size * Math.sin(ARM_SLOPE), z];
  const fingers = FINGERS.flatMap((finger, across) =>
    fingerBones('', finger).map((human, i): Row => {
      const name = (joint: number) => FINGER_NAMES[across] + (across === 0 ? joint : joint + 1);
      const offset = across === 0 ? along(0.25, 0.25) : i > 0 ? along(0.3) : along(0.9, 0.5 - 0.2 * across);
      return [name(i), i > 0 ? name(i - 1) : '手首', offset, human];
    }),
  );
  const rows: Row[] = [
    ['肩P', '/上半身3', [0.25 * x, 1.8, 0]],
    ['肩', '肩P', NO_OFFSET, 'Shoulder'],
    ['肩C', '肩', [1.1 * x, -0.25, 0]],
    ['腕', '肩C', NO_OFFSET, 'UpperArm'],
    ['腕捩', '腕', along(1.5)],
    ['ひじ', '腕捩', along(1.2), 'LowerArm'],
    ['手捩', 'ひじ', along(1.3)],
    ['手首', '手捩', along(1.1), 'Hand'],
    ...fingers,
    ['腰キャンセル', '/下半身', [0.9 * x, -2.4, 0]],
    ['足', '腰キャンセル', NO_OFFSET, 'UpperLeg'],
    ['ひざ', '足', [0, -THIGH, 0], 'LowerLeg'],
    ['足首', 'ひざ', [0, -SHIN, 0], 'Foot'],
    ['足先EX', '足首', [0, -0.9, 1.4], 'Toes'],
    ['足IK親', '/全ての親', [0.9 * x, 0, 0]],
    ['足IK', '足IK親', [0, -TOE[1], 0]],
    ['つま先IK', '足IK', TOE],
  ];
  // A parent with a slash has no side.
  return rows.map(([name, parent, offset, human]) => [
    mark + name,
    parent.startsWith('/') ? parent.slice(1) : mark + parent,
    offset,
    human && side + human,
  ]);
}

const ROWS: Row[] = [
  ['全ての親', '', NO_OFFSET],
  ['センター', '全ての親', [0, 8, 0]],
  ['グルーブ', 'センター', [0, 0.2, 0]],
  ['腰', 'グルーブ', [0, 3.8, 0]],
  ['下半身', '腰', [0, 1.15, 0], 'hips'],
  ['上半身', '腰', [0, 1.15, 0], 'spine'],
  ['上半身2', '上半身', [0, 1.15, 0], 'chest'],
  ['上半身3', '上半身2', NO_OFFSET],
  ['首', '上半身3', [0, 2.1, 0], 'neck'],
  ['頭', '首', [0, 0.8, 0], 'head'],
  ...sideRows('左', 'left', 1),
  ...sideRows('右', 'right', -1),
];

export const MMD_NAMES = ROWS.map(([name]) => name);
const nodeOf = (name: string) => MMD_NAMES.indexOf(name);

export const mmdSkeleton = (): Skeleton => ({
  ...skeletonOf(ROWS.map(([name, parent, translation]) => ({ name, parent: nodeOf(parent), translation }))),
  humanBones: new Map(ROWS.flatMap(([, , , human], node) => (human ? [[human, node]] : []))),
});

const { nodes, order } = mmdSkeleton();
/** The nodes that the legs' IK needs: all but the upper body. */
const LEGS = { nodes, order: order.filter((node) => !/肩|腕|ひじ|手|指|上|^首|頭/.test(nodes[node].name)) };

/** `isSolved` tells whether an IK target is switched on, given also the joint that it bends. */
export function poseMmd(keyOf: (name: string) => BoneKey, isSolved: (target: string, joint: string) => boolean) {
  const locals = ROWS.map(([name, , offset]): Transform => {
    const { shift, turn } = keyOf(name);
    return { translation: add(offset, shift), rotation: turn, scale: [1, 1, 1] };
  });
  // Models turn each leg back by as much as 腰 turns it.
  for (const mark of ['左', '右'])
    locals[nodeOf(`${mark}腰キャンセル`)].rotation = conjugate(locals[nodeOf('腰')].rotation);
  const worlds = worldMatrices(LEGS, locals);
  for (const mark of ['左', '右']) {
    const pelvis = decompose(worlds[nodeOf(`${mark}腰キャンセル`)]).rotation;
    const local = (name: string) => locals[nodeOf(mark + name)];
    // 肩P shrugs the shoulder, and 肩C turns the arm back by as much.
    local('肩C').rotation = conjugate(local('肩P').rotation);
    if (!isSolved(`${mark}足IK`, `${mark}ひざ`)) continue;

    // In the pelvis's space. The thigh's own key says where the knee points, and is then turned as little as it can be.
    const fromHip = (name: string) =>
      rotate(conjugate(pelvis), sub(positionOf(worlds[nodeOf(mark + name)]), positionOf(worlds[nodeOf(`${mark}足`)])));
    const [thigh, knee, ankle, target] = [local('足'), local('ひざ'), local('足首'), fromHip('足IK')];
    const bend = Math.acos(clamp((dot(target, target) - THIGH ** 2 - SHIN ** 2) / (2 * THIGH * SHIN), -1, 1));
    knee.rotation = axisAngle([1, 0, 0], bend);
    const leg = add([0, -THIGH, 0], rotate(knee.rotation, [0, -SHIN, 0]));
    thigh.rotation = multiplyQuats(aim(rotate(thigh.rotation, leg), target), thigh.rotation);

    if (!isSolved(`${mark}つま先IK`, `${mark}足首`)) continue;
    const toToe = sub(fromHip('つま先IK'), rotate(thigh.rotation, leg));
    const wanted = rotate(conjugate(multiplyQuats(thigh.rotation, knee.rotation)), toToe);
    ankle.rotation = multiplyQuats(aim(rotate(ankle.rotation, TOE), wanted), ankle.rotation);
  }
  return locals;
}

const aim = (from: Vec3, to: Vec3): Quat =>
  length(to) > 1e-9 ? rotationBetween(normalize(from), normalize(to)) : [0, 0, 0, 1];
