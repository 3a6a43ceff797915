import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { keysLabel } from '../panels/controls/action-button.tsx';
import { type Action, isEnabled } from '../state/actions/action.ts';
import { SECTIONS } from '../state/actions/index.ts';
import { useEditor } from '../state/editor.ts';
import { t } from '../state/messages/index.ts';

export function Menus() {
  return (
    <div className="menus">
      {(Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]).map((section) => (
        <MenuTrigger key={section}>
          <Button className="button quiet">{t(`menu.${section}`)}</Button>
          <Popover className="floating popover" placement="bottom start" offset={4}>
            <ActionMenu actions={Object.values(SECTIONS[section])} />
          </Popover>
        </MenuTrigger>
      ))}
    </div>
  );
}

export function ActionMenu({ actions, label, onDone }: { actions: Action[]; label?: string; onDone?(): void }) {
  const state = useEditor();
  return (
    <Menu className="menu" aria-label={label} onAction={onDone}>
      {actions.map((action) => (
        <MenuItem
          key={action.label}
          textValue={t(action.label)}
          isDisabled={!isEnabled(action, state)}
          onAction={action.run}
        >
          {t(action.label)}
          <kbd>{keysLabel(action)}</kbd>
        </MenuItem>
      ))}
    </Menu>
  );
}
