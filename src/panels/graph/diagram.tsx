import { ChevronRight, RefreshCw } from 'lucide-react';
import { type MouseEvent, useEffect, useMemo, useRef, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { nearestHeads } from '../../sim/order.ts';
import type { Plan } from '../../sim/plan.ts';
import { select, useEditor } from '../../state/editor.ts';
import { nodeId, selectionIn } from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import type { Chain, Rig } from '../../vrm/rig.ts';
import { springsOf } from '../../vrm/rig.ts';
import { layOut, type PlacedBox } from './layout.ts';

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
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const target = pointed ? '.pointed' : ids.length > 0 && '[aria-pressed=true]';
    if (target)
      root.current?.querySelector(target)?.closest('.box')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [pointed, ids]);

  function choose(box: PlacedBox, event: MouseEvent): void {
    const carried = rig.colliders.filter(({ node }) => node === box.nodes[0]).map(({ id }) => id);
    const still = box.chains.length === 0 ? [nodeId(box.nodes[0]), ...carried] : undefined;
    const parts = still ?? (box.kind === 'joint' ? [box.key] : box.chains.map(({ id }) => id));
    select(parts, event.shiftKey || event.ctrlKey || event.metaKey);
  }

  function isSelected(box: PlacedBox): boolean {
    if (box.kind === 'joint') return ids.includes(box.key);
    if (box.chains.length > 0) return box.chains.some((chain) => chains.includes(chain));
    return nodes.includes(box.nodes[0]) || colliders.some(({ node }) => node === box.nodes[0]);
  }

  const toggle = (key: string) =>
    setOpened(new Set(opened.has(key) ? [...opened].filter((k) => k !== key) : [...opened, key]));

  return (
    <div ref={root} className="diagram" style={{ width, height }}>
      <svg width={width} height={height} aria-hidden>
        {[...links].map(([key, { kind, from, to }]) => (
          <path key={key} className={kind} d={arch(from, to, kind)} />
        ))}
        {boxes.map((box) => box.parent && <path key={box.key} d={branch(box.parent, box)} />)}
      </svg>
      {boxes.map((box) => (
        <div
          key={box.key}
          className={`box ${box.kind} ${linked.get(box) ?? ''} ${box === pointed ? 'pointed' : ''}`}
          style={{ left: box.x, top: box.y, width: box.width }}
        >
          <button
            type="button"
            title={box.kind === 'lca' ? `${box.label}: ${t('graph.lca')}` : box.label}
            aria-pressed={isSelected(box)}
            onClick={(event) => choose(box, event)}
          >
            {box.order ? (
              <small>#{orderLabel(box.order, box.chains.length)}</small>
            ) : (
              <i className={`mark ${box.kind}`} />
            )}
            <span>{box.label}</span>
            {box.kind === 'bundle' && <small>×{box.chains.length}</small>}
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
    </div>
  );
}

/** A bundle whose chains are not updated consecutively shows only its first position in the order. */
const orderLabel = ([first, last]: [number, number], count: number) =>
  count === 1 ? first : last - first + 1 === count ? `${first}–${last}` : `${first}…`;

function branch(from: PlacedBox, to: PlacedBox): string {
  const bend = to.x - 11;
  if (from.y === to.y) return `M${from.x + from.width},${from.y} H${to.x}`;
  return `M${from.x + from.width},${from.y} H${bend - 6} q6,0 6,6 V${to.y - 6} q0,6 6,6 H${to.x}`;
}

/** Routes an edge through the gaps between rows, so that it crosses no label and does not look like a branch. */
function arch(from: PlacedBox, to: PlacedBox, kind: string): string {
  const lift = kind === 'to-center' ? 18 : 15;
  const [lane, end] = [from.x - (kind === 'to-center' ? 7 : 4), to.x + to.width / 2];
  const turn = Math.sign(end - lane) * 4;
  return `M${from.x},${from.y - 5} H${lane} V${to.y - lift} H${end - turn} Q${end},${to.y - lift} ${end},${to.y - 10}`;
}
