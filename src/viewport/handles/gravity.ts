import { setAllValues } from '../../rigging/adjust.ts';
import { effectiveValues } from '../../sim/runtimes.ts';
import { directionOf } from '../../state/directions.ts';
import { selectionIn } from '../../state/selection.ts';
import { add, length, multiplyScalar, normalize, type Vec3 } from '../../util/math.ts';
import { rootOf } from '../../vrm/rig.ts';
import type { Frame } from '../overlays/frame.ts';
import { type CameraView, type EditHandle, rolled } from './handle.ts';

/** Pixels. */
const REACH = 90;

/** An arrow from the first selected chain's root, which aims the gravity of all that is selected. A named direction needs none. */
export function gravityHandle({ rig, view, selection, display, plan }: Frame, sight: CameraView): EditHandle[] {
  const { chains, settings } = selection;
  if (settings.length === 0 || view.isBare) return [];
  const { gravityDir } = effectiveValues(settings[0].values, plan.runtime);
  if (!view.aimsGravity && directionOf(rig, gravityDir)) return [];
  const from = display.position(rootOf(chains.find(({ joints }) => joints.length > 0) ?? chains[0]));
  const direction: Vec3 = length(gravityDir) > 0 ? normalize(gravityDir) : [0, -1, 0];
  const at = add(from, multiplyScalar(direction, REACH * sight.pixelAt(from)));
  const moved: EditHandle['moved'] = (shift, doc) =>
    setAllValues(doc, selectionIn(doc.rig).settings, {
      gravityDir: rolled(sight, from, at, shift).map((value) => Number(value.toFixed(3)) + 0) as Vec3,
    });
  return [{ name: 'gravity', look: 'turn', from, at, moved }];
}
