// What a fit has to say, for the page and the command alike.
import type { Cause } from './verdict.ts';

export const LIMIT_WORDS = {
  noCloth: 'No part of the mesh swings, so nothing can clip.',
  noBody: 'All of the mesh swings, so there is no body for it to go into.',
  partial: 'Some meshes could not be read, so their clipping is not known. Export the avatar again.',
} as const;

export const OUTCOME_WORDS = {
  ...LIMIT_WORDS,
  hardlyClips: 'This hardly clips, so it is left as it is.',
  noGain: 'No colliders were found that do better in every runtime, so it is left as it is.',
} as const;

export const CAUSE_WORDS: Record<Cause, string> = {
  fewChains: 'Its chains are too far apart, and the body slips between them. Add chains in your modelling tool.',
  longBones: 'Its bones are long, and colliders push only their ends. Divide the bones in your modelling tool.',
  root: 'This is near the root, which no collider can move. Stiffen the first joint, or model it further out.',
  limb: 'A moving arm is thin enough to pass between its joints.',
  motion: 'Quick or folded poses push it past the colliders. More drag or stiffness would calm it.',
};
