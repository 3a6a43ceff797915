import type { Display } from '../../sim/display.ts';
import type { Plan } from '../../sim/plan.ts';
import { otherRun } from '../../state/compare.ts';
import { useEditor } from '../../state/editor.ts';
import { stage } from '../../state/playback.ts';
import { type Selection, selectionIn } from '../../state/selection.ts';
import { useView, type ViewState } from '../../state/view.ts';
import { useVisibility } from '../../state/visibility.ts';
import type { Rig } from '../../vrm/rig.ts';

/** All that an overlay may draw from. */
export interface Frame {
  rig: Rig;
  plan: Plan;
  display: Display;
  selection: Selection;
  view: ViewState;
  /** Ids of the chains and colliders that are neither drawn nor picked. */
  hidden: Set<string>;
  /** For each of `rig.colliders`, whether it pushed a joint in the latest step. */
  contacts: Uint8Array;
  /** Whether the marks stand back, so that the cloth and its cut lines can be seen. */
  isQuiet: boolean;
}

export function currentFrame(): Frame | undefined {
  const { shown, display } = stage;
  const { doc } = useEditor.getState();
  if (!shown || !doc) return undefined;
  // While the ghost and the avatar are swapped, the overlays show the ghost's rig.
  const { rig } = shown === stage.main ? doc : otherRun(doc).doc;
  const { solver } = shown.simulation;
  const { hidden } = useVisibility.getState();
  const { contacts } = solver.memory;
  const [selection, view] = [selectionIn(rig), useView.getState()];
  // Whoever selects a collider is placing it, and needs the marks.
  const isQuiet = view.tab === 'clipping' && selection.colliders.length === 0;
  return { rig, plan: solver.plan, display, selection, view, hidden, contacts, isQuiet };
}
