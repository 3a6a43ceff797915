// The outliner's tree, as plain data.

import { t } from '../../i18n/index.ts';
import { partsOf, strandsOf } from '../../measure/parts.ts';
import {
  boneName,
  capitalised,
  chainName,
  chainsName,
  colliderName,
  groupName,
  jointName,
  partName,
} from '../../state/names/index.ts';
import { nodeId } from '../../state/selection.ts';
import { isGuardGroup } from '../../vrm/own-nodes.ts';
import { allJoints, type Chain, type Collider, type Rig, type RigItem } from '../../vrm/rig.ts';

export interface Row {
  key: string;
  label: string;
  /** The file's own names for it, which a search finds too. */
  raw?: string;
  /** A count. */
  note?: string;
  mark?: 'chain' | 'joint' | 'collider' | 'bone';
  /** What clicking it selects. */
  ids: string[];
  children: Row[];
}

const ORDER = new Intl.Collator(undefined, { numeric: true });

const idsOf = (items: RigItem[]) => items.map((item) => item.id);

export function rowsOf(rig: Rig): Row[] {
  const { nodes } = rig.skeleton;
  /** One row stands for all the listings of a strand. */
  const strandRow = (chains: Chain[]): Row => ({
    key: chains[0].id,
    label: chainName(rig, chains[0]),
    raw: chains.map(({ name, spring }) => `${name} ${spring.name}`).join(' '),
    mark: 'chain',
    ids: idsOf(chains),
    children: allJoints(chains[0]).map((joint) => ({
      key: joint.id,
      label: capitalised(jointName(chains[0], joint)),
      raw: nodes[joint.node].name,
      mark: 'joint',
      ids: idsOf(chains.flatMap(allJoints).filter(({ node }) => node === joint.node)),
      children: [],
    })),
  });
  const strandRows = (chains: Chain[]) =>
    strandsOf(rig, chains)
      .map(strandRow)
      .sort((a, b) => ORDER.compare(a.label, b.label));
  const folder = (key: string, label: string, items: RigItem[], children: Row[]): Row => ({
    key,
    label,
    note: String(items.length),
    ids: idsOf(items),
    children,
  });
  const chainFolder = (key: string, label: string, chains: Chain[], children: Row[]): Row => ({
    ...folder(key, label, chains, children),
    note: String(strandsOf(rig, chains).length),
  });
  const colliderRow = (collider: Collider, owner: string): Row => ({
    key: `${owner} ${collider.id}`,
    label: colliderName(rig, collider),
    raw: nodes[collider.node].name,
    mark: 'collider',
    ids: [collider.id],
    children: [],
  });

  const springs = partsOf(rig).map((group) => {
    if (strandsOf(rig, group.chains).length === 1) return strandRow(group.chains);
    const key = `chain-group ${group.key}`;
    const sides = group.sides.map(({ side, chains }) =>
      chainFolder(`${key} ${side}`, chainsName(rig, chains), chains, strandRows(chains)),
    );
    return chainFolder(key, partName(rig, group), group.chains, sides.length > 0 ? sides : strandRows(group.chains));
  });
  const grouped = new Set(rig.groups.flatMap((group) => group.colliders));
  const guards = rig.groups.filter((group) => isGuardGroup(rig, group));
  const guardRow = {
    ...folder(
      'guards',
      t('outliner.guards'),
      guards.flatMap((group) => group.colliders),
      [],
    ),
    ids: idsOf(guards),
  };
  const colliders = [
    ...(guards.length > 0 ? [guardRow] : []),
    ...rig.groups
      .filter((group) => !guards.includes(group))
      .map((group) => {
        const members = [...new Set(group.colliders)];
        return {
          ...folder(
            group.id,
            groupName(rig, group),
            members,
            members.map((c) => colliderRow(c, group.id)),
          ),
          raw: group.name,
          ids: [group.id],
        };
      }),
    ...rig.colliders.filter((collider) => !grouped.has(collider)).map((collider) => colliderRow(collider, 'loose')),
  ];
  return [
    chainFolder('springs', t('outliner.all'), rig.chains, springs),
    {
      ...folder('colliders', t('outliner.colliders'), rig.colliders, colliders),
      ids: colliders.flatMap((row) => row.ids),
    },
    {
      key: 'skeleton',
      label: t('outliner.skeleton'),
      note: String(nodes.length),
      ids: [],
      children: boneRows(rig),
    },
  ];
}

/** A tree deeper than this would leave no room for the names, so what lies below is listed flat. */
const DEEPEST = 40;

function boneRows(rig: Rig): Row[] {
  const { nodes, order } = rig.skeleton;
  const roots: Row[] = [];
  const places: { list: Row[]; depth: number }[] = [];
  for (const node of order) {
    const { list, depth } = places[nodes[node].parent] ?? { list: roots, depth: 0 };
    const row: Row = {
      key: nodeId(node),
      label: boneName(rig, node) ?? '',
      raw: nodes[node].name,
      mark: 'bone',
      ids: [nodeId(node)],
      children: [],
    };
    list.push(row);
    places[node] = depth < DEEPEST ? { list: row.children, depth: depth + 1 } : { list, depth };
  }
  return roots;
}

const fold = (text: string) =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.,（）-]+/g, ' ');

const isPart = ({ mark }: Row) => mark !== undefined && mark !== 'joint';

/** One letter can match thousands of bones, and drawing them all would stop the typing for seconds. */
const MOST_BONES_FOUND = 100;

/** The rows that match, and their ancestors. A filtered folder selects only the rows that it still shows. */
export function filterRows(rows: Row[], query: string): { rows: Row[]; opened: string[] } {
  const words = fold(query).split(' ').filter(Boolean);
  const opened: string[] = [];
  const keep = (row: Row): Row[] => {
    if ([row.label, row.raw ?? ''].map(fold).some((text) => words.every((word) => text.includes(word)))) {
      // A bone's matches lie at any depth, so they are listed flat.
      return row.mark === 'bone' && words.length > 0
        ? [{ ...row, children: [] }, ...row.children.flatMap(keep)]
        : [row];
    }
    const children = row.children.flatMap(keep);
    if (children.length === 0 || row.mark === 'bone') return children;
    opened.push(row.key);
    const ids = row.mark ? row.ids : children.flatMap((child) => child.ids);
    if (row.key === 'skeleton' && children.length > MOST_BONES_FOUND) {
      const note = t('outliner.someOf', { shown: MOST_BONES_FOUND, total: children.length });
      return [{ ...row, children: children.slice(0, MOST_BONES_FOUND), ids, note }];
    }
    return [{ ...row, children, ids, note: row.mark ? row.note : String(flatten(children).filter(isPart).length) }];
  };
  return { rows: rows.flatMap(keep), opened };
}

/** The highest rows that the selection covers, each with the keys of the rows above it. */
export function coveredRows(
  rows: Row[],
  selected: Set<string>,
  above: string[] = [],
): { key: string; above: string[] }[] {
  return rows.flatMap((row) => {
    const isOnlyGroupsFolder = above.length === 0 && row.children.length === 1;
    if (!isOnlyGroupsFolder && row.ids.length > 0 && row.ids.every((id) => selected.has(id)))
      return [
        { key: row.key, above },
        ...(row.mark === 'bone' ? coveredRows(row.children, selected, [...above, row.key]) : []),
      ];
    return row.children.length > 0 ? coveredRows(row.children, selected, [...above, row.key]) : [];
  });
}

export const flatten = (rows: Row[]): Row[] => rows.flatMap((row) => [row, ...flatten(row.children)]);
