// The parts that could swing and do not, and what the user has chosen to do with them.

import { create } from 'zustand';
import type { LooseStrands } from '../fit/auto/loose-strands.ts';
import type { FeelName, StrandKind } from '../rigging/feels/parameters.ts';

interface LooseStrandsState {
  /** Missing until they have been looked for. */
  parts?: LooseStrands[];
  /** By a part's key. What is missing here is as advised. */
  ticks: Record<string, boolean>;
  kinds: Record<string, StrandKind>;
  feel: FeelName;
  /** Whether the offer was asked for, or waved away. Until then it shows on an avatar with no springs. */
  isAsked?: boolean;
  /** The key of the part whose row the pointer rests on. */
  pointed?: string;
}

const FRESH: LooseStrandsState = { ticks: {}, kinds: {}, feel: 'natural' };

export const useLooseStrands = create<LooseStrandsState>(() => FRESH);

export const resetLooseStrands = () => useLooseStrands.setState(FRESH, true);

export const isTicked = ({ ticks }: LooseStrandsState, part: LooseStrands) =>
  !part.obstacle && (ticks[part.key] ?? part.isAdvised);

export const chosenStrands = (state: LooseStrandsState) =>
  (state.parts ?? [])
    .filter((part) => isTicked(state, part))
    .map((part) => ({ ...part, kind: state.kinds[part.key] ?? part.kind }));
