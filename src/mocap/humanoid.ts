// The figure that every motion is put on: a true T-pose that faces +Z, and a pose of it.

import { add, type Quat, type Vec3 } from '../util/math.ts';
import { isBone } from '../vrm/humanoid.ts';

export const FINGERS = ['Thumb', 'Index', 'Middle', 'Ring', 'Little'] as const;

export const fingerBones = (side: string, finger: string) =>
  (finger === 'Thumb' ? ['Metacarpal', 'Proximal', 'Distal'] : ['Proximal', 'Intermediate', 'Distal']).map(
    (part) => side + finger + part,
  );

/** Metres. The ankles and hip joints stand where a usual avatar's do, so that its feet reach the floor in a crouch. */
export const FIGURE = { hips: 0.9, hipJoint: 0.86, ankle: 0.1 } as const;

type Row = [name: string, parent: string, offset: Vec3];

function sideRows(side: string, x: number): Row[] {
  const halfLeg: Vec3 = [0, (FIGURE.ankle - FIGURE.hipJoint) / 2, 0];
  return [
    [`${side}UpperLeg`, 'hips', [0.08 * x, FIGURE.hipJoint - FIGURE.hips, 0]],
    [`${side}LowerLeg`, `${side}UpperLeg`, halfLeg],
    [`${side}Foot`, `${side}LowerLeg`, halfLeg],
    [`${side}Toes`, `${side}Foot`, [0, -0.07, 0.11]],
    [`${side}Shoulder`, 'upperChest', [0.03 * x, 0.08, 0]],
    [`${side}UpperArm`, `${side}Shoulder`, [0.1 * x, 0, 0]],
    [`${side}LowerArm`, `${side}UpperArm`, [0.25 * x, 0, 0]],
    [`${side}Hand`, `${side}LowerArm`, [0.23 * x, 0, 0]],
    ...FINGERS.flatMap((finger, across) =>
      fingerBones(side, finger).map((name, i, names): Row => {
        if (finger === 'Thumb') return [name, names[i - 1] ?? `${side}Hand`, [0.022 * x, 0, 0.022]];
        return i > 0
          ? [name, names[i - 1], [0.025 * x, 0, 0]]
          : [name, `${side}Hand`, [0.08 * x, 0, 0.04 - 0.016 * across]];
      }),
    ),
  ];
}

const ROWS: Row[] = [
  ['hips', '', [0, FIGURE.hips, 0]],
  ['spine', 'hips', [0, 0.08, 0]],
  ['chest', 'spine', [0, 0.11, 0]],
  ['upperChest', 'chest', [0, 0.11, 0]],
  ['neck', 'upperChest', [0, 0.12, 0]],
  ['head', 'neck', [0, 0.07, 0]],
  ...sideRows('left', 1),
  ...sideRows('right', -1),
];

/** Parents first. The eyes and the jaw are left out, as a VRM animation does not turn them. */
export const HUMAN_BONES = ROWS.map(([name]) => name);

const ROW_OF = new Map(ROWS.map((row) => [row[0], row]));

export const isRequired = (bone: string) => isBone(bone, 'hips', 'spine', 'head', 'leg', 'arm', 'foot', 'hand');

/** The nearest bone above this one that is among `bones`. */
export function parentAmong(bones: { has(bone: string): boolean }, bone: string): string | undefined {
  const parent = ROW_OF.get(bone)?.[1];
  return !parent || bones.has(parent) ? parent || undefined : parentAmong(bones, parent);
}

export function restingPlace(bone: string | undefined): Vec3 {
  const row = ROW_OF.get(bone ?? '');
  return row ? add(restingPlace(row[1]), row[2]) : [0, 0, 0];
}

export interface HumanPose {
  /** Where the hips are, in units of their standing height. */
  hips: Vec3;
  /** Each bone's rotation from the T-pose, relative to its parent's. */
  bones: Record<string, Quat>;
}
