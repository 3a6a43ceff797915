// A part of the body that the humanoid does not name stays still, so clipping against it cannot show.
import type { Rig } from '../vrm/rig.ts';

const MOVED = [
  'hips',
  'spine',
  'head',
  ...['UpperLeg', 'LowerLeg', 'UpperArm'].flatMap((bone) => [`left${bone}`, `right${bone}`]),
];

export const unmovedBones = ({ skeleton }: Rig) => MOVED.filter((bone) => !skeleton.humanBones.has(bone));

/** A line for the user, or none. */
export function unmovedRemark(rig: Rig): string[] {
  const bones = unmovedBones(rig);
  if (bones.length === 0) return [];
  const cause = bones.includes('hips')
    ? 'This file has no humanoid hips, so it was only shaken and turned as a whole.'
    : `The humanoid lacks ${bones.join(', ')}, which stayed still.`;
  return [`${cause} What would clip as the limbs move is not measured. Assign the bones in your modelling tool.`];
}
