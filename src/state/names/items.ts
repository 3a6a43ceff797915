// Names for whatever a list of ids stands for.

import type { Rig } from '../../vrm/rig.ts';
import { selectionIn } from '../selection.ts';
import { boneName } from './bones.ts';
import { colliderName, groupName } from './colliders.ts';
import { chainName, exactName } from './strands.ts';
import { listOf } from './text.ts';

/** Where there are chains among the items, they alone are named. */
export function itemsName(rig: Rig, ids: string[]): string {
  const { chains, joints, colliders, groups, nodes } = selectionIn(rig, ids);
  if (joints.length === 1 && chains.length === 1) return boneName(rig, joints[0].node) ?? '';
  if (chains.length > 0) return exactName(rig, chains);
  if (groups.length > 0) return listOf(groups.map((group) => groupName(rig, group)));
  return listOf([
    ...colliders.map((each) => colliderName(rig, each)),
    ...nodes.map((node) => boneName(rig, node) ?? ''),
  ]);
}

/** More lines than this would not fit a tooltip. */
const MOST_RAW = 8;

/** What the file calls these items, and where it keeps them: one line for each. */
export function rawNames(rig: Rig, ids: string[]): string {
  const { chains, joints, colliders, groups, nodes } = selectionIn(rig, ids);
  const onNode = ({ node, pointer }: { node: number; pointer: string }) => ({ ...rig.skeleton.nodes[node], pointer });
  const items = [
    ...(joints.length > 0 ? joints.map(onNode) : chains),
    ...(groups.length > 0 ? groups : colliders.map(onNode)),
    ...nodes.map((node) => onNode({ node, pointer: `/nodes/${node}` })),
  ];
  const lines = items.slice(0, MOST_RAW).map(({ name, pointer }) => `${name}  ${pointer}`);
  return [...lines, ...(items.length > MOST_RAW ? ['…'] : [])].join('\n');
}

/** The page's names for the chains, bones and groups that the file calls so. A name that is not in the rig is kept. */
export function namesForRaw(rig: Rig, raws: string[]): string[] {
  const known = new Map([
    ...rig.groups.map((group) => [group.name, groupName(rig, group)] as const),
    ...rig.skeleton.nodes.map(({ name }, node) => [name, boneName(rig, node)] as const),
    ...rig.chains.map((chain) => [chain.name, chainName(rig, chain)] as const),
  ]);
  return [...new Set(raws.map((raw) => known.get(raw) ?? raw))];
}
