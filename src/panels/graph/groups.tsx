import { useState } from 'react';
import { t } from '../../i18n/index.ts';
import { partsOf } from '../../measure/parts.ts';
import { edit, select, useEditor } from '../../state/editor.ts';
import { hoverProps } from '../../state/hover.ts';
import { exactName, groupName, partName, rawNames } from '../../state/names/index.ts';
import { wireChains } from '../../state/rigging.ts';
import { selectionIn, useRigStructure } from '../../state/selection.ts';
import { groupBy } from '../../util/arrays.ts';
import { isGuardGroup } from '../../vrm/own-nodes.ts';
import { type Chain, type ColliderGroup, type Rig, springsOf } from '../../vrm/rig.ts';
import { Choice } from '../controls/choice.tsx';
import { Tick } from '../controls/tick.tsx';
import './groups.css';

/** More would slow the page. Those related to the selection are shown first. */
const MOST_COLUMNS = 30;
const MOST_ROWS = 100;
/** With more columns than this, their names stand on end. */
const MOST_LEVEL = 5;

/** One column for each part, or else for each spring of the `opened` part. */
function columnsOf(rig: Rig, opened: string): { name: string; chains: Chain[] }[] {
  const part = partsOf(rig).find(({ key }) => key === opened);
  if (!part) return partsOf(rig).map((each) => ({ name: partName(rig, each), chains: each.chains }));
  const springs = [...groupBy(part.chains, ({ spring }) => spring).values()];
  return [...groupBy(springs, (chains) => exactName(rig, chains))].map(([name, own]) => ({ name, chains: own.flat() }));
}

/** Which springs use which collider groups. Groups are the rows, since there are many more of them than parts. */
export function Groups() {
  const rig = useRigStructure();
  const ids = useEditor((state) => state.selection);
  const [opened, setOpened] = useState('');
  // A guard is placed for its own chains, and would throw any other.
  const listed = rig.groups.filter((group) => !isGuardGroup(rig, group));
  if (listed.length === 0 || rig.chains.length === 0) return <p className="empty">{t('groups.none')}</p>;
  const selection = selectionIn(rig, ids);
  const isChosen = (group: ColliderGroup) =>
    selection.groups.includes(group) || group.colliders.some((each) => selection.colliders.includes(each));
  const hasChosen = ({ chains }: { chains: Chain[] }) => chains.some((chain) => selection.chains.includes(chain));
  const groups = firstFew(listed, isChosen, MOST_ROWS);
  const all = columnsOf(rig, opened);
  const columns = firstFew(all, hasChosen, MOST_COLUMNS);
  const divisible = partsOf(rig).filter(({ chains }) => springsOf(chains).length > 1);

  const heading = (name: string, own: string[]) => (
    <button
      type="button"
      className="link plain"
      title={`${name}\n${rawNames(rig, own)}`}
      onClick={() => select(own)}
      {...hoverProps(own)}
    >
      {name}
    </button>
  );
  return (
    <div className="wiring">
      <table>
        {(groups.length < listed.length || columns.length < all.length) && <caption>{t('groups.more')}</caption>}
        <thead className={columns.length > MOST_LEVEL ? 'on-end' : undefined}>
          <tr>
            <td>
              {divisible.length > 0 && (
                <Choice
                  label={t('groups.columns')}
                  bare
                  value={opened}
                  options={[
                    ['', t('groups.allParts')],
                    ...divisible.map((each) => [each.key, partName(rig, each)] as const),
                  ]}
                  onChange={(key) => setOpened(String(key))}
                />
              )}
            </td>
            {columns.map((column) => (
              <th key={column.chains[0].id} scope="col" className={hasChosen(column) ? 'chosen' : undefined}>
                {heading(
                  column.name,
                  column.chains.map(({ id }) => id),
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {groups.map((group) => (
            <tr key={group.id}>
              <th scope="row" className={isChosen(group) ? 'chosen' : undefined}>
                {heading(groupName(rig, group), [group.id])}
              </th>
              {columns.map(({ name, chains }) => (
                <td key={chains[0].id}>
                  <Tick
                    label={t('groups.uses', { spring: name, group: groupName(rig, group) })}
                    checked={springsOf(chains).map((spring) => spring.groups.includes(group))}
                    onChange={(on) => edit((doc) => wireChains(doc, chains, group, on))}
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function firstFew<Item>(items: Item[], isChosen: (item: Item) => boolean, most: number): Item[] {
  return items.length > most
    ? [...items.filter(isChosen), ...items.filter((item) => !isChosen(item))].slice(0, most)
    : items;
}
