import type { Rig } from '../../vrm/rig.ts';
import { settledDocument, useEditor } from '../editor.ts';
import { targetsIn } from '../rigging.ts';
import { frameOn, isLayerShown, type Layer, toggleLayer, toggleMarks, useView, type ViewState } from '../view.ts';
import { areAllMarked, clearMark, toggleMark, useVisibility, type Visibility } from '../visibility.ts';
import type { Action } from './action.ts';

function marking(mark: keyof Visibility): Omit<Action, 'label'> {
  const itemsOf = (rig: Rig) => [...targetsIn(rig).chains, ...(mark === 'hidden' ? targetsIn(rig).colliders : [])];
  const ids = () => {
    const doc = settledDocument(useEditor.getState());
    return doc ? itemsOf(doc.rig).map(({ id }) => id) : [];
  };
  return {
    enabled: () => ids().length > 0,
    checked: () => areAllMarked(mark, ids()),
    run: () => toggleMark(mark, ids()),
  };
}

function clearing(...marks: (keyof Visibility)[]): Omit<Action, 'label'> {
  return {
    enabled: () => marks.some((mark) => useVisibility.getState()[mark].size > 0),
    run: () => marks.forEach(clearMark),
  };
}

function layerSwitch(layer: Layer, key: string): Action {
  return {
    label: `layer.${layer}`,
    keys: [key],
    checked: () => isLayerShown(useView.getState(), layer),
    run: () => toggleLayer(layer),
  };
}

export function toolSwitch(name: NonNullable<ViewState['tool']>): Pick<Action, 'checked' | 'run'> {
  return {
    checked: () => useView.getState().tool === name,
    run: () => useView.setState(({ tool: held }) => ({ tool: held === name ? undefined : name })),
  };
}

export const viewActions = {
  frame: { label: 'action.frame', keys: ['F'], run: () => frameOn('selection') },
  frameAll: { label: 'action.frameAll', keys: ['Shift+F'], run: () => frameOn('avatar', 'front') },
  chains: { ...layerSwitch('chains', '1'), startsGroup: true },
  radii: layerSwitch('radii', '2'),
  colliders: layerSwitch('colliders', '3'),
  ancestors: layerSwitch('ancestors', '4'),
  skeleton: layerSwitch('skeleton', '5'),
  cuts: layerSwitch('cuts', '6'),
  hideMarks: { label: 'action.hideMarks', keys: ['0'], checked: () => useView.getState().isBare, run: toggleMarks },
  boxSelect: { label: 'action.boxSelect', startsGroup: true, keys: ['B'], ...toolSwitch('box') },
  hide: { label: 'action.hide', keys: ['H'], ...marking('hidden') },
  showAll: { label: 'action.showAll', keys: ['Alt+H'], ...clearing('hidden') },
  mute: { label: 'action.mute', keys: ['M'], ...marking('muted') },
  solo: { label: 'action.solo', keys: ['S'], ...marking('solo') },
  swingAll: { label: 'action.swingAll', keys: ['Alt+M'], ...clearing('muted', 'solo') },
} satisfies Record<string, Action>;
