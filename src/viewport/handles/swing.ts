import { bodyOf } from '../../sim/body.ts';
import { adjustSwing, useSwing } from '../../state/make-swing.ts';
import {
  add,
  invert,
  multiply,
  multiplyScalar,
  roundToFloat,
  transformPoint,
  transformVector,
  type Vec3,
} from '../../util/math.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import type { Frame } from '../overlays/frame.ts';
import type { Handle } from './handle.ts';

/** The two ends of the mesh that is being given bones. They ride on the body, so they stay under the pointer as it swings. */
export function swingHandles({ rig, display }: Frame): Handle[] {
  const { picked, rig: made } = useSwing.getState();
  const node = rig.skeleton.humanBones.get(made?.bone ?? '');
  if (!made?.shape || node === undefined) return [];
  const { toFile, headMetre } = bodyOf(rig);
  const toWorld = multiply(multiply(display.matrix(node), invert(restWorld(rig.skeleton)[node])), toFile);
  const shape = { ...made.shape, ...picked };
  return (['root', 'tip'] as const).map((end) => ({
    name: end === 'root' ? 'attached' : 'ends',
    look: end === 'root' ? 'ring' : 'turn',
    at: transformPoint(toWorld, multiplyScalar(shape[end], headMetre)),
    adjust(shift) {
      const place = add(shape[end], multiplyScalar(transformVector(invert(toWorld), shift), 1 / headMetre));
      adjustSwing({ [end]: place.map(roundToFloat) as Vec3 }, useSwing.getState().picked !== picked);
    },
  }));
}
