import { type ChangeEvent, type KeyboardEvent, useRef, useState } from 'react';
import { commit, holdTyped } from '../../state/editor.ts';
import { isComposing } from './ime.ts';
import { leaveBox } from './leave-box.ts';

/** The text in a box until it is entered: by Enter, by leaving the box, or by anything else that ends a gesture. */
export function useTyping(onEnter: (text: string) => void) {
  const [typed, setTyped] = useState<string>();
  const enter = useRef(onEnter);
  enter.current = onEnter;
  function drop(): void {
    setTyped(undefined);
    holdTyped(undefined);
  }
  const props = {
    autoComplete: 'off',
    'data-clean': typed === undefined || undefined,
    onChange({ target: { value } }: ChangeEvent<HTMLInputElement>) {
      setTyped(value);
      holdTyped(() => {
        setTyped(undefined);
        enter.current(value);
      });
    },
    onBlur: leaveBox,
    onKeyDown({ key, nativeEvent }: KeyboardEvent) {
      if (isComposing(nativeEvent)) return;
      if (key === 'Enter') commit();
      else if (key === 'Escape') drop();
    },
  };
  return { typed, drop, props };
}
