import type { ReactNode } from 'react';
import { useSyncExternalStore } from 'react';
import { type Action, isEnabled, isOffered, labelOf } from '../../state/actions/action.ts';
import { ACTIONS, type ActionId } from '../../state/actions/index.ts';
import { useCompare } from '../../state/compare.ts';
import { commit, useEditor } from '../../state/editor.ts';
import { usePlayback } from '../../state/playback.ts';
import { useScenario } from '../../state/scenario.ts';
import { useView } from '../../state/view.ts';

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.platform);

export function keysLabel({ keys }: Action): string | undefined {
  return keys?.[0].replace('Mod', IS_MAC ? '⌘' : 'Ctrl').replace('Escape', 'Esc');
}

/** Subscribes to the stores that an action's `checked` may read. */
function onSwitch(listener: () => void): () => void {
  const stops = [useView, usePlayback, useScenario, useCompare].map((store) => store.subscribe(listener));
  return () => {
    for (const stop of stops) stop();
  };
}

interface Props {
  id: ActionId;
  icon?: ReactNode;
  /** `icon` hides the label, which remains the button's accessible name. */
  look?: 'plain' | 'primary' | 'quiet' | 'icon';
  label?: string;
  onlyIfEnabled?: boolean;
}

export function ActionButton({ id, icon, look = 'plain', label = labelOf(ACTIONS[id]), onlyIfEnabled }: Props) {
  const action = ACTIONS[id];
  // Re-renders when Mirror, a tool or the app is switched, since that changes what an action applies to.
  useView(({ mirror, tool, app }) => `${mirror} ${tool} ${app}`);
  const enabled = useEditor((state) => isEnabled(action, state));
  const offered = useEditor((state) => isOffered(action, state));
  const pressed = useSyncExternalStore(onSwitch, () => action.checked?.());
  const keys = keysLabel(action);
  if (!offered || (onlyIfEnabled && !enabled)) return null;
  return (
    <button
      type="button"
      className={`button ${look}`}
      disabled={!enabled}
      aria-pressed={pressed}
      data-repeats={action.repeats}
      title={`${look === 'icon' ? label : labelOf(action)}${keys ? ` (${keys})` : ''}`}
      aria-label={look === 'icon' ? label : undefined}
      onClick={() => {
        commit();
        action.run();
      }}
    >
      {icon}
      {look !== 'icon' && label}
    </button>
  );
}
