import type { EditorState } from '../editor.ts';
import type { MessageKey } from '../messages/index.ts';

/** One thing that the user can do. Buttons, menus and keys all come from these. */
export interface Action {
  label: MessageKey;
  /** Such as `Mod+Shift+Z`, where `Mod` is Ctrl, or Cmd on a Mac. The first is the one shown. */
  keys?: string[];
  /** Without this, the action needs an open document. */
  enabled?(state: EditorState): boolean;
  run(): void;
}

export const isEnabled = (action: Action, state: EditorState) => action.enabled?.(state) ?? !!state.doc;
