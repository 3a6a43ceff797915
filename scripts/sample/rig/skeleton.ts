import type { Vector3 } from 'three';
import { onSide, SIDES, type Side, vec } from '../math.ts';

/** A node in the T-pose. No node has a rest rotation, so its position in model space says everything. */
export interface Bone {
  name: string;
  parent?: string;
  position: Vector3;
}

export const ROOT: Bone = { name: 'Root', position: vec(0, 0, 0) };

export const ARM = { y: 1.14, z: -0.008, shoulder: 0.112, elbow: 0.325, wrist: 0.525 };
export const LEG = { x: 0.066, hip: 0.81, knee: 0.46, ankle: 0.085 };

/** The node name of a limb's part, such as `UpperArm_L`. */
export const limb = (part: string, side: Side): string => `${part}_${side.letter}`;

const trunk: Bone[] = [
  { name: 'Hips', parent: 'Root', position: vec(0, 0.87, 0) },
  { name: 'Spine', parent: 'Hips', position: vec(0, 0.94, 0) },
  { name: 'Chest', parent: 'Spine', position: vec(0, 1.02, 0) },
  { name: 'UpperChest', parent: 'Chest', position: vec(0, 1.09, 0) },
  { name: 'Neck', parent: 'UpperChest', position: vec(0, 1.19, -0.01) },
  { name: 'Head', parent: 'Neck', position: vec(0, 1.26, -0.008) },
];

function limbs(side: Side): (Bone & { role: string })[] {
  const bone = (part: string, parent: string, x: number, y: number, z: number) => ({
    name: limb(part, side),
    role: side.word + part,
    parent,
    position: onSide(side, [x, y, z]),
  });
  return [
    bone('Shoulder', 'UpperChest', 0.025, 1.15, ARM.z),
    bone('UpperArm', limb('Shoulder', side), ARM.shoulder, ARM.y, ARM.z),
    bone('LowerArm', limb('UpperArm', side), ARM.elbow, ARM.y, ARM.z),
    bone('Hand', limb('LowerArm', side), ARM.wrist, ARM.y, ARM.z),
    bone('UpperLeg', 'Hips', LEG.x, LEG.hip, 0),
    bone('LowerLeg', limb('UpperLeg', side), LEG.x, LEG.knee, 0),
    bone('Foot', limb('LowerLeg', side), LEG.x, LEG.ankle, -0.012),
    bone('Toes', limb('Foot', side), LEG.x, 0.025, 0.075),
  ];
}

/** The humanoid bones, parents first, each with the role that VRM gives it. */
export const HUMANOID: (Bone & { role: string })[] = [
  ...trunk.map((bone) => ({ ...bone, role: bone.name.charAt(0).toLowerCase() + bone.name.slice(1) })),
  ...SIDES.flatMap(limbs),
];

/** The point between the eyes, relative to the head bone. */
export const EYE_OFFSET = vec(0, 0.055, 0.06);
