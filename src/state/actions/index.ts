// The action table, in the sections that the menus show.
import { cancel, redo, select, undo, useEditor } from '../editor.ts';
import { hasSafeRepairs, repairAll, useFindings } from '../findings.ts';
import { openUrls, pickFile } from '../open.ts';
import { setPlaying, usePlayback } from '../playback.ts';
import { exportFile } from '../save.ts';
import { toggleLayer, useView } from '../view.ts';
import type { Action } from './action.ts';

const always = () => true;

const file = {
  open: { label: 'action.open', keys: ['Mod+O'], enabled: always, run: pickFile },
  sample: { label: 'action.sample', enabled: always, run: () => void openUrls(['sample.vrm']) },
  sample0: { label: 'action.sample0', enabled: always, run: () => void openUrls(['sample-0.vrm']) },
  export: { label: 'action.export', keys: ['Mod+S'], run: exportFile },
} satisfies Record<string, Action>;

const edit = {
  undo: { label: 'action.undo', keys: ['Mod+Z'], enabled: ({ past }) => past.length > 0, run: undo },
  redo: { label: 'action.redo', keys: ['Mod+Shift+Z', 'Mod+Y'], enabled: ({ future }) => future.length > 0, run: redo },
  selectAll: {
    label: 'action.selectAll',
    keys: ['Mod+A'],
    run: () => select(useEditor.getState().doc?.rig.chains.map((chain) => chain.id) ?? []),
  },
  fixAll: { label: 'action.fixAll', enabled: () => hasSafeRepairs(useFindings.getState()), run: repairAll },
  deselect: {
    label: 'action.deselect',
    keys: ['Escape'],
    run: () => (useEditor.getState().gesture ? cancel() : select([])),
  },
} satisfies Record<string, Action>;

const view = {
  play: { label: 'action.play', keys: ['Space'], run: () => setPlaying(!usePlayback.getState().playing) },
  frame: { label: 'action.frame', keys: ['F'], run: () => useView.setState({ framing: { what: 'selection' } }) },
  frameAll: {
    label: 'action.frameAll',
    keys: ['Shift+F'],
    run: () => useView.setState({ framing: { what: 'avatar' } }),
  },
  chains: { label: 'layer.chains', keys: ['1'], run: () => toggleLayer('chains') },
  radii: { label: 'layer.radii', keys: ['2'], run: () => toggleLayer('radii') },
  colliders: { label: 'layer.colliders', keys: ['3'], run: () => toggleLayer('colliders') },
  ancestors: { label: 'layer.ancestors', keys: ['4'], run: () => toggleLayer('ancestors') },
  shortcuts: {
    label: 'action.shortcuts',
    keys: ['?'],
    enabled: always,
    run: () => useView.setState({ dialog: 'shortcuts' }),
  },
} satisfies Record<string, Action>;

export const SECTIONS = { file, edit, view };

const table = { ...file, ...edit, ...view };
export type ActionId = keyof typeof table;
export const ACTIONS: Record<ActionId, Action> = table;
