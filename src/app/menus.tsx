import { Check } from 'lucide-react';
import { useContext } from 'react';
import {
  Autocomplete,
  Button,
  Input,
  Menu,
  MenuItem,
  MenuTrigger,
  Popover,
  RootMenuTriggerStateContext,
  SearchField,
  Separator,
  useFilter,
} from 'react-aria-components';
import { flushSync } from 'react-dom';
import { ENGLISH } from '../i18n/en/index.ts';
import { t } from '../i18n/index.ts';
import { keysLabel } from '../panels/controls/action-button.tsx';
import { Sheet } from '../panels/controls/sheet.tsx';
import type { Action } from '../state/actions/action.ts';
import { isEnabled, isOffered, labelOf } from '../state/actions/action.ts';
import { ACTIONS, SECTIONS } from '../state/actions/index.ts';
import { useEditor } from '../state/editor.ts';

type SectionId = keyof typeof SECTIONS;

export function Menus() {
  const isOpen = useEditor((state) => !!state.doc);
  const sections = isOpen ? (Object.keys(SECTIONS) as SectionId[]) : (['file', 'view'] as const);
  return (
    <div className="menus">
      {sections.map((section) => (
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

/** The name of the menu that holds an action. The palette shows it to tell apart actions with similar names. */
function sectionOf(action: Action): string {
  const ids = Object.keys(SECTIONS) as SectionId[];
  return t(`menu.${ids.find((id) => Object.values<Action>(SECTIONS[id]).includes(action)) ?? 'view'}`);
}

/** What the palette finds an action by: its name, its menu, the page's other words for it, and its English name. */
function searchText(action: Action): string {
  const name = `${labelOf(action)} ${sectionOf(action)}`;
  const synonyms = t('palette.synonyms')
    .split('; ')
    .filter((words) => name.includes(words.split(': ')[0]));
  return [name, ...synonyms, ENGLISH[action.label]].join(' ');
}

/** The palette gives `onChoose`. Its list is not grouped, and names each action's menu. */
function ActionMenu({ actions, onChoose }: { actions: Action[]; onChoose?(): void }) {
  const state = useEditor();
  const isPalette = !!onChoose;
  const trigger = useContext(RootMenuTriggerStateContext);
  return (
    <Menu
      className="menu"
      aria-label={isPalette ? t('action.palette') : undefined}
      renderEmptyState={() => <p className="empty">{t('palette.nothing')}</p>}
    >
      {actions
        .filter((action) => isOffered(action, state))
        .flatMap((action) => [
          action.startsGroup && !isPalette && <Separator key={`above ${action.label}`} />,
          <MenuItem
            key={action.label}
            textValue={isPalette ? searchText(action) : labelOf(action)}
            isDisabled={!isEnabled(action, state)}
            onAction={() => {
              // An open menu holds the focus, which the action may move.
              flushSync(() => (onChoose ?? trigger?.close)?.());
              action.run();
            }}
          >
            <span>
              {labelOf(action)} {action.checked?.() && <Check size={13} role="img" aria-label={t('menu.on')} />}
            </span>
            {isPalette && <small>{sectionOf(action)}</small>}
            <kbd>{keysLabel(action)}</kbd>
          </MenuItem>,
        ])}
    </Menu>
  );
}

/** The command palette: a search over every action, with the enabled ones first. */
export function Palette({ onClose }: { onClose(): void }) {
  const { contains } = useFilter({ sensitivity: 'base' });
  const state = useEditor.getState();
  const actions = Object.values(ACTIONS)
    .filter((action) => action !== ACTIONS.palette)
    .sort((a, b) => Number(isEnabled(b, state)) - Number(isEnabled(a, state)));
  return (
    <Sheet title={t('action.palette')} onClose={onClose}>
      <div className="palette">
        <Autocomplete
          filter={(text, query) =>
            query
              .normalize('NFKC')
              .split(' ')
              .every((word) => contains(text, word))
          }
        >
          <SearchField aria-label={t('palette.search')} autoFocus>
            {/* The field's `autoFocus` alone can wait for a frame, and keys that are typed meanwhile would act as shortcuts. */}
            <Input placeholder={t('palette.search')} autoFocus />
          </SearchField>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
          <div className="results" tabIndex={0}>
            <ActionMenu actions={actions} onChoose={onClose} />
          </div>
        </Autocomplete>
      </div>
    </Sheet>
  );
}
