import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { select } from '../state/editor.ts';
import type { Model } from './model.ts';
import { currentFrame } from './overlays/frame.ts';
import { pick } from './pick.ts';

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
        const { left, top } = canvas.getBoundingClientRect();
        const id = pick({ ...get(), x: event.x - left, y: event.y - top }, frame, model);
        select(id ? [id] : [], event.shiftKey || event.ctrlKey || event.metaKey);
      },
      stop,
    );
    return () => stop.abort();
  }, [get, model]);
}
