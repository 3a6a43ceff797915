// What the measure has to say, for the page and the command alike.
import type { Advice } from './rows.ts';

export const LIMIT_WORDS = {
  noCloth: 'No part of the mesh swings, so nothing can clip.',
  noBody: 'All of the mesh swings, so there is no body for it to go into.',
  partial:
    'Clipping is not measured, as the mesh or the cut-out texture of {names} cannot be read. Open the avatar with the files that it names, or export it again with PNG textures.',
} as const;

export const ADVICE_WORDS: Record<Advice, string> = {
  fold: 'A thigh that is raised this far leaves the skirt no room against the belly.',
  guarded: 'Its guards do not hold it in this pose, and the fix found no better ones.',
  longBones: 'Colliders push only the ends of its long bones. Select it in the app, and press More bones.',
  root: 'This is near the root, which no collider can move. Model it further from the body.',
  sleeve: 'A lowered arm presses it against the body. Hold the arms further out in your app, or narrow the sleeve.',
  motion: 'Quick motion throws it past the colliders. More stiffness would calm it, at the cost of some swing.',
};
