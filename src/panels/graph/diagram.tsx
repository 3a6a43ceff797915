import { ChevronRight, RefreshCw } from 'lucide-react';
import { useMemo, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { strandsOf } from '../../measure/parts.ts';
import { nearestHeads } from '../../sim/order.ts';
import type { Plan } from '../../sim/plan.ts';
import { extendsSelection, select, useEditor } from '../../state/editor.ts';
import { hoverProps } from '../../state/hover.ts';
import { rawNames } from '../../state/names/index.ts';
import { nodeId, selectionIn } from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import type { Chain, Rig } from '../../vrm/rig.ts';
import { springsOf } from '../../vrm/rig.ts';
import { isAncestor, layOut, type PlacedBox } from './layout.ts';
import { PanZoom } from './pan-zoom.tsx';

export function Diagram({ rig, plan, circular }: { rig: Rig; plan: Plan; circular: Set<Chain> }) {
  const [opened, setOpened] = useState(new Set<string>());
  const ids = useEditor((state) => state.selection);
  const litNode = useView((state) => state.litNode);
  const { boxes, width, height } = useMemo(() => layOut(rig, plan, opened), [rig, plan, opened]);
  const { chains, colliders, nodes, litChains } = selectionIn(rig, ids);

  // Maps each node to the deepest visible box that contains it. Children are listed after parents, so they win.
  const boxOf = useMemo(() => {
    const holders = new Map(boxes.flatMap((box) => box.nodes.map((node) => [node, box])));
    const heads = nearestHeads(rig, plan.bones);
    return (node: number) => holders.get(node) ?? holders.get(heads[node]);
  }, [boxes, rig, plan]);

  const links = new Map<string, { kind: string; from: PlacedBox; to: PlacedBox }>();
  for (const box of boxes) {
    if (box.kind === 'joint' || box.children[0]?.kind === 'chain') continue;
    // The chains of an opened bundle share its edges, unless one is selected alone.
    const from = box.parent?.kind === 'bundle' && litChains.size > 1 ? box.parent : box;
    const link = (kind: string, node: number) => {
      const to = boxOf(node);
      if (to && to !== box) links.set(`${kind} ${from.key} ${to.key}`, { kind, from, to });
    };
    for (const spring of springsOf(box.chains.filter((chain) => litChains.has(chain)))) {
      const used = spring.groups.flatMap((group) => group.colliders);
      for (const collider of used)
        if (chains.length > 0 || colliders.includes(collider)) link('to-collider', collider.node);
      if (chains.length > 0) link('to-center', spring.center ?? -1);
    }
  }
  const linked = new Map([...links.values()].map(({ kind, to }) => [to, kind]));
  const pointed = litNode === undefined ? undefined : boxOf(litNode);
  function itemsOf(box: PlacedBox): string[] {
    if (!isAncestor(box)) return box.kind === 'joint' ? [box.key] : box.chains.map(({ id }) => id);
    return [nodeId(box.nodes[0]), ...rig.colliders.filter(({ node }) => node === box.nodes[0]).map(({ id }) => id)];
  }

  function isSelected(box: PlacedBox): boolean {
    if (box.kind === 'joint') return ids.includes(box.key);
    if (box.chains.length > 0) return box.chains.some((chain) => chains.includes(chain));
    return nodes.includes(box.nodes[0]) || colliders.some(({ node }) => node === box.nodes[0]);
  }

  function remarkOn(box: PlacedBox): string | undefined {
    if (box.order) return t('graph.orderKey');
    if (box.kind === 'lca') return t('graph.lca');
    return linked.has(box) ? t(linked.get(box) === 'to-center' ? 'graph.toCenter' : 'graph.toColliders') : undefined;
  }

  // The selection's own ancestors, from the top down to it.
  const lineage = new Set(boxes.filter(isSelected));
  for (const { parent } of lineage) if (parent) lineage.add(parent);

  const toggle = (key: string) =>
    setOpened(new Set(opened.has(key) ? [...opened].filter((k) => k !== key) : [...opened, key]));

  return (
    <PanZoom
      width={width}
      height={height}
      subject={plan}
      shown={pointed ?? boxes.find(isSelected)}
      cause={`${litNode} ${ids}`}
    >
      <svg width={width} height={height} aria-hidden>
        {[...links].map(([key, { kind, from, to }]) => (
          <path key={key} className={kind} d={curve(from, to)} />
        ))}
        {boxes.map(
          (box) =>
            box.parent && (
              <path key={box.key} className={lineage.has(box) ? 'lineage' : undefined} d={branch(box.parent, box)} />
            ),
        )}
      </svg>
      {boxes.map((box) => (
        <div
          key={box.key}
          className={`box ${box.kind} ${linked.get(box) ?? ''} ${box === pointed ? 'pointed' : ''} ${lineage.has(box) && isAncestor(box) ? 'lineage' : ''}`}
          style={{ left: box.x, top: box.y, width: box.width }}
        >
          <button
            type="button"
            title={[box.label, remarkOn(box), rawNames(rig, itemsOf(box))].filter(Boolean).join('\n')}
            aria-pressed={isSelected(box)}
            onClick={(event) => select(itemsOf(box), extendsSelection(event))}
            {...hoverProps(itemsOf(box))}
          >
            {box.order ? (
              <small>#{orderLabel(box.order, box.chains.length)}</small>
            ) : (
              <i className={`mark ${box.kind}`} />
            )}
            <span>{box.label}</span>
            {box.kind === 'bundle' && <StrandCount count={strandsOf(rig, box.chains).length} />}
            {box.opens && box.chains.some((chain) => circular.has(chain)) && (
              <RefreshCw size={12} className="circular" role="img" aria-label={t('graph.circular')} />
            )}
          </button>
          {box.opens && (
            <button
              type="button"
              className="chevron"
              aria-expanded={opened.has(box.key)}
              aria-label={t('graph.open', { name: box.label })}
              onClick={() => toggle(box.key)}
            >
              <ChevronRight size={13} />
            </button>
          )}
        </div>
      ))}
    </PanZoom>
  );
}

/** A bundle may be several listings of one strand, and then has no count. */
const StrandCount = ({ count }: { count: number }) => count > 1 && <small>×{count}</small>;

/** A bundle whose chains are not updated consecutively shows only its first position in the order. */
const orderLabel = ([first, last]: [number, number], count: number) =>
  count > 1 && last - first + 1 === count ? `${first}–${last}` : first;

/** Pixels from a box's left edge to the line that its children hang from. */
const STEM = 9;

function branch(from: PlacedBox, to: PlacedBox): string {
  if (from.y === to.y) return `M${from.x + from.width},${from.y} H${to.x}`;
  if (isAncestor(from) && !isAncestor(to)) return `M${to.x - STEM},${from.y} V${to.y} H${to.x}`;
  return `M${from.x + STEM},${from.y} V${to.y} H${to.x}`;
}

/** A link is curved, so that it does not look like a branch. */
function curve(from: PlacedBox, to: PlacedBox): string {
  const end = isAncestor(to) ? to.x + to.width : to.x;
  return `M${from.x},${from.y} C${from.x - 24},${from.y} ${from.x - 6},${to.y} ${Math.max(end, from.x - 34)},${to.y} H${end}`;
}
