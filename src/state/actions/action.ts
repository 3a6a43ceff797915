import type { MessageKey } from '../../i18n/index.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Version } from '../../vrm/rig.ts';
import type { Edit, EditorState } from '../editor.ts';
import { edit, settledDocument } from '../editor.ts';
import { targetsIn } from '../rigging.ts';
import type { Selection } from '../selection.ts';
/** One thing that the user can do. Buttons, menus, the palette and keys all come from these. */
export interface Action {
  label: MessageKey;
  /** Such as `Mod+Shift+Z`, where `Mod` is Ctrl, or Cmd on a Mac. The first is the one shown. */
  keys?: string[];
  /** The one version that can store its result. Files of the other are not offered it. */
  version?: Version;
  /** Without this, the action needs an open document. */
  enabled?(state: EditorState): boolean;
  /** For a switch: whether it is on. */
  checked?(): boolean;
  run(): void;
  /** For a key that is held: what letting go of it does. From a menu, `run` switches it. */
  release?(): void;
}

export const isOffered = ({ version }: Action, { doc }: EditorState) => !version || version === doc?.rig.version;

export const isEnabled = (action: Action, state: EditorState) =>
  isOffered(action, state) && (action.enabled?.(state) ?? !!state.doc);

/** The test and the work of an action that edits what is selected. */
export function onTargets(
  applies: (targets: Selection, doc: VrmDocument) => boolean,
  change: (targets: Selection, doc: VrmDocument) => ReturnType<Edit>,
): Pick<Action, 'enabled' | 'run'> {
  return {
    // A gesture changes only numbers, which no test here reads.
    enabled(state) {
      const doc = settledDocument(state);
      return !!doc && applies(targetsIn(doc.rig), doc);
    },
    run: () => edit((doc) => change(targetsIn(doc.rig), doc)),
  };
}
