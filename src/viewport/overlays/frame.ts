import type { Display } from '../../sim/display.ts';
import type { Plan } from '../../sim/plan.ts';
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
}

export function currentFrame(): Frame | undefined {
  const { simulation, display } = stage;
  const { doc } = useEditor.getState();
  if (!simulation || !doc) return undefined;
  const { rig } = doc;
  const { solver } = simulation;
  const { hidden } = useVisibility.getState();
  const { contacts } = solver.memory;
  return { rig, plan: solver.plan, display, selection: selectionIn(rig), view: useView.getState(), hidden, contacts };
}
