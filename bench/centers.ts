// The same avatar with and without a center, since three-vrm's time depends on that more than on anything else.
import { openDocument } from '../src/vrm/document.ts';
import { setCenter } from '../src/vrm/edits/springs.ts';
import { pathToRoot } from '../src/vrm/skeleton.ts';
import { exported } from '../test/support/tuned-avatars.ts';

/** The center is the topmost node above the hips, as VRoid Studio sets it. */
export function withCenter(bytes: Uint8Array, hasCenter: boolean): Uint8Array {
  const doc = openDocument(bytes);
  const { skeleton, springs } = doc.rig;
  const top = pathToRoot(skeleton, skeleton.humanBones.get('hips') ?? -1).at(-1) ?? -1;
  return exported(setCenter(doc, springs, hasCenter ? top : -1));
}
