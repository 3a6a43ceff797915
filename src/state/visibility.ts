// Hiding, muting and soloing. They change what is shown and played, and never the document.

import { create } from 'zustand';
import type { Chain, Rig } from '../vrm/rig.ts';

export interface Visibility {
  /** Ids of chains and colliders whose overlays are not drawn. */
  hidden: Set<string>;
  /** Ids of chains that are not simulated. */
  muted: Set<string>;
  /** Ids of chains. If there are any, only these are simulated. */
  solo: Set<string>;
}

const nothing = (): Visibility => ({ hidden: new Set(), muted: new Set(), solo: new Set() });

export const useVisibility = create<Visibility>(nothing);

export function areAllMarked(mark: keyof Visibility, ids: string[]): boolean {
  return ids.length > 0 && ids.every((id) => useVisibility.getState()[mark].has(id));
}

/** Marks the items, or takes the mark off if they all have it. */
export function toggleMark(mark: keyof Visibility, ids: string[]): void {
  const marked = new Set(useVisibility.getState()[mark]);
  const removes = areAllMarked(mark, ids);
  for (const id of ids) {
    if (removes) marked.delete(id);
    else marked.add(id);
  }
  useVisibility.setState({ [mark]: marked });
}

export const clearMark = (mark: keyof Visibility) => useVisibility.setState({ [mark]: new Set() });

/** The chains that are not simulated. Solo overrides mute, and is ignored once its chains are deleted. */
export function restingChains({ chains }: Rig): Set<Chain> {
  const { muted, solo } = useVisibility.getState();
  const hasSolo = chains.some(({ id }) => solo.has(id));
  return new Set(chains.filter(({ id }) => (hasSolo ? !solo.has(id) : muted.has(id))));
}

/** The rig for the solver. A muted chain has no joints in it, so its bones stay in their rest pose. */
export function playedRig(rig: Rig): Rig {
  const resting = restingChains(rig);
  if (resting.size === 0) return rig;
  return {
    ...rig,
    chains: rig.chains.map((chain) => (resting.has(chain) ? { ...chain, joints: [], end: undefined } : chain)),
  };
}

export const resetVisibility = () => useVisibility.setState(nothing());
