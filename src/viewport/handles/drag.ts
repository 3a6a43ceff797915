import { Plane, Vector3 } from 'three';
import { cancel, commit, preview, useEditor } from '../../state/editor.ts';
import { mirrored } from '../../state/rigging.ts';
import { length, type Vec3 } from '../../util/math.ts';
import { type Pointer, rayOf } from '../pick.ts';
import type { EditHandle, Handle } from './handle.ts';

const FINE = 0.1;

export interface Drag {
  move(pointer: Pointer, fine: boolean): void;
  end(keep: boolean): void;
}

/** Starts a gesture. If Esc, Undo or anything else ends the gesture, the rest of the drag is ignored. */
function gestureOf({ moved }: EditHandle) {
  commit();
  preview((doc) => doc);
  const { gesture } = useEditor.getState();
  const isLive = () => useEditor.getState().gesture === gesture;
  return {
    adjust: (shift: Vec3) => isLive() && preview(mirrored((doc) => (length(shift) < 1e-9 ? doc : moved(shift, doc)))),
    end: (keep: boolean) => isLive() && (keep ? commit : cancel)(),
  };
}

export function startDrag(handle: Handle, grab: Pointer): Drag {
  const { adjust, end } = 'moved' in handle ? gestureOf(handle) : { ...handle, end() {} };
  const axis = handle.axis && new Vector3(...handle.axis);
  const facing = grab.camera.getWorldDirection(new Vector3());
  if (axis) facing.projectOnPlane(axis).normalize();
  const plane = new Plane().setFromNormalAndCoplanarPoint(facing, new Vector3(...handle.at));
  const under = (pointer: Pointer) => rayOf(pointer).ray.intersectPlane(plane, new Vector3());
  const shift = new Vector3();
  let last = under(grab);

  return {
    move(pointer, fine) {
      const point = under(pointer);
      if (!point) return;
      const step = point.clone().sub(last ?? point);
      last = point;
      shift.addScaledVector(axis ? step.projectOnVector(axis) : step, fine ? FINE : 1);
      adjust(shift.toArray());
    },
    end,
  };
}
