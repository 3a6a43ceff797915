import { ChevronRight, FlipVertical2, Plus, Search } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { Button, type Key, Tree, TreeItem, TreeItemContent } from 'react-aria-components';
import { t } from '../../i18n/index.ts';
import { select, useEditor } from '../../state/editor.ts';
import { endHover, hover, useHover } from '../../state/hover.ts';
import { rawNames } from '../../state/names/index.ts';
import { nodeId, useRigStructure } from '../../state/selection.ts';
import { frameOn } from '../../state/view.ts';
import { pathToRoot } from '../../vrm/skeleton.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Marks } from './marks.tsx';
import { coveredRows, filterRows, flatten, type Row, rowsOf } from './rows.ts';
import './outliner.css';

/** A selection made elsewhere expands the tree only if it spans at most this many rows. */
const MOST_REVEALED = 3;
const FIRST_OPEN: Key[] = ['springs'];

export function Outliner() {
  const rig = useRigStructure();
  const selection = useEditor((state) => state.selection);
  const pointed = useHover(({ ids, from }) => (from === 'viewport' ? ids[0] : undefined));
  const [query, setQuery] = useState('');
  const [expanded, setExpanded] = useState(new Set(FIRST_OPEN));
  const source = useEditor((state) => state.doc?.source);
  useEffect(() => {
    setQuery('');
    setExpanded(new Set(FIRST_OPEN));
    // An avatar with no springs starts with its skeleton expanded, since springs are made from them.
    if (source?.rig.chains.length !== 0) return;
    const { skeleton } = source.rig;
    setExpanded(
      (keys) =>
        new Set([...keys, 'skeleton', ...pathToRoot(skeleton, skeleton.humanBones.get('head') ?? -1).map(nodeId)]),
    );
  }, [source]);
  const [clicked, setClicked] = useState<{ keys: Key[]; selection: string[] }>();
  const tree = useRef<HTMLDivElement>(null);

  const all = useMemo(() => rowsOf(rig), [rig]);
  const rows = useMemo(() => filterRows(all, query).rows, [all, query]);
  const byKey = useMemo(() => new Map(flatten(rows).map((row) => [row.key as Key, row])), [rows]);
  const covered = useMemo(() => coveredRows(rows, new Set(selection)), [rows, selection]);
  // Two rows can stand for the same items. Only the one that was clicked is highlighted.
  const isOwn = clicked?.selection === selection;
  const selectedKeys = isOwn ? clicked.keys : covered.map((row) => row.key);

  // Clears the search if it would hide an item that was just created or selected elsewhere.
  const [seen, setSeen] = useState(selection);
  if (seen !== selection) {
    setSeen(selection);
    if (!isOwn && selection.length > 0 && covered.length === 0) setQuery('');
  }

  useEffect(() => {
    if (isOwn || covered.length === 0 || covered.length > MOST_REVEALED) return;
    setExpanded((keys) => new Set([...keys, ...covered.flatMap((row) => row.above)]));
    const timer = setTimeout(
      () => tree.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' }),
      50,
    );
    return () => clearTimeout(timer);
  }, [covered, isOwn]);

  /** The deepest row on show that holds what the pointer rests on in the viewport. */
  const isPointedAt = ({ key, ids, children }: Row) =>
    pointed !== undefined &&
    ids.includes(pointed) &&
    !(expanded.has(key) && children.some((each) => each.ids.includes(pointed)));

  const renderRow = (row: Row, underSelected: boolean) => (
    <TreeItem
      key={row.key}
      id={row.key}
      textValue={row.label}
      hasChildItems={row.children.length > 0}
      className={['row', underSelected && 'within', isPointedAt(row) && 'pointed'].filter(Boolean).join(' ')}
      onHoverStart={() => hover(row.ids, 'row')}
      onHoverEnd={endHover}
    >
      <TreeItemContent>
        <Button slot="chevron" className="chevron">
          <ChevronRight size={13} />
        </Button>
        {row.mark && <i className={`mark ${row.mark}`} />}
        <span className="name" title={row.raw ? `${row.label}\n${rawNames(rig, row.ids)}` : row.label}>
          {row.label}
        </span>
        <Marks row={row} />
        <small>{row.note}</small>
      </TreeItemContent>
      {expanded.has(row.key) &&
        row.children.map((child) =>
          renderRow(child, underSelected || (row.mark !== 'bone' && selectedKeys.includes(row.key))),
        )}
    </TreeItem>
  );

  return (
    <nav className="outliner" aria-label={t('outliner.label')}>
      <header>
        <div className="search">
          <Search size={14} />
          <input
            type="search"
            aria-label={t('outliner.search')}
            placeholder={t('outliner.search')}
            value={query}
            onChange={({ target }) => {
              setQuery(target.value);
              setClicked(undefined);
              setExpanded((keys) => new Set([...keys, ...filterRows(all, target.value).opened]));
            }}
          />
        </div>
        <ActionButton id="addCollider" icon={<Plus size={14} />} />
        <ActionButton id="mirror" look="icon" label={t('mirror')} icon={<FlipVertical2 size={15} />} />
      </header>
      <Tree
        ref={tree}
        className="tree"
        aria-label={t('outliner.label')}
        selectionMode="multiple"
        selectionBehavior="replace"
        selectedKeys={selectedKeys}
        onSelectionChange={(chosen) => {
          const keys = chosen === 'all' ? ['springs'] : [...chosen];
          select(keys.flatMap((key) => byKey.get(key)?.ids ?? []));
          setClicked({ keys, selection: useEditor.getState().selection });
        }}
        onDoubleClick={({ target }) => !(target as Element).closest('.chevron') && frameOn('selection')}
        expandedKeys={expanded}
        onExpandedChange={setExpanded}
        renderEmptyState={() => <p className="empty">{t('outliner.nothing')}</p>}
      >
        {rows.map((row) => renderRow(row, false))}
      </Tree>
    </nav>
  );
}
