// The entries of the file's lists, including the broken ones that the rig leaves out.

import { groupBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import { draftOf, type Item, LAYOUT } from '../vrm/edits/draft.ts';
import { asList, extensionOf, readIndex } from '../vrm/json.ts';
import { indexOf } from '../vrm/rig.ts';
import type { Place, Subject } from './check.ts';

export const EXTENDED_COLLIDER = 'VRMC_springBone_extended_collider';
export const JOINT_LIMIT = 'VRMC_springBone_limit';

export interface Entry extends Place, Item {}

export const entriesOf = memo(({ doc, rig }: Subject) => {
  const draft = draftOf(doc);
  const index = indexOf(rig);
  const layout = LAYOUT[rig.version];
  const { nodes } = rig.skeleton;
  const chains = groupBy(rig.chains, (chain) => chain.spring.id);
  const nodeName = ({ json }: Item): string | undefined => nodes[readIndex(json.node, nodes.length) ?? -1]?.name;
  const selecting = ({ id }: Item, parts: Map<string, unknown>) => (parts.has(id) ? [id] : []);

  const springs = draft.springs.map((item, i) => ({
    ...item,
    pointer: `${layout.root}/${layout.springs}/${i}`,
    name: (rig.version === '1.0' ? index.chains : index.springs).get(item.id)?.name ?? `#${i}`,
    ids: chains.get(item.id)?.map((chain) => chain.id) ?? [],
  }));
  const joints = springs.flatMap(({ joints, pointer, name, ids }) =>
    joints.map((item, i): Entry => {
      const own = index.joints.has(item.id) ? [item.id] : ids;
      return { ...item, pointer: `${pointer}/joints/${i}`, name, ids: own };
    }),
  );
  const groups = draft.groups.map((item, i) => ({
    ...item,
    pointer: `${layout.root}/colliderGroups/${i}`,
    name: index.groups.get(item.id)?.name ?? `#${i}`,
    ids: selecting(item, index.groups),
  }));
  // A 0.x draft lists the colliders of one group after those of the other.
  const homes = groups.flatMap((group) =>
    rig.version === '0.x' ? asList(group.json.colliders).map((_, i) => ({ group, i })) : [],
  );
  const colliders = draft.colliders.map((item, i): Entry => {
    const home = homes.at(i);
    return {
      ...item,
      pointer: home ? `${home.group.pointer}/colliders/${home.i}` : `${layout.root}/colliders/${i}`,
      name: home?.group.name ?? nodeName(item) ?? `#${i}`,
      ids: selecting(item, index.colliders),
    };
  });
  return { springs, joints, groups, colliders };
});

/** The entries that are JSON objects. */
export const wellFormed = <Kind extends Entry>(entries: Kind[]) => entries.filter(({ stray }) => stray === undefined);

/** The extension that makes the file an avatar, if it has one. */
export function avatarOf({ doc, rig }: Subject) {
  const name = rig.version === '1.0' ? 'VRMC_vrm' : 'VRM';
  return { pointer: `/extensions/${name}`, avatar: extensionOf(doc.json, name) };
}
