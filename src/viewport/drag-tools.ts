// The drag tools: moving the avatar, pulling a strand, and rotating a bone into a test pose.

import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { Plane, Vector3 } from 'three';
import { drivingJoints } from '../measure/driving-joints.ts';
import { bodyOf } from '../sim/body.ts';
import { releaseDrag, setDragTarget } from '../state/drag-input.ts';
import { setPlaying, usePlayback } from '../state/playback.ts';
import { useScenario } from '../state/scenario.ts';
import { useView } from '../state/view.ts';
import type { Vec3 } from '../util/math.ts';
import {
  add,
  IDENTITY_QUAT,
  invert,
  multiplyQuats,
  normalize,
  rotationBetween,
  sub,
  transformPoint,
} from '../util/math.ts';
import { mainBoneOf } from '../vrm/humanoid.ts';
import { bodyBones } from '../vrm/skeleton.ts';
import { displayedTail } from './displayed.ts';
import type { Model } from './model.ts';
import type { Frame } from './overlays/frame.ts';
import { currentFrame } from './overlays/frame.ts';
import type { Pointer } from './pick.ts';
import { jointAt, meshAt, pointerAt, rayOf } from './pick.ts';

/** Called with the pointer's world offset since the press. */
type Touch = (shift: Vec3, event: PointerEvent) => void;

/** The point under the pointer, and the node that moves it: of the mesh, or else of a joint. */
function hitAt(pointer: Pointer, frame: Frame, model: Model | undefined): { point: Vec3; node: number } | undefined {
  const joint = jointAt(pointer, frame, Infinity)?.joint;
  return (
    (model && meshAt(pointer, frame, model)) ??
    (joint && { point: frame.display.position(joint.node), node: joint.node })
  );
}

function grab({ rig, display }: Frame, node: number): Touch {
  const joint = drivingJoints(rig)[node]?.joint;
  const tail = joint && displayedTail(rig, joint, display);
  if (!usePlayback.getState().playing) setPlaying(true);
  return (shift, { shiftKey }) => {
    if (joint && tail) setDragTarget({ pull: { node: joint.node, point: add(tail, shift) } });
    else setDragTarget(shiftKey && bodyOf(rig).isHumanoid ? { hips: shift } : { carried: shift });
  };
}

/** Turns the body bone so that the point that was pressed follows the pointer. */
function turn({ rig, display }: Frame, node: number, point: Vec3): Touch | undefined {
  const bone = rig.skeleton.humanBones.get(mainBoneOf(bodyBones(rig.skeleton)[node] ?? ''));
  if (bone === undefined) return undefined;
  const toBone = invert(display.matrix(bone));
  const from = normalize(transformPoint(toBone, point));
  const { turns: all } = useScenario.getState();
  const before = all.find(([turned]) => turned === bone)?.[1] ?? IDENTITY_QUAT;
  return (shift) => {
    const now = multiplyQuats(before, rotationBetween(from, normalize(transformPoint(toBone, add(point, shift)))));
    useScenario.setState({ turns: [...all.filter(([turned]) => turned !== bone), [bone, now]] });
  };
}

/** A press on the avatar is captured before the orbit controls get it. A press beside the avatar still orbits. */
export function useDragTools(model: Model | undefined): void {
  const get = useThree((state) => state.get);
  const tool = useView((state) => state.tool);
  useEffect(() => {
    if (tool !== 'grab' && tool !== 'pose') return;
    const canvas = get().gl.domElement;
    const stop = new AbortController();
    let move: ((event: PointerEvent) => void) | undefined;

    function press(event: PointerEvent): void {
      const frame = currentFrame();
      const pointer = pointerAt(get(), event);
      const hit = event.target === canvas && event.button === 0 && frame && hitAt(pointer, frame, model);
      const touch = hit && (tool === 'grab' ? grab(frame, hit.node) : turn(frame, hit.node, hit.point));
      if (!hit || !touch) return;
      event.stopPropagation();
      const plane = new Plane().setFromNormalAndCoplanarPoint(
        pointer.camera.getWorldDirection(new Vector3()),
        new Vector3(...hit.point),
      );
      move = (moved) => {
        const under = rayOf(pointerAt(get(), moved)).ray.intersectPlane(plane, new Vector3());
        if (under) touch(sub(under.toArray(), hit.point), moved);
      };
    }

    function release(): void {
      move = undefined;
      releaseDrag();
    }

    window.addEventListener('pointerdown', press, { signal: stop.signal, capture: true });
    window.addEventListener('pointermove', (event) => move?.(event), stop);
    for (const type of ['pointerup', 'pointercancel', 'blur']) window.addEventListener(type, release, stop);
    canvas.style.cursor = 'grab';
    return () => {
      stop.abort();
      release();
      canvas.style.cursor = '';
    };
  }, [get, model, tool]);
}
