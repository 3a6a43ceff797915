// The parts that could swing and do not, and what the user has chosen to do with them.

import { create } from 'zustand';
import type { Firmness, PartKind } from '../tune/auto/parameters.ts';
import type { LoosePart } from '../tune/auto/parts.ts';

interface LoosePartsState {
  /** Missing until they have been looked for. */
  parts?: LoosePart[];
  /** By a part's key. What is missing here is as advised. */
  ticks: Record<string, boolean>;
  kinds: Record<string, PartKind>;
  firmness: Firmness;
  /** Whether the offer was asked for, or waved away. Until then it shows on an avatar with no springs. */
  isAsked?: boolean;
  /** The key of the part whose row the pointer rests on. */
  pointed?: string;
}

const FRESH: LoosePartsState = { ticks: {}, kinds: {}, firmness: 'usual' };

export const useLooseParts = create<LoosePartsState>(() => FRESH);

export const resetLooseParts = () => useLooseParts.setState(FRESH, true);

export const isTicked = ({ ticks }: LoosePartsState, part: LoosePart) => ticks[part.key] ?? part.isAdvised;

export const chosenParts = (state: LoosePartsState) =>
  (state.parts ?? [])
    .filter((part) => isTicked(state, part))
    .map(({ key, kind, roots }) => ({ kind: state.kinds[key] ?? kind, roots }));
