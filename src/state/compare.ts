// What the avatar is compared with: a second run of the same motion, shown as a ghost.

import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { originalOf } from '../vrm/document.ts';
import { useEditor } from './editor.ts';
import { currentScenario } from './scenario.ts';

export type Against =
  | { kind: 'original' }
  | { kind: 'snapshot'; doc: VrmDocument; label(): string }
  | { kind: 'runtime'; runtime: RuntimeName }
  | { kind: 'rate'; rate: number };

interface CompareState {
  against: Against;
  ghost: 'off' | 'over' | 'beside';
  snapshots: Against[];
  trails: boolean;
  /** While a key is held, the avatar and the ghost change places. */
  flipped: boolean;
}

const ORIGINAL: Against = { kind: 'original' };

export const useCompare = create<CompareState>(() => ({
  against: ORIGINAL,
  ghost: 'off',
  snapshots: [],
  trails: false,
  flipped: false,
}));

/** The document and the scenario that the ghost plays. */
export function otherRun(
  doc: VrmDocument,
  against = useCompare.getState().against,
): { doc: VrmDocument; scenario: Scenario } {
  const scenario = currentScenario(doc.rig);
  if (against.kind === 'runtime') return { doc, scenario: { ...scenario, runtime: against.runtime } };
  if (against.kind === 'rate') return { doc, scenario: { ...scenario, rate: against.rate } };
  return {
    doc: against.kind === 'snapshot' && against.doc.source === doc.source ? against.doc : originalOf(doc.source),
    scenario,
  };
}

export function againstLabel(against: Against): string {
  if (against.kind === 'runtime') return t('compare.runtime', { name: t(`runtime.${against.runtime}`) });
  if (against.kind === 'rate') return t('compare.rate', { rate: against.rate });
  return against.kind === 'snapshot' ? against.label() : t('compare.original');
}

export function pinSnapshot(): void {
  const { doc } = useEditor.getState();
  const { snapshots, ghost } = useCompare.getState();
  if (!doc) return;
  const against: Against = {
    kind: 'snapshot',
    doc,
    label: () => t('compare.snapshot', { number: snapshots.length + 1 }),
  };
  useCompare.setState({ against, snapshots: [...snapshots, against], ghost: ghost === 'off' ? 'over' : ghost });
}

export const resetCompare = () => useCompare.setState({ against: ORIGINAL, snapshots: [], ghost: 'off' });
