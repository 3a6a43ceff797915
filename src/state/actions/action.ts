import { type MessageKey, t } from '../../i18n/index.ts';
import type { TemplateValues } from '../../util/template.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Version } from '../../vrm/rig.ts';
import { type Edit, type EditorState, edit, settledDocument, useEditor } from '../editor.ts';
import { targetsIn } from '../rigging.ts';
import type { Selection } from '../selection.ts';
/** One thing that the user can do. Buttons, menus, the palette and keys all come from these. */
export interface Action {
  label: MessageKey;
  /** For a label that names something, such as the app. Without them the action is not offered. */
  values?(state: EditorState): TemplateValues | undefined;
  /** Such as `Mod+Shift+Z`, where `Mod` is Ctrl, or Cmd on a Mac. The first is the one shown. */
  keys?: string[];
  /** Whether holding its key, or a double-click, runs it again. Most do not, since they would add many colliders or flicker. */
  repeats?: boolean;
  /** Whether its menu draws a line above it. */
  startsGroup?: boolean;
  /** The only VRM version that can store its result. The action is not offered for the other. */
  version?: Version;
  /** Without this, the action needs an open document. */
  enabled?(state: EditorState): boolean;
  /** For a switch: whether it is on. */
  checked?(): boolean;
  run(): void;
  /** Called when the action's key is released. From a menu, `run` toggles the action instead. */
  release?(): void;
}

export const isOffered = ({ version, values }: Action, state: EditorState) =>
  (!version || version === state.doc?.rig.version) && (!values || !!values(state));

export const labelOf = ({ label, values }: Action) => t(label, values?.(useEditor.getState()));

export const isEnabled = (action: Action, state: EditorState) =>
  isOffered(action, state) && (action.enabled?.(state) ?? !!state.doc);

/** Builds `enabled` and `run` for an action that edits the selection. */
export function onTargets(
  applies: (targets: Selection, doc: VrmDocument) => boolean,
  change: (targets: Selection, doc: VrmDocument) => ReturnType<Edit>,
): Pick<Action, 'enabled' | 'run'> {
  return {
    // A gesture changes only numbers, which `applies` never reads, so the settled document is enough.
    enabled(state) {
      const doc = settledDocument(state);
      return !!doc && applies(targetsIn(doc.rig), doc);
    },
    run: () => edit((doc) => change(targetsIn(doc.rig), doc)),
  };
}
