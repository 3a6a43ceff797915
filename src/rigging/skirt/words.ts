// Why a skirt cannot be rebuilt, for the page and the command alike.

import type { SkirtObstacle } from './index.ts';

export const OBSTACLE_WORDS: Record<SkirtObstacle, string> = {
  noSkirt: 'No swinging cloth hangs round the legs, so there is no skirt to rebuild.',
  noRoom:
    'The skirt is not rebuilt, as the app has no room for eight chains. Delete some springs, or choose another app.',
  gltf: 'The skirt is not rebuilt, as its weights lie outside the file, as in a .gltf. Export the avatar as one .vrm.',
  compressed:
    'The skirt is not rebuilt, as its mesh is compressed with Draco or meshopt. Export it without compression.',
  unskinned:
    'The skirt is not rebuilt, as a piece of it hangs from a bone with no skin weights. Skin that piece to the armature.',
  shared: 'The skirt is not rebuilt, as another mesh shares its weights. Make the mesh single-user, and export again.',
  posed:
    'The skirt is not rebuilt, as it was bound in another pose than the file rests in. Apply the pose as the rest pose, and export again.',
};
