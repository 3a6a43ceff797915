import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { select } from '../state/editor.ts';
import { indexOf } from '../vrm/rig.ts';
import type { Model } from './model.ts';
import { currentFrame } from './overlays/frame.ts';
import { extendsSelection, pick, pointerAt } from './pick.ts';

/** A press that moves further than this, in pixels, is a drag. */
const CLICK_SLACK = 4;

export function usePointer(model: Model | undefined): void {
  const get = useThree((state) => state.get);
  useEffect(() => {
    const canvas = get().gl.domElement;
    const stop = new AbortController();
    let down: PointerEvent | undefined;
    canvas.addEventListener('pointerdown', (event) => (down = event), stop);
    window.addEventListener(
      'pointerup',
      (event) => {
        const start = down;
        down = undefined;
        const frame = currentFrame();
        if (!frame || start?.button !== 0 || Math.hypot(event.x - start.x, event.y - start.y) > CLICK_SLACK) return;
        const id = pick(pointerAt(get(), event), frame, model, event.altKey);
        select(id ? [id] : [], extendsSelection(event));
      },
      stop,
    );
    canvas.addEventListener(
      'dblclick',
      (event) => {
        const frame = currentFrame();
        const id = frame && pick(pointerAt(get(), event), frame, model, true);
        if (id && !event.altKey && indexOf(frame.rig).joints.has(id)) select([id], extendsSelection(event));
      },
      stop,
    );
    return () => stop.abort();
  }, [get, model]);
}
