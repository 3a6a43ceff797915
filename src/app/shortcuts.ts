import { isEnabled } from '../state/actions/action.ts';
import { ACTIONS } from '../state/actions/index.ts';
import { useEditor } from '../state/editor.ts';

/** The key as the action table spells it. */
function keyOf(event: KeyboardEvent): string {
  // On a Mac, Alt turns a letter into a symbol.
  const typed = event.altKey && /^Key[A-Z]$/.test(event.code) ? event.code[3] : event.key;
  const isLetter = /^[a-z]$/i.test(typed);
  const key = typed === ' ' ? 'Space' : isLetter ? typed.toUpperCase() : typed;
  const shifted = event.shiftKey && (isLetter || key.length > 1);
  return `${event.ctrlKey || event.metaKey ? 'Mod+' : ''}${event.altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${key}`;
}

/** Whether the focused element needs this key for itself. */
function belongsToFocus(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof HTMLElement) || /^Mod\+(Shift\+)?[OSKE]$/.test(key)) return false;
  if (target.closest('[role=dialog], [role=alertdialog], [role=menu]')) return true;
  if (target.matches('input:not([type=checkbox], [type=range], [type=file]), textarea')) {
    // In a number box with no pending text, the undo and redo keys act on the document.
    return !(target.dataset.clean && /^Mod\+(Shift\+)?[YZ]$/.test(key));
  }
  if (key === 'Mod+C' && getSelection()?.isCollapsed === false) return true;
  // In a `select`, a letter key chooses an option.
  if (target.matches('select') && reachedByKeyboard && /^(Shift\+)?\w$/.test(key)) return true;
  // Space activates a control that was focused by keyboard. After a click on a control it toggles playback.
  return key === 'Space' && target.matches('button, summary, select, input') && reachedByKeyboard;
}

let reachedByKeyboard = false;

function whenLetGo(code: string, release: () => void): void {
  const stop = new AbortController();
  stop.signal.addEventListener('abort', release);
  window.addEventListener('keyup', (event) => event.code === code && stop.abort(), {
    signal: stop.signal,
    capture: true,
  });
  window.addEventListener('blur', () => stop.abort(), stop);
}

export function listenForShortcuts(): void {
  window.addEventListener('pointerdown', () => (reachedByKeyboard = false), true);
  window.addEventListener(
    'keyup',
    (event) => event.key === ' ' && !belongsToFocus(event.target, 'Space') && event.preventDefault(),
  );
  window.addEventListener(
    'keydown',
    (event) => {
      const key = keyOf(event);
      if (event.key === 'Tab') reachedByKeyboard = true;
      const action = Object.values(ACTIONS).find(({ keys }) => keys?.includes(key));
      if (!action || event.isComposing || belongsToFocus(event.target, key)) return;
      event.preventDefault();
      event.stopPropagation();
      // Commits a number that is still being typed, so that Export includes it.
      if (event.target instanceof HTMLInputElement && /^Mod\+(Shift\+)?[SE]$/.test(key)) event.target.blur();
      // Ignores key repeat, which would add many colliders or make a toggle flicker.
      if (event.repeat && action !== ACTIONS.undo && action !== ACTIONS.redo) return;
      if (!isEnabled(action, useEditor.getState()) || (event.repeat && action.release)) return;
      action.run();
      if (action.release) whenLetGo(event.code, action.release);
    },
    true,
  );
}
