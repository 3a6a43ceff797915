// Finds the node that carries a collider or stands for a center, where the preset's own bone is not in the file.

import { drivingJoints } from '../measure/driving-joints.ts';
import { distance, sub, type Vec3 } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import type { Preset, PresetBone } from './format.ts';
import type { BoneMatch } from './match-bones.ts';
import { restingPlace } from './space.ts';

/** Metres. Two bones of different names are the same only if they rest this near. */
const SAME_PLACE = 0.002;

export interface Carrier {
  node: number;
  /** From that node to the preset's bone, in body space. */
  shift: Vec3;
  /** Whether a humanoid bone lies between the two, so that they do not move alike. */
  skipsJoint: boolean;
}

/** A bone that does not swing moves with its parent, so the nearest bone above that matches can stand for it. */
export function carriersIn(rig: Rig, preset: Preset, bones: BoneMatch): (id: string) => Carrier | undefined {
  const swinging = new Set(preset.springs.flatMap((spring) => spring.bones));

  /** An empty node has a sibling or a strand near it, which the match may have taken it for. */
  function isMistaken({ id, name = id, humanoid, parent, position }: PresetBone, node: number): boolean {
    const above = bones.nodeOf(parent);
    if (humanoid || swinging.has(id) || bones.roleOf(id) || name === rig.skeleton.nodes[node].name) return false;
    if (parent === undefined || above === undefined) return false;
    const [before, now] = [
      sub(position, bones.boneOf(parent).position),
      sub(restingPlace(rig, node), restingPlace(rig, above)),
    ];
    return drivingJoints(rig)[node] !== drivingJoints(rig)[above] || distance(before, now) > SAME_PLACE;
  }

  return (id) => {
    const own = bones.boneOf(id);
    let skipsJoint = false;
    for (let bone = own; ; bone = bones.boneOf(bone.parent)) {
      const node = bones.nodeOf(bone.id);
      if (node !== undefined && !isMistaken(bone, node))
        return { node, shift: sub(own.position, bone.position), skipsJoint };
      if (bone.parent === undefined || (swinging.has(bone.id) && !bones.roleOf(bone.id))) return undefined;
      skipsJoint ||= !!bone.humanoid;
    }
  };
}
