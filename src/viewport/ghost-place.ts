import { bodyOf } from '../sim/body.ts';
import { useCompare } from '../state/compare.ts';
import { useScenario } from '../state/scenario.ts';
import { useView, type ViewSide } from '../state/view.ts';
import type { Vec3 } from '../util/math.ts';
import { multiplyScalar, transformVector } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';

/** Hip heights between the two figures. A close view leaves the arms out, so the figures may stand nearer. */
const SPACING = { head: 0.45, upperBody: 0.8, usual: 1, armsLevel: 1.7 };
/** A figure with short legs is wider than they say. It takes so many times its trunk's height for a hip height. */
const STOUT = 1.5;
/** The viewer's left from each side, in body space. */
const LEFT: Record<ViewSide, Vec3> = { front: [-1, 0, 0], side: [0, 0, 1], back: [1, 0, 0] };

/** Where the ghost stands from the avatar, in the file's space: to its left as the last framing sees it. */
export function ghostShift(rig: Rig): Vec3 {
  if (useCompare.getState().ghost !== 'beside') return [0, 0, 0];
  const body = bodyOf(rig);
  const [hips = 0, head = 0] = ['hips', 'head'].map((bone) => body.positionOf(bone)?.[1]);
  const size = Math.max(body.size, STOUT * (head - hips));
  const { what, side = 'front' } = useView.getState().framing;
  const isWide = what === 'avatar' && side !== 'side' && useScenario.getState().motion === 'rest';
  const spacing = what === 'head' || what === 'upperBody' ? what : isWide ? 'armsLevel' : 'usual';
  return transformVector(body.toFile, multiplyScalar(LEFT[side], SPACING[spacing] * size));
}
