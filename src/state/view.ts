// The view settings. None of them is saved in the file.

import { create } from 'zustand';
import { DEFAULT_RATE, DEFAULT_RUNTIME, type RuntimeName, runtimeFor } from '../sim/runtimes.ts';
import type { Rig } from '../vrm/rig.ts';
import { useEditor } from './editor.ts';

export const LAYERS = ['chains', 'radii', 'colliders', 'ancestors', 'skeleton'] as const;
export type Layer = (typeof LAYERS)[number];

export type Tab = 'graph' | 'response' | 'compare' | 'clipping' | 'findings' | 'groups' | 'changes' | 'file';

/** A `spot` is the selection, seen from outside the body. */
export type Framing = 'selection' | 'spot' | 'avatar';

export interface ViewState {
  runtime: RuntimeName;
  rate: number;
  layers: Record<Layer, boolean>;
  tab: Tab;
  dialog?: 'shortcuts' | 'palette' | 'lighten';
  /** Whether edits are repeated on the other side of the body. */
  mirror: boolean;
  /** What the next press in the viewport does, in place of selecting. */
  tool?: 'box' | 'grab' | 'pose';
  /** A node that the Graph tab is pointing at. */
  litNode?: number;
  /** The camera frames the selection, or the whole avatar, each time this changes. */
  framing?: { what: Framing };
  /** The panel of tabs opens each time this changes. */
  unfolding?: object;
}

export const useView = create<ViewState>(() => ({
  runtime: DEFAULT_RUNTIME,
  rate: DEFAULT_RATE,
  layers: { chains: true, radii: true, colliders: true, ancestors: true, skeleton: false },
  tab: 'graph',
  mirror: false,
}));

export function toggleLayer(layer: Layer): void {
  useView.setState(({ layers }) => ({ layers: { ...layers, [layer]: !layers[layer] } }));
}

/** The record of the chosen runtime for the open file. */
export function useRuntime() {
  const version = useEditor((state) => state.doc?.rig.version ?? '1.0');
  return useView((state) => runtimeFor(state.runtime, version));
}

/** Deselects the tool. An avatar with no springs shows its skeleton, since springs are made from bones. */
export function resetView({ chains }: Rig): void {
  useView.setState(({ layers }) => ({ tool: undefined, layers: { ...layers, skeleton: chains.length === 0 } }));
}
