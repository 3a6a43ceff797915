// Handles are buttons over the canvas, so a press on one neither orbits nor picks. React renders when the set of them
// changes, and each frame only moves them.

import { addAfterEffect, type RootState } from '@react-three/fiber';
import { type KeyboardEvent, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { t } from '../../i18n/index.ts';
import { currentFrame } from '../overlays/frame.ts';
import { pointerAt, toScreen } from '../pick.ts';
import { colliderHandles } from './colliders.ts';
import { type Drag, startDrag } from './drag.ts';
import { gravityHandle } from './gravity.ts';
import { cameraViewOf, type Handle } from './handle.ts';
import { jointHandles } from './joints.ts';
import { swingHandles } from './swing.ts';

/** Pixels. An arrow shorter than this points at the viewer, and a drag along it would leap. */
const SHORTEST_ARROW = 22;
const NUDGE = 4;
const ARROW_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function currentHandles({ camera, size }: RootState): Handle[] {
  const frame = currentFrame();
  const sight = cameraViewOf(camera, size.height);
  if (frame?.view.tool === 'swing') return swingHandles(frame);
  return frame ? [...colliderHandles(frame, sight), ...jointHandles(frame, sight), ...gravityHandle(frame, sight)] : [];
}

function place(element: HTMLElement, { at, from = at, look }: Handle, three: RootState): void {
  const [x, y] = toScreen(three, at);
  const [startX, startY] = toScreen(three, from);
  const stem = Math.hypot(x - startX, y - startY);
  const isHeld = element.querySelector(':active');
  element.hidden = !Number.isFinite(stem) || (look === 'arrow' && stem < SHORTEST_ARROW && !isHeld);
  element.style.transform = `translate(${x}px, ${y}px) rotate(${Math.atan2(y - startY, x - startX)}rad)`;
  element.style.setProperty('--stem', `${stem}px`);
}

export function Handles({ get }: { get(): RootState }) {
  const layer = useRef<HTMLDivElement>(null);
  const drag = useRef<Drag>(undefined);
  const [listed, setListed] = useState<Pick<Handle, 'name' | 'look'>[]>([]);

  useLayoutEffect(() => {
    function update(list: (handles: Handle[]) => void): void {
      const handles = currentHandles(get());
      if (handles.length !== listed.length || handles.some(({ name }, i) => name !== listed[i].name)) list(handles);
      else for (const [i, handle] of handles.entries()) place(layer.current?.children[i] as HTMLElement, handle, get());
    }
    update(setListed);
    // Flushed, so that new handles appear in the same frame as the selection's highlight.
    return addAfterEffect(() => update((handles) => flushSync(() => setListed(handles))));
  }, [get, listed]);

  // Listens on the window, since a handle's button may unmount during a drag.
  useEffect(() => {
    const stop = new AbortController();
    const end = (keep: boolean) => () => {
      drag.current?.end(keep);
      drag.current = undefined;
    };
    window.addEventListener(
      'pointermove',
      (event) => drag.current?.move(pointerAt(get(), event), event.shiftKey),
      stop,
    );
    window.addEventListener('pointerup', end(true), stop);
    window.addEventListener('pointercancel', end(false), stop);
    return () => {
      stop.abort();
      end(false)();
    };
  }, [get]);

  const find = (name: string) => currentHandles(get()).find((handle) => handle.name === name);

  function nudge(name: string, { key, shiftKey }: KeyboardEvent): void {
    const handle = find(name);
    if (!handle || !ARROW_KEYS[key] || drag.current) return;
    const [x, y] = toScreen(get(), handle.at);
    const [right, down] = ARROW_KEYS[key];
    const { move, end } = startDrag(handle, { ...get(), x, y });
    move({ ...get(), x: x + NUDGE * right, y: y + NUDGE * down }, shiftKey);
    end(true);
  }

  return (
    <div className="handles" ref={layer}>
      {listed.map(({ name, look }) => (
        <div key={name} className="handle" data-look={look} data-name={name}>
          <button
            type="button"
            aria-label={t(`handle.${name}`)}
            title={t('handle.tip', { name: t(`handle.${name}`) })}
            onKeyDown={(event) => nudge(name, event)}
            onWheel={({ nativeEvent }) => get().gl.domElement.dispatchEvent(new WheelEvent('wheel', nativeEvent))}
            onPointerDown={(event) => {
              // Moving the focus commits a number that is still being typed, before the handle reads it.
              event.currentTarget.focus();
              const handle = event.button === 0 && find(name);
              if (!handle) return;
              event.currentTarget.setPointerCapture(event.pointerId);
              drag.current = startDrag(handle, pointerAt(get(), event));
            }}
          />
        </div>
      ))}
    </div>
  );
}
