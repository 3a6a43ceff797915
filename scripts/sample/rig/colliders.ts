import type { Vector3 } from 'three';
import { onSide, SIDES, vec } from '../math.ts';
import { ARM, LEG, limb } from './skeleton.ts';

/** A sphere, or a capsule if it has a `tail`. Points are in model space. */
export interface Collider {
  group: ColliderGroup;
  bone: string;
  radius: number;
  head: Vector3;
  tail?: Vector3;
}

export const COLLIDER_GROUPS = ['Head', 'Neck and chest', 'Arms', 'Hips', 'Legs'] as const;
export type ColliderGroup = (typeof COLLIDER_GROUPS)[number];

const capsule = (group: ColliderGroup, bone: string, radius: number, head: Vector3, tail: Vector3): Collider => ({
  group,
  bone,
  radius,
  head,
  tail,
});

export const COLLIDERS: Collider[] = [
  { group: 'Head', bone: 'Head', radius: 0.098, head: vec(0, 1.365, -0.004) },
  { group: 'Head', bone: 'Head', radius: 0.068, head: vec(0, 1.298, 0.018) },
  capsule('Neck and chest', 'Neck', 0.034, vec(0, 1.18, -0.01), vec(0, 1.25, -0.008)),
  capsule('Neck and chest', 'UpperChest', 0.05, vec(-0.07, 1.135, -0.006), vec(0.07, 1.135, -0.006)),
  capsule('Neck and chest', 'Chest', 0.077, vec(-0.035, 1.07, 0.005), vec(0.035, 1.07, 0.005)),
  capsule('Neck and chest', 'Spine', 0.068, vec(-0.025, 0.98, 0), vec(0.025, 0.98, 0)),
  ...SIDES.flatMap((side): Collider[] => {
    const along = (x: number) => onSide(side, [x, ARM.y, ARM.z]);
    return [
      capsule('Arms', limb('UpperArm', side), 0.04, along(0.135), along(ARM.elbow)),
      capsule('Arms', limb('LowerArm', side), 0.04, along(ARM.elbow), along(ARM.wrist - 0.03)),
      { group: 'Arms', bone: limb('Hand', side), radius: 0.036, head: along(ARM.wrist + 0.055) },
    ];
  }),
  capsule('Hips', 'Hips', 0.088, vec(-0.035, 0.85, -0.004), vec(0.035, 0.85, -0.004)),
  ...SIDES.flatMap((side) => {
    const down = (y: number) => onSide(side, [LEG.x, y, 0]);
    return [
      capsule('Legs', limb('UpperLeg', side), 0.066, down(0.77), down(0.62)),
      capsule('Legs', limb('UpperLeg', side), 0.054, down(0.62), down(LEG.knee + 0.02)),
      // With the thigh, this forms a trough that keeps the skirt on the lap when the leg lifts.
      capsule(
        'Legs',
        limb('UpperLeg', side),
        0.045,
        onSide(side, [0.095, 0.73, 0.025]),
        onSide(side, [0.145, 0.53, 0.03]),
      ),
      capsule('Legs', limb('LowerLeg', side), 0.046, down(LEG.knee), down(0.28)),
    ];
  }),
];
