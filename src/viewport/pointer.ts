import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { extendsSelection, select } from '../state/editor.ts';
import { endHover, hover } from '../state/hover.ts';
import { pickMesh } from '../state/make-swing.ts';
import { useView } from '../state/view.ts';
import { indexOf } from '../vrm/rig.ts';
import type { Model } from './model.ts';
import { currentFrame } from './overlays/frame.ts';
import { hitsAt, pick, pointerAt } from './pick.ts';

/** A press that moves further than this, in pixels, is a drag. */
const CLICK_SLACK = 4;
/** Raycasting a skinned mesh is too slow for every move, so it waits until the pointer has rested this long. */
const HOVER_MILLISECONDS = 150;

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
        if (useView.getState().tool === 'swing') return pickMesh(model ? hitsAt(pointerAt(get(), event), model) : []);
        const id = pick(pointerAt(get(), event), frame, model, event.altKey);
        select(id ? [id] : [], extendsSelection(event));
      },
      stop,
    );
    canvas.addEventListener(
      'dblclick',
      (event) => {
        const frame = currentFrame();
        const id = frame && !useView.getState().tool && pick(pointerAt(get(), event), frame, model, true);
        if (id && !event.altKey && indexOf(frame.rig).joints.has(id)) select([id], extendsSelection(event));
      },
      stop,
    );
    let timer: number | undefined;
    function leave(): void {
      clearTimeout(timer);
      endHover();
    }
    canvas.addEventListener(
      'pointermove',
      (event) => {
        clearTimeout(timer);
        if (event.buttons > 0 || useView.getState().tool) return leave();
        timer = window.setTimeout(() => {
          const frame = currentFrame();
          const id = frame && pick(pointerAt(get(), event), frame, model);
          // Nearly every point of the body lies in some collider, so those light up only from their rows.
          if (id && !indexOf(frame.rig).colliders.has(id)) hover([id], 'viewport');
          else endHover();
        }, HOVER_MILLISECONDS);
      },
      stop,
    );
    canvas.addEventListener('pointerleave', leave, stop);
    canvas.addEventListener('pointerdown', leave, stop);
    return () => {
      leave();
      stop.abort();
    };
  }, [get, model]);
}
