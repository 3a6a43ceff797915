// The plan as a tree that runs from top to bottom, as an outliner does. Beside each ancestor stand its bundles of chains,
// which open into chains and joints.

import { t } from '../../i18n/index.ts';
import { partsOf } from '../../measure/parts.ts';
import type { Plan } from '../../sim/plan.ts';
import { boneName, capitalised, chainName, chainsName, jointName } from '../../state/names/index.ts';
import { groupBy } from '../../util/arrays.ts';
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

/** Pixels. */
const [ROW, INDENT, GAP, MARGIN] = [20, 14, 26, 4];

/** An only child goes on straight below its ancestor. Only a fork is indented, so the tree stays narrow. */
export function layOut(rig: Rig, plan: Plan, opened: Set<string>) {
  const boxes: PlacedBox[] = [];
  const waiting: { box: Box; parent?: PlacedBox; indent: number }[] = [{ box: boxesOf(rig, plan, opened), indent: 0 }];
  let row = -1;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { box, parent, indent } = next;
    const isBesideAncestor = !isAncestor(box) && parent === boxes.at(-1) && parent && isAncestor(parent);
    if (!isBesideAncestor) row++;
    const placed = { ...box, parent, x: MARGIN + INDENT * indent, y: MARGIN + (row + 0.5) * ROW, width: widthOf(box) };
    boxes.push(placed);
    const children = box.children.toSorted((a, b) => reachOf(a) - reachOf(b));
    const indentOf = (child: Box) => {
      if (isAncestor(child)) return children.filter(isAncestor).length === 1 ? indent : indent + 1;
      return isAncestor(box) ? 0 : indent + 1;
    };
    waiting.push(...children.map((child) => ({ box: child, parent: placed, indent: indentOf(child) })).reverse());
  }
  const rightOf = (some: PlacedBox[]) => some.reduce((most, { x, width }) => Math.max(most, x + width), 0);
  const column = rightOf(boxes.filter(isAncestor)) + GAP;
  for (const box of boxes) if (!isAncestor(box)) box.x += column;
  return { boxes, width: rightOf(boxes) + MARGIN, height: (row + 1) * ROW + 2 * MARGIN };
}

export const isAncestor = ({ chains }: Box) => chains.length === 0;

/** The number of ancestors on a box's longest branch. Opening a bundle does not change it, so the layout stays put. */
const reachOf = memo((box: Box): number =>
  box.chains.length > 0 ? 0 : 1 + box.children.reduce((most, child) => Math.max(most, reachOf(child)), 0),
);

/** Estimates a box's width in pixels, erring wide. A long name is truncated, and shown in full on hover. */
function widthOf({ label, kind }: Box): number {
  const text = [...label.slice(0, 40)].reduce((sum, letter) => sum + (letter > '\u2e7f' ? 12 : 6.4), 0);
  return Math.min(text, 190) + { lca: 28, ancestor: 28, joint: 28, chain: 60, bundle: 118 }[kind];
}

function boxesOf(rig: Rig, plan: Plan, opened: Set<string>): Box {
  const { nodes } = rig.skeleton;
  const still = (node: number, kind: Box['kind']): Box => {
    const label = boneName(rig, node) ?? t('graph.scene');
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
      label: capitalised(jointName(chain, chain.joints[joint])),
      chains: [chain],
    }));
    return {
      key: chain.id,
      kind: 'chain',
      label: chainName(rig, chain),
      nodes: bones.map((bone) => bone.node),
      chains: [chain],
      order: [index + 1, index + 1],
      opens: true,
      children: opened.has(chain.id) ? joints : [],
    };
  });

  const chainGroupOf = new Map(partsOf(rig).flatMap((group) => group.chains.map((chain) => [chain, group.key])));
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
