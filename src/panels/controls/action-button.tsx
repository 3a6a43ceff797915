import type { ReactNode } from 'react';
import { type Action, isEnabled } from '../../state/actions/action.ts';
import { ACTIONS, type ActionId } from '../../state/actions/index.ts';
import { useEditor } from '../../state/editor.ts';
import { t } from '../../state/messages/index.ts';

export const IS_MAC = /Mac|iPhone|iPad/.test(navigator.platform);

export function keysLabel({ keys }: Action): string | undefined {
  return keys?.[0].replace('Mod', IS_MAC ? '⌘' : 'Ctrl').replace('Escape', 'Esc');
}

interface Props {
  id: ActionId;
  icon?: ReactNode;
  /** `icon` hides the words, which stay as the button's name. */
  look?: 'plain' | 'primary' | 'quiet' | 'icon';
  label?: string;
}

export function ActionButton({ id, icon, look = 'plain', label = t(ACTIONS[id].label) }: Props) {
  const action = ACTIONS[id];
  const enabled = useEditor((state) => isEnabled(action, state));
  const keys = keysLabel(action);
  return (
    <button
      type="button"
      className={`button ${look}`}
      disabled={!enabled}
      title={keys ? `${label} (${keys})` : label}
      aria-label={look === 'icon' ? label : undefined}
      onClick={action.run}
    >
      {icon}
      {look !== 'icon' && label}
    </button>
  );
}
