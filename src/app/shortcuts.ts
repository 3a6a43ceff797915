import { isComposing } from '../panels/controls/ime.ts';
import { isEnabled } from '../state/actions/action.ts';
import { ACTIONS } from '../state/actions/index.ts';
import { useEditor } from '../state/editor.ts';

const PUNCTUATION: Record<string, string> = { Comma: ',', Period: '.' };

/** What the key in this place types on a US keyboard, among the keys that shortcuts use. */
function usKeyOf({ code, shiftKey }: KeyboardEvent): string | undefined {
  if (/^Key[A-Z]$/.test(code)) return code[3];
  if (shiftKey) return code === 'Slash' ? '?' : undefined;
  return /^Digit\d$/.test(code) ? code[5] : PUNCTUATION[code];
}

/** A key with the event's modifiers, as the action table spells it. */
function spelt(event: KeyboardEvent, typed: string): string {
  const isLetter = /^[a-z]$/i.test(typed);
  const key = typed === ' ' ? 'Space' : isLetter ? typed.toUpperCase() : typed;
  const shifted = event.shiftKey && (isLetter || key.length > 1);
  return `${event.ctrlKey || event.metaKey ? 'Mod+' : ''}${event.altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${key}`;
}

/**
 * What was typed comes first, so that Z is Z on any Latin layout. A key that types no Latin letter, as on a Cyrillic
 * layout or with Alt on a Mac, also counts by its place. Dvorak's Ctrl+; does not, though it lies on Z.
 */
function keysOf(event: KeyboardEvent): string[] {
  // A browser's autofill sends key events with no key.
  const { key = '', ctrlKey, metaKey } = event;
  const isOwn = /^[a-z]$/i.test(key) || (/^[ -~]$/.test(key) && (ctrlKey || metaKey));
  const byPlace = isOwn ? undefined : usKeyOf(event);
  return (byPlace ? [key, byPlace] : [key]).map((typed) => spelt(event, typed));
}

const actionFor = (key: string) => Object.values(ACTIONS).find(({ keys }) => keys?.includes(key));

/** Whether the focused element needs this key for itself. */
function belongsToFocus(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof HTMLElement) || /^Mod\+(Shift\+)?[OSKE]$/.test(key)) return false;
  // A dialog or a menu has the keys from the moment that it opens, which can be a frame before it has the focus.
  if (document.querySelector('[role=dialog], [role=alertdialog], [role=menu]')) return true;
  if (target.matches('input:not([type=checkbox], [type=range], [type=file]), textarea')) {
    // In a number box with no pending text, the undo and redo keys act on the document.
    return !(target.dataset.clean && /^Mod\+(Shift\+)?[YZ]$/.test(key));
  }
  if (isOnValue && ACTIONS.delete.keys?.includes(key)) return true;
  if (key === 'Mod+C' && getSelection()?.isCollapsed === false) return true;
  // In a `select`, a letter key chooses an option.
  if (target.matches('select') && reachedByKeyboard && /^(Shift\+)?\w$/.test(key)) return true;
  // Space activates a control that was focused by keyboard. After a click on a control it toggles playback.
  return key === 'Space' && target.matches('button, summary, select, input') && reachedByKeyboard;
}

let reachedByKeyboard = false;
/** Whether the last press or focus was on a value. Backspace is then meant for that, and must not delete the selection. */
let isOnValue = false;

function notePlace({ target }: Event): void {
  isOnValue = target instanceof Element && !!target.closest('.inspector, input, select') && !target.closest('.buttons');
}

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
  window.addEventListener('pointerdown', notePlace, true);
  window.addEventListener('focusin', notePlace, true);
  window.addEventListener(
    'keyup',
    (event) => event.key === ' ' && !belongsToFocus(event.target, 'Space') && event.preventDefault(),
  );
  window.addEventListener(
    'keydown',
    (event) => {
      const key = keysOf(event).find(actionFor) ?? '';
      if (event.key === 'Tab') reachedByKeyboard = true;
      const action = actionFor(key);
      if (!action || isComposing(event) || belongsToFocus(event.target, key)) return;
      event.preventDefault();
      event.stopPropagation();
      if ((event.repeat && !action.repeats) || !isEnabled(action, useEditor.getState())) return;
      action.run();
      if (action.release) whenLetGo(event.code, action.release);
    },
    true,
  );
}
