import { CirclePause, EyeOff, Focus } from 'lucide-react';
import { t } from '../../i18n/index.ts';
import type { Visibility } from '../../state/visibility.ts';
import { useVisibility } from '../../state/visibility.ts';
import type { Row } from './rows.ts';

const ICONS = { solo: Focus, muted: CirclePause, hidden: EyeOff };

/** The chains and colliders that a row stands for. */
const itemsOf = (row: Row): string[] => {
  if (row.mark === 'chain' || row.mark === 'collider') return row.ids;
  return row.mark || row.key === 'skeleton' ? [] : row.children.flatMap(itemsOf);
};

/** Shows that a row is soloed, muted or hidden. The mark is faint if only some of its items are. */
export function Marks({ row }: { row: Row }) {
  const visibility = useVisibility();
  return (Object.keys(ICONS) as (keyof Visibility)[]).map((mark) => {
    const items = visibility[mark].size > 0 ? itemsOf(row) : [];
    const count = items.filter((id) => visibility[mark].has(id)).length;
    const Icon = ICONS[mark];
    const label = t(`outliner.${mark}`);
    return (
      count > 0 && (
        <Icon
          key={mark}
          size={13}
          className={count < items.length ? 'state partly' : 'state'}
          role="img"
          aria-label={label}
        >
          <title>{label}</title>
        </Icon>
      )
    );
  });
}
