import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { t } from '../i18n/index.ts';
import { edit, select, useEditor } from '../state/editor.ts';
import { chainGroupName, springName } from '../state/names.ts';
import { wireChains } from '../state/rigging.ts';
import { selectionIn, useRigStructure } from '../state/selection.ts';
import { chainGroupsOf } from '../tune/chain-groups.ts';
import { groupBy } from '../util/group-by.ts';
import type { Chain, ColliderGroup } from '../vrm/rig.ts';
import { springsOf } from '../vrm/rig.ts';
import { Tick } from './controls/tick.tsx';
import './groups.css';

/** More columns would slow the page. Those related to the selection are shown first. */
const MOST_COLUMNS = 60;
const MOST_ROWS = 100;

/** Which springs use which collider groups. */
export function Groups() {
  const rig = useRigStructure();
  const ids = useEditor((state) => state.selection);
  const [opened, setOpened] = useState<string[]>([]);
  if (rig.groups.length === 0 || rig.chains.length === 0) return <p className="empty">{t('groups.none')}</p>;
  const selection = selectionIn(rig, ids);
  const isChosen = (group: ColliderGroup) =>
    selection.groups.includes(group) || group.colliders.some((each) => selection.colliders.includes(each));
  const groups = firstFew(rig.groups, isChosen, MOST_COLUMNS);

  function row(key: string, name: string, chains: Chain[], opens: boolean, nested = false) {
    const springs = springsOf(chains);
    return (
      <tr key={key} className={chains.some((chain) => selection.chains.includes(chain)) ? 'chosen' : undefined}>
        <th scope="row" className={nested ? 'nested' : undefined}>
          <button
            type="button"
            className="chevron"
            disabled={!opens}
            aria-expanded={opened.includes(key)}
            aria-label={t('graph.open', { name })}
            onClick={() => setOpened(opened.includes(key) ? opened.filter((other) => other !== key) : [...opened, key])}
          >
            <ChevronRight size={13} />
          </button>
          <button type="button" className="link plain" title={name} onClick={() => select(chains.map(({ id }) => id))}>
            {name}
          </button>
        </th>
        {groups.map((group) => (
          <td key={group.id} className={isChosen(group) ? 'chosen' : undefined}>
            <Tick
              label={t('groups.uses', { spring: name, group: group.name })}
              count={springs.filter((spring) => spring.groups.includes(group)).length}
              total={springs.length}
              onChange={(on) => edit((doc) => wireChains(doc, chains, group, on))}
            />
          </td>
        ))}
      </tr>
    );
  }

  const hasChosen = (chains: Chain[]) => chains.some((chain) => selection.chains.includes(chain));
  const chainGroups = firstFew(chainGroupsOf(rig), ({ chains }) => hasChosen(chains), MOST_ROWS);
  return (
    <table className="wiring">
      {(groups.length < rig.groups.length || chainGroups.length < chainGroupsOf(rig).length) && (
        <caption>{t('groups.more')}</caption>
      )}
      <thead>
        <tr>
          <th scope="col">{t('groups.corner')}</th>
          {groups.map((group) => (
            <th key={group.id} scope="col" className={isChosen(group) ? 'chosen' : undefined}>
              <button type="button" className="link plain" title={group.name} onClick={() => select([group.id])}>
                {group.name}
              </button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {chainGroups.flatMap((chainGroup) => {
          const { key, chains } = chainGroup;
          const members = [...groupBy(chains, (chain) => chain.spring)];
          const shown = opened.includes(key) ? firstFew(members, ([, own]) => hasChosen(own), MOST_ROWS) : [];
          return [
            row(key, chainGroupName(chainGroup), chains, members.length > 1),
            ...shown.map(([spring, own]) => row(`${key} ${spring.id}`, springName(rig, spring), own, false, true)),
          ];
        })}
      </tbody>
    </table>
  );
}

function firstFew<Item>(items: Item[], isChosen: (item: Item) => boolean, most: number): Item[] {
  return items.length > most
    ? [...items.filter(isChosen), ...items.filter((item) => !isChosen(item))].slice(0, most)
    : items;
}
