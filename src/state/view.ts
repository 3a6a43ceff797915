// The view settings. None of them is saved in the file.

import { create } from 'zustand';
import { type AppName, runtimeOfApp } from '../sim/apps.ts';
import { DEFAULT_RATE, DEFAULT_RUNTIME, type RuntimeName, runtimeFor } from '../sim/runtimes.ts';
import type { Rig } from '../vrm/rig.ts';
import { useEditor } from './editor.ts';

export const LAYERS = ['chains', 'radii', 'colliders', 'ancestors', 'skeleton', 'cuts'] as const;
export type Layer = (typeof LAYERS)[number];

export type Tab = 'problems' | 'swing' | 'graph' | 'changes' | 'file';
export const GRAPH_VIEWS = ['ancestors', 'groups', 'cost'] as const;

export const REGIONS = ['head', 'upperBody', 'skirt', 'avatar'] as const;
export type Region = (typeof REGIONS)[number];
export const VIEW_SIDES = ['front', 'side', 'back'] as const;
export type ViewSide = (typeof VIEW_SIDES)[number];

/** A `spot` is the selection, seen from outside the body. With no `side`, the camera keeps its direction. */
export interface Framing {
  what: Region | 'selection' | 'spot';
  side?: ViewSide;
}

export interface ViewState {
  /** While an app is chosen, `runtime` is that app's for the open file. */
  app?: AppName;
  runtime: RuntimeName;
  rate: number;
  layers: Record<Layer, boolean>;
  /** Whether the rig's marks and the selection's tint are hidden, whatever `layers` says. Cut lines still show. */
  isBare: boolean;
  tab: Tab;
  graphView: (typeof GRAPH_VIEWS)[number];
  /** Whether the panel of tabs fills the window. */
  fillsWindow: boolean;
  dialog?: 'shortcuts' | 'palette' | 'lighten' | 'video' | 'picture' | 'convert';
  /** Whether edits are repeated on the other side of the body. */
  mirror: boolean;
  /** What the next press in the viewport does, in place of selecting. */
  tool?: 'box' | 'grab' | 'pose' | 'swing';
  /** Whether gravity's direction has its handle and its three numbers. */
  aimsGravity: boolean;
  /** A node that the Graph tab is pointing at. */
  litNode?: number;
  /** The camera goes there each time this changes. */
  framing: Framing;
  /** The panel of tabs opens each time this changes. */
  unfolding?: object;
  /** Whether the open avatar's first frame is still being prepared. Work that can wait does. */
  isPreparing: boolean;
}

const WHOLE: Framing = { what: 'avatar', side: 'front' };

export const useView = create<ViewState>(() => ({
  runtime: DEFAULT_RUNTIME,
  rate: DEFAULT_RATE,
  layers: { chains: true, radii: true, colliders: true, ancestors: true, skeleton: false, cuts: false },
  isBare: false,
  tab: 'problems',
  graphView: 'ancestors',
  fillsWindow: false,
  mirror: false,
  aimsGravity: false,
  framing: WHOLE,
  isPreparing: false,
}));

export const isLayerShown = ({ layers, isBare }: ViewState, layer: Layer) =>
  layers[layer] && (layer === 'cuts' || !isBare);

export function showLayer(layer: Layer, on: boolean): void {
  useView.setState(({ layers, isBare }) => ({
    layers: { ...layers, [layer]: on },
    isBare: isBare && layer === 'cuts',
  }));
}

export const toggleLayer = (layer: Layer) => showLayer(layer, !isLayerShown(useView.getState(), layer));

export const toggleMarks = () =>
  useView.setState(({ isBare, layers }) => ({ isBare: !isBare, layers: { ...layers, cuts: false } }));

export const showTab = (tab: Tab) => useView.setState({ tab, unfolding: {} });

export const frameOn = (what: Framing['what'], side?: ViewSide) => useView.setState({ framing: { what, side } });

/** The record of the chosen runtime for the open file. */
export function useRuntime() {
  const version = useEditor((state) => state.doc?.rig.version ?? '1.0');
  return useView((state) => runtimeFor(state.runtime, version));
}

/** Deselects the tool. An avatar with no springs shows its skeleton, since springs are made from bones. */
export function resetView({ chains, version }: Rig): void {
  useView.setState(({ layers, app, runtime }) => ({
    runtime: app ? runtimeOfApp(app, version) : runtime,
    isPreparing: true,
    tool: undefined,
    isBare: false,
    fillsWindow: false,
    aimsGravity: false,
    framing: WHOLE,
    layers: { ...layers, skeleton: chains.length === 0, cuts: false },
  }));
}
