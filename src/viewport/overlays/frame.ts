import type { Display } from '../../sim/display.ts';
import type { Plan } from '../../sim/plan.ts';
import { otherRun } from '../../state/compare.ts';
import { useEditor } from '../../state/editor.ts';
import { hoveredIds } from '../../state/hover.ts';
import { stage } from '../../state/playback.ts';
import { type Selection, selectionIn } from '../../state/selection.ts';
import { isLayerShown, LAYERS, useView, type ViewState } from '../../state/view.ts';
import { useVisibility } from '../../state/visibility.ts';
import type { Rig } from '../../vrm/rig.ts';

/** A selection of up to this many parts is drawn at full strength. */
export const MOST_FEW = 4;

/** All that an overlay may draw from. */
export interface Frame {
  rig: Rig;
  plan: Plan;
  display: Display;
  selection: Selection;
  /** What the pointer rests on, unless that is just the selection. */
  hovered: Selection;
  /** Its `layers` are those that show. */
  view: ViewState;
  /** Ids of the chains and colliders that are neither drawn nor picked. */
  hidden: Set<string>;
  /** For each of `rig.colliders`, whether it pushed a joint in the latest step. */
  contacts: Uint8Array;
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
  const state = useView.getState();
  const layers = Object.fromEntries(LAYERS.map((layer) => [layer, isLayerShown(state, layer)])) as ViewState['layers'];
  const [selection, hovered] = [selectionIn(rig), selectionIn(rig, hoveredIds())];
  return { rig, plan: solver.plan, display, selection, hovered, view: { ...state, layers }, hidden, contacts };
}
