// The plan as a tree that runs left to right: ancestors, then bundles of chains, which open into chains and joints.

import { t } from '../../i18n/index.ts';
import type { Plan } from '../../sim/plan.ts';
import { chainsName } from '../../state/names.ts';
import { chainGroupsOf } from '../../tune/chain-groups.ts';
import { groupBy } from '../../util/group-by.ts';
import { memo } from '../../util/memo.ts';
import type { Chain, Rig } from '../../vrm/rig.ts';
import { pathToRoot } from '../../vrm/skeleton.ts';

export interface Box {
  key: string;
  kind: 'lca' | 'ancestor' | 'bundle' | 'chain' | 'joint';
  label: string;
  /** The glTF nodes that it stands for while it is folded. */
  nodes: number[];
  chains: Chain[];
  /** Its first and last place in the update order of chains, from 1. */
  order?: [number, number];
  opens?: boolean;
  children: Box[];
}

export interface PlacedBox extends Box {
  parent?: PlacedBox;
  x: number;
  y: number;
  width: number;
}

const ROW = 29;
/** What VRoid, Mixamo and Rigify put before every bone's name. */
const RIG_PREFIX = /^(J_(Bip|Sec|Adj)_(C_)?|mixamorig\d*[:_]?|DEF-)(?=.)/;
const GAP = 22;
const MARGIN = 12;

export function layOut(rig: Rig, plan: Plan, opened: Set<string>) {
  const cells = assignCells(boxesOf(rig, plan, opened));
  const columns: number[] = [];
  for (const { box, column } of cells) {
    if (box.children.length > 0) columns[column] = Math.max(columns[column] ?? 0, widthOf(box));
  }
  const placed = new Map<Box | undefined, PlacedBox>();
  for (const { box, above, column, row } of cells) {
    const parent = placed.get(above);
    const x = parent ? parent.x + columns[column - 1] + GAP : MARGIN;
    placed.set(box, { ...box, parent, x, y: MARGIN + (row + 0.5) * ROW, width: widthOf(box) });
  }
  const boxes = [...placed.values()];
  return {
    boxes,
    width: boxes.reduce((most, box) => Math.max(most, box.x + box.width), 0) + MARGIN,
    height: boxes.reduce((most, box) => Math.max(most, box.y), 0) + ROW / 2,
  };
}

/** The number of ancestors on a box's longest branch. Opening a bundle does not change it, so the layout stays put. */
const reachOf = memo((box: Box): number =>
  box.chains.length > 0 ? 0 : 1 + box.children.reduce((most, child) => Math.max(most, reachOf(child)), 0),
);

/**
 * Lays each longest branch along one row, and tucks the side branches under it, furthest first. A layered layout
 * centres parents, and would need twice the height of this short, wide panel.
 */
function assignCells(root: Box) {
  const cells: { box: Box; above?: Box; column: number; row: number }[] = [];
  const lowest: number[] = [];
  const sorted = (box: Box) => box.children.toSorted((a, b) => reachOf(b) - reachOf(a));
  const waiting: { box: Box; above?: Box; column: number }[] = [{ box: root, column: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const line = [next.box];
    for (const box of line) line.push(...sorted(box).slice(0, 1));
    // The last box may be wider than its column, so the next column is kept clear too.
    const [from, to] = [next.column, next.column + line.length + 1];
    const row = Math.max(-1, ...lowest.slice(from, to)) + 1;
    for (let column = from; column < to; column++) lowest[column] = row;
    for (const [i, box] of line.entries()) {
      cells.push({ box, above: line[i - 1] ?? next.above, column: from + i, row });
      for (const child of sorted(box).slice(1).reverse())
        waiting.push({ box: child, above: box, column: from + i + 1 });
    }
  }
  return cells;
}

/** Estimates a box's width in pixels, erring wide. A long name is truncated, and shown in full on hover. */
function widthOf({ label, kind }: Box): number {
  const text = [...label.slice(0, 40)].reduce((sum, letter) => sum + (letter > '\u2e7f' ? 12 : 6.6), 0);
  return Math.min(text, 150) + { lca: 38, ancestor: 34, joint: 32, chain: 70, bundle: 116 }[kind];
}

function boxesOf(rig: Rig, plan: Plan, opened: Set<string>): Box {
  const { nodes } = rig.skeleton;
  const still = (node: number, kind: Box['kind']): Box => {
    const label = nodes[node]?.name.replace(RIG_PREFIX, '') ?? t('graph.scene');
    return { key: `node ${node}`, kind, label, nodes: [node], chains: [], children: [] };
  };
  const root = still(plan.lca, 'lca');
  const ancestors = new Map([[plan.lca, root]]);
  for (const node of plan.ancestors) {
    if (node === plan.lca) continue;
    const box = still(node, 'ancestor');
    (ancestors.get(nodes[node].parent) ?? root).children.push(box);
    ancestors.set(node, box);
  }

  const chains = [...groupBy(plan.bones, (bone) => rig.chains[bone.chain])].map(([chain, bones], index): Box => {
    const joints = bones.map(({ node, joint }) => ({
      ...still(node, 'joint'),
      key: chain.joints[joint].id,
      chains: [chain],
    }));
    return {
      key: chain.id,
      kind: 'chain',
      label: chain.name,
      nodes: bones.map((bone) => bone.node),
      chains: [chain],
      order: [index + 1, index + 1],
      opens: true,
      children: opened.has(chain.id) ? joints : [],
    };
  });

  const chainGroupOf = new Map(chainGroupsOf(rig).flatMap((group) => group.chains.map((chain) => [chain, group.key])));
  const anchorOf = (box: Box) => pathToRoot(rig.skeleton, box.nodes[0]).find((node) => ancestors.has(node)) ?? plan.lca;
  for (const [key, members] of groupBy(chains, (box) => `${anchorOf(box)} ${chainGroupOf.get(box.chains[0])}`)) {
    const bundled = members.flatMap((box) => box.chains);
    const bundle: Box = {
      key,
      kind: 'bundle',
      label: chainsName(rig, bundled),
      nodes: members.flatMap((box) => box.nodes),
      chains: bundled,
      order: [members[0].order?.[0] ?? 0, members.at(-1)?.order?.[0] ?? 0],
      opens: true,
      children: opened.has(key) ? members : [],
    };
    ancestors.get(anchorOf(members[0]))?.children.push(members.length > 1 ? bundle : members[0]);
  }
  return root;
}
