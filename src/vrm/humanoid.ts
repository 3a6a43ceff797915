// The classes of humanoid bones, by their 1.0 names.

const CLASSES = {
  head: /^head$/,
  eye: /Eye$/,
  jaw: /^jaw$/,
  neck: /^neck$/,
  shoulder: /Shoulder$/,
  chest: /^(chest|upperChest)$/,
  spine: /^spine$/,
  hips: /^hips$/,
  upperArm: /UpperArm$/,
  forearm: /LowerArm$/,
  hand: /Hand$/,
  finger: /Thumb|Index|Middle|Ring|Little/,
  thigh: /UpperLeg$/,
  shin: /LowerLeg$/,
  foot: /Foot$/,
  toes: /Toes$/,
  /** Without the hand, or the foot. */
  arm: /Arm$/,
  leg: /Leg$/,
  /** From the hips up to the neck. */
  trunk: /^(hips|spine|chest|upperChest|neck)$/,
};

export type BoneClass = keyof typeof CLASSES;

/** Whether a bone is of one of these classes. */
export const isBone = (bone: string | undefined, ...classes: BoneClass[]) =>
  classes.some((each) => CLASSES[each].test(bone ?? ''));

export const isOnArm = (bone: string | undefined) => isBone(bone, 'arm', 'hand', 'finger');

/** A skirt hangs from one of these. */
export const isLow = (bone: string | undefined) => isBone(bone, 'hips', 'spine', 'leg');

/** A bust hangs from one of these. */
export const isOnChest = (bone: string | undefined) => isBone(bone, 'spine', 'chest', 'shoulder');

/** Fingers, toes, eyes and the jaw count as part of the bone that they hang from. */
export const isSmallBone = (bone: string) => isBone(bone, 'finger', 'eye', 'jaw', 'toes');

/** The hand for a finger, the head for an eye or the jaw, and otherwise the bone itself. */
export const mainBoneOf = (bone: string) =>
  isBone(bone, 'finger') ? bone.replace(/[A-Z].*/, 'Hand') : isBone(bone, 'eye', 'jaw') ? 'head' : bone;

/** The bone at the far end of an arm or leg bone. */
export const nextOnLimb = (bone: string) =>
  isBone(bone, 'arm', 'leg')
    ? bone.replace('LowerLeg', 'Foot').replace('LowerArm', 'Hand').replace('Upper', 'Lower')
    : undefined;
