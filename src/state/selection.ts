// What the selected ids mean in a rig.

import { memo } from '../util/memo.ts';
import type { VrmDocument } from '../vrm/document.ts';
import {
  type Chain,
  type Collider,
  type ColliderGroup,
  collidersOf,
  indexOf,
  type Joint,
  type Rig,
  type Settings,
  settingsOf,
  springsOf,
  structureOf,
} from '../vrm/rig.ts';
import { useEditor } from './editor.ts';

export const nodeId = (node: number) => `node ${node}`;

export interface Selection {
  /** Selected whole, or through one of their joints. */
  chains: Chain[];
  /** Selected one by one. */
  joints: Joint[];
  /** What the sliders change. */
  settings: Settings[];
  /** Selected themselves, or through their group. */
  colliders: Collider[];
  groups: ColliderGroup[];
  nodes: number[];
  /** The selected chains, and those that use a selected collider. */
  litChains: Set<Chain>;
  /** The selected colliders, and those that a selected chain uses. */
  litColliders: Set<Collider>;
}

const resolve = memo((rig: Rig) =>
  memo((ids: string[]): Selection => {
    const index = indexOf(rig);
    const found = <Item>(items: Map<string, Item>) => ids.flatMap((id) => items.get(id) ?? []);
    const whole = found(index.chains);
    const single = found(index.joints);
    const groups = found(index.groups);
    const chains = [...new Set([...whole, ...single.map(({ chain }) => chain)])];
    const colliders = new Set([...found(index.colliders), ...groups.flatMap((group) => group.colliders)]);
    const touched = new Set(rig.groups.filter((group) => group.colliders.some((c) => colliders.has(c))));
    const users = rig.chains.filter((chain) => chain.spring.groups.some((group) => touched.has(group)));
    const swinging = single.filter(({ joint, chain }) => joint !== chain.end);
    return {
      chains,
      joints: single.map(({ joint }) => joint),
      settings: [...new Set([...settingsOf(whole), ...swinging.map(({ joint }) => joint.settings)])],
      colliders: [...colliders],
      groups,
      nodes: ids.flatMap((id) => (id.startsWith('node ') && rig.skeleton.nodes[+id.slice(5)] ? +id.slice(5) : [])),
      litChains: new Set([...chains, ...users]),
      litColliders: new Set([...colliders, ...springsOf(chains).flatMap(collidersOf)]),
    };
  }),
);

/** The present selection, as items of this rig. */
export const selectionIn = (rig: Rig, ids = useEditor.getState().selection): Selection => resolve(rig)(ids);

export function useSelection(): Selection {
  return useEditor((state) => selectionIn(state.doc?.rig as Rig, state.selection));
}

let last: VrmDocument | undefined;

/** The open rig as of its last structural change. Its values may be stale, so dragging a slider causes no re-render. */
export function useRigStructure(): Rig {
  return useEditor(({ doc }) => {
    const { source, rig } = doc as VrmDocument;
    if (last?.source !== source || structureOf(last.rig) !== structureOf(rig)) last = doc as VrmDocument;
    return last.rig;
  });
}
