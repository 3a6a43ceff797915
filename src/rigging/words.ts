// Why mesh cannot be given new bones, for the page and the command alike.

import type { SkirtObstacle } from './skirt/index.ts';
import type { StrandObstacle } from './strand/index.ts';

export type Obstacle = SkirtObstacle | StrandObstacle;

export const OBSTACLE_WORDS: Record<Obstacle, string> = {
  noSkirt: 'No cloth hangs round the legs, so there is no skirt to rebuild.',
  noRoom:
    'The skirt is not rebuilt, as the app has no room for eight chains. Delete some springs, or choose another app.',
  onBody: 'That is the body, or lies close on it, so it stays still. Click something that hangs or stands free.',
  tooSmall: 'That is too small to be seen to swing. Add the pieces beside it, or drag its two ends further apart.',
  apart: 'That piece lies apart from the others, and needs bones of its own. Press Done, and then pick it.',
  gltf: 'No bones are added, as the weights lie outside the file, as in a .gltf. Export the avatar as one .vrm.',
  compressed: 'No bones are added, as the mesh is compressed with Draco or meshopt. Export it without compression.',
  unskinned: 'No bones are added, as a piece hangs from a bone with no skin weights. Skin that piece to the armature.',
  shared: 'No bones are added, as another mesh shares these weights. Make the mesh single-user, and export again.',
  posed:
    'No bones are added, as the mesh was bound in another pose than the file rests in. Apply the pose as the rest pose, and export again.',
};
