// The action table, in the sections that the menus show.

import type { Language } from '../../i18n/index.ts';
import { setLanguage, useLanguage } from '../../i18n/index.ts';
import { APPS } from '../../sim/apps.ts';
import { deleteItems } from '../../vrm/edits/remove.ts';
import { canPaste, copyValues, pasteValues } from '../clipboard.ts';
import { cancel, type EditorState, redo, select, undo, useEditor } from '../editor.ts';
import { endComparing, useFeels } from '../feels.ts';
import { hasSafeRepairs, repairAll, useFindings } from '../findings.ts';
import { guideUrl } from '../guide.ts';
import { undoSwing } from '../make-swing.ts';
import { openUrls, pickFile } from '../open.ts';
import { pickPreset, savePreset } from '../presets.ts';
import { storedName, targetIds } from '../rigging.ts';
import { exportFile, saveFile } from '../save.ts';
import { selectionIn } from '../selection.ts';
import { useView } from '../view.ts';
import type { Action } from './action.ts';
import { onTargets } from './action.ts';
import { colliderActions } from './colliders.ts';
import { motionActions } from './motion.ts';
import { springActions } from './springs.ts';
import { viewActions } from './viewing.ts';

const always = () => true;
const isPicking = () => useView.getState().tool === 'swing';

const focusOn = (selector: string) => document.querySelector<HTMLElement>(selector)?.focus();

const speaking = (language: Language) => ({
  enabled: always,
  checked: () => useLanguage.getState().language === language,
  run: () => void setLanguage(language),
});

/** The chosen app, if it does not open this version. */
function refuserOf({ doc }: EditorState) {
  const { app } = useView.getState();
  return doc && app && !APPS[app].opens[doc.rig.version] ? { app: APPS[app].title } : undefined;
}

const openConvert = () => useView.setState({ dialog: 'convert' });

const file = {
  open: { label: 'action.open', keys: ['Mod+O'], enabled: always, run: pickFile },
  sample: { label: 'action.sample', enabled: always, run: () => void openUrls(['sample.vrm']) },
  sample0: { label: 'action.sample0', enabled: always, run: () => void openUrls(['sample-0.vrm']) },
  save: { label: 'action.save', startsGroup: true, keys: ['Mod+S'], run: () => saveFile() },
  saveAs: { label: 'action.saveAs', keys: ['Mod+Shift+S'], run: () => saveFile(true) },
  export: { label: 'action.export', keys: ['Mod+E'], run: exportFile },
  exportFor: { label: 'action.exportFor', values: refuserOf, run: openConvert },
  convert: {
    label: 'action.convert',
    values: (state) =>
      state.doc && !refuserOf(state) ? { version: state.doc.rig.version === '1.0' ? '0.x' : '1.0' } : undefined,
    run: openConvert,
  },
  saveVideo: { label: 'action.saveVideo', startsGroup: true, run: () => useView.setState({ dialog: 'video' }) },
  savePicture: { label: 'action.savePicture', run: () => useView.setState({ dialog: 'picture' }) },
  savePreset: {
    label: 'action.savePreset',
    startsGroup: true,
    enabled: ({ doc }) => !!doc?.rig.chains.length,
    run: () => savePreset('rig'),
  },
  saveSelectionPreset: {
    label: 'action.saveSelectionPreset',
    enabled: ({ doc }) => !!doc && selectionIn(doc.rig).chains.length > 0,
    run: () => savePreset('selection'),
  },
  applyPreset: { label: 'action.applyPreset', run: pickPreset },
} satisfies Record<string, Action>;

const editing = {
  undo: {
    label: 'action.undo',
    keys: ['Mod+Z'],
    repeats: true,
    enabled: ({ past }) => past.length > 0 || isPicking(),
    run: () => (isPicking() ? undoSwing() : undo()),
  },
  redo: {
    label: 'action.redo',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    repeats: true,
    enabled: ({ future }) => future.length > 0 && !isPicking(),
    run: redo,
  },
  copy: {
    label: 'action.copy',
    startsGroup: true,
    keys: ['Mod+C'],
    enabled: ({ doc }) => !!doc && selectionIn(doc.rig).settings.length + selectionIn(doc.rig).colliders.length > 0,
    run: copyValues,
  },
  paste: { label: 'action.paste', keys: ['Mod+V'], ...onTargets(canPaste, (_, doc) => pasteValues(doc)) },
  editValues: { label: 'action.editValues', keys: ['E'], run: () => focusOn('.inspector input.number') },
  rename: {
    label: 'action.rename',
    keys: ['F2'],
    enabled: ({ doc }) => !!doc && storedName(doc.rig) !== undefined,
    run: () => focusOn('input.title'),
  },
  delete: {
    label: 'action.delete',
    keys: ['Delete', 'Backspace'],
    ...onTargets(
      ({ chains, joints, colliders, groups }, { rig }) =>
        colliders.length + groups.length > 0 || (chains.length > 0 && (rig.version === '1.0' || joints.length === 0)),
      (_, doc) => ({ doc: deleteItems(doc, targetIds(doc.rig)), select: [] }),
    ),
  },
  mirror: {
    label: 'action.mirror',
    startsGroup: true,
    keys: ['X'],
    checked: () => useView.getState().mirror,
    run: () => useView.setState(({ mirror }) => ({ mirror: !mirror })),
  },
  selectAll: {
    label: 'action.selectAll',
    startsGroup: true,
    keys: ['Mod+A'],
    run: () => select(useEditor.getState().doc?.rig.chains.map((chain) => chain.id) ?? []),
  },
  deselect: {
    label: 'action.deselect',
    keys: ['Escape'],
    run() {
      if (useView.getState().fillsWindow) useView.setState({ fillsWindow: false });
      else if (useFeels.getState().compared) endComparing();
      else if (useView.getState().tool) useView.setState({ tool: undefined });
      else if (useEditor.getState().gesture) cancel();
      else select([]);
    },
  },
  fixAll: {
    label: 'action.fixAll',
    startsGroup: true,
    enabled: () => hasSafeRepairs(useFindings.getState()),
    run: repairAll,
  },
} satisfies Record<string, Action>;

const view = {
  ...viewActions,
  palette: {
    label: 'action.palette',
    startsGroup: true,
    keys: ['Mod+K'],
    enabled: always,
    run: () => useView.setState({ dialog: 'palette' }),
  },
  shortcuts: {
    label: 'action.shortcuts',
    keys: ['?'],
    enabled: always,
    run: () => useView.setState({ dialog: 'shortcuts' }),
  },
  guide: { label: 'action.guide', keys: ['F1'], enabled: always, run: () => void window.open(guideUrl()) },
  english: { label: 'action.english', startsGroup: true, ...speaking('en') },
  japanese: { label: 'action.japanese', ...speaking('ja') },
} satisfies Record<string, Action>;

export const SECTIONS = {
  file,
  edit: editing,
  springs: springActions,
  colliders: colliderActions,
  motion: motionActions,
  view,
};

const table = { ...file, ...editing, ...springActions, ...colliderActions, ...motionActions, ...view };
export type ActionId = keyof typeof table;
export const ACTIONS: Record<ActionId, Action> = table;
