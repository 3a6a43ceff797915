import { OrbitControls } from '@react-three/drei';
import { useThree } from '@react-three/fiber';
import { type ComponentRef, useLayoutEffect, useRef } from 'react';
import { Box3, type PerspectiveCamera, Vector3 } from 'three';
import { bodyOf } from '../sim/body.ts';
import { useCompare } from '../state/compare.ts';
import { useScenario } from '../state/scenario.ts';
import { type Framing, useView } from '../state/view.ts';
import { aim, regionBox, selectionBox, spotSide, towardsViewer } from './framing.ts';
import { ghostShift } from './ghost-place.ts';
import type { Model } from './model.ts';
import { currentFrame } from './overlays/frame.ts';

/** Pixels of the viewport's width that its two toolbars take. */
const TOOLBARS = 110;

export function CameraRig({ model }: { model: Model }) {
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  /** Whether the user has moved the camera since it was last framed. It is then left where they put it. */
  const isMoved = useRef(false);
  const isHeld = useRef(false);
  const get = useThree((state) => state.get);

  // Before the first frame is drawn, which would otherwise be seen from wherever the camera was.
  useLayoutEffect(() => {
    function show({ what, side }: Framing): void {
      const frame = currentFrame();
      if (!frame || !controls.current) return;
      const { target } = controls.current;
      const camera = get().camera as PerspectiveCamera;
      const { size } = bodyOf(frame.rig);
      const isRegion = what !== 'selection' && what !== 'spot';
      const chosen = isRegion ? new Box3() : selectionBox(frame);
      const box = chosen.isEmpty()
        ? regionBox(
            isRegion ? what : 'avatar',
            frame,
            model,
            useCompare.getState().ghost === 'beside' ? 'stays' : undefined,
          )
        : chosen.expandByScalar((what === 'spot' ? 0.25 : 0.08) * size);
      if (chosen.isEmpty()) box.union(box.clone().translate(new Vector3(...ghostShift(frame.rig))));
      const toCamera =
        what === 'spot'
          ? (spotSide(frame) ?? towardsViewer(frame.rig, 'front'))
          : side
            ? towardsViewer(frame.rig, side)
            : camera.position.clone().sub(target);
      const { width, height } = get().size;
      const aspect = Math.max(width - TOOLBARS, width / 2) / height || 1;
      aim(camera, box, toCamera, aspect, size);
      box.getCenter(target);
      controls.current.maxDistance = camera.far / 2;
      controls.current.minDistance = 2 * camera.near;
      controls.current.update();
      isMoved.current = false;
      get().invalidate();
    }
    show({ what: 'avatar', side: 'front' });
    const stops = [
      useView.subscribe(({ framing }, before) => framing !== before.framing && show(framing)),
      useCompare.subscribe(({ ghost }, before) => {
        if ((ghost === 'beside') !== (before.ghost === 'beside'))
          useView.setState({ framing: { what: 'avatar', side: 'front' } });
      }),
      // Another motion may need more room.
      useScenario.subscribe(({ motion }, before) => {
        const { framing } = useView.getState();
        if (motion !== before.motion && framing.what === 'avatar' && !isMoved.current) show(framing);
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [model, get]);

  return (
    <OrbitControls
      ref={controls}
      makeDefault
      enableDamping={false}
      zoomToCursor
      onStart={() => (isHeld.current = true)}
      onChange={() => (isMoved.current ||= isHeld.current)}
      onEnd={() => (isHeld.current = false)}
    />
  );
}
