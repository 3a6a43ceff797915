// Entering a box's text can move or replace the button that is being pressed. So it waits until that click has acted.

import { commit } from '../../state/editor.ts';

const ACTS_ON_CLICK = 'button, [role=button], a, summary, label, [type=checkbox]';

let isPressed = false;
let isWaiting = false;

function endPress(): void {
  isPressed = false;
  if (isWaiting) commit();
  isWaiting = false;
}

/** For a box that loses the focus. */
export function leaveBox(): void {
  if (isPressed) isWaiting = true;
  else commit();
}

export function watchPresses(): void {
  function startPress({ target, button }: MouseEvent): void {
    isPressed = button === 0 && target instanceof Element && !!target.closest(ACTS_ON_CLICK);
  }
  window.addEventListener('mousedown', startPress, true);
  // The click follows in the same task. A timer can run after the next input, so that ends the press too.
  window.addEventListener('mouseup', () => setTimeout(endPress), true);
  for (const type of ['pointerdown', 'keydown', 'dragend']) window.addEventListener(type, endPress, true);
}
