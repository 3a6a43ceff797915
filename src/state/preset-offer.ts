import { create } from 'zustand';
import type { Applied } from '../presets/apply.ts';
import type { VrmDocument } from '../vrm/document.ts';

/** The result of applying a preset, until the user accepts or declines it. */
export interface PresetOffer {
  from: string;
  to: string;
  before: VrmDocument;
  applied: Applied;
}

export const usePresetOffer = create<{ offer?: PresetOffer }>(() => ({}));

export const declinePreset = () => usePresetOffer.setState({ offer: undefined });
