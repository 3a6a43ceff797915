import type { Display } from '../../sim/display.ts';
import type { Plan } from '../../sim/plan.ts';
import { stage } from '../../state/playback.ts';
import { type Selection, selectionIn } from '../../state/selection.ts';
import { useView, type ViewState } from '../../state/view.ts';
import type { Rig } from '../../vrm/rig.ts';

/** All that an overlay may draw from. */
export interface Frame {
  rig: Rig;
  plan: Plan;
  display: Display;
  selection: Selection;
  view: ViewState;
  /** For each of `rig.colliders`, whether it pushed a joint in the latest step. */
  contacts: Uint8Array;
}

export function currentFrame(): Frame | undefined {
  const { simulation, display } = stage;
  if (!simulation) return undefined;
  const { rig, solver } = simulation;
  const { contacts } = solver.memory;
  return { rig, plan: solver.plan, display, selection: selectionIn(rig), view: useView.getState(), contacts };
}
