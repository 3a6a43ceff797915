// What the pointer rests on. A row lights its mesh, and a mesh its row.

import { create } from 'zustand';
import { useEditor } from './editor.ts';

interface HoverState {
  ids: string[];
  from?: 'row' | 'viewport';
}

export const useHover = create<HoverState>(() => ({ ids: [] }));

export const hover = (ids: string[], from: HoverState['from']) => useHover.setState({ ids, from });

export function endHover(): void {
  if (useHover.getState().ids.length > 0) useHover.setState({ ids: [], from: undefined });
}

const NOTHING: string[] = [];

/** A row that was just clicked is still under the pointer, and must look selected. */
export function hoveredIds(): string[] {
  const [{ ids }, { selection }] = [useHover.getState(), useEditor.getState()];
  return ids.length === selection.length && ids.every((id, i) => id === selection[i]) ? NOTHING : ids;
}

/** The props of a row that stands for these items. */
export const hoverProps = (ids: string[]) => ({ onPointerEnter: () => hover(ids, 'row'), onPointerLeave: endHover });
