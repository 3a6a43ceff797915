// Names for colliders and their groups, from the part of the body that carries them.

import { memoWords, t } from '../../i18n/index.ts';
import { shapeKey } from '../../rigging/shapes.ts';
import { isGuardGroup } from '../../vrm/own-nodes.ts';
import type { Collider, ColliderGroup, Rig } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { humanBoneName } from './body.ts';
import { boneName } from './bones.ts';
import { isReadable, renamedIn } from './raw.ts';
import { capitalised, listOf, numbered, qualified } from './text.ts';

export function carrierName(rig: Rig, node: number): string {
  const bone = bodyBones(rig.skeleton)[node];
  return bone ? capitalised(humanBoneName(bone)) : (boneName(rig, node) ?? '');
}

const namesById = memoWords((rig: Rig): Map<string, string> => {
  const colliders = numbered(rig.colliders, ({ node, shape }, number) =>
    qualified(carrierName(rig, node), t(`shape.${shape ? shapeKey(shape) : 'none'}`).toLowerCase(), number),
  );
  const groups = numbered(rig.groups, (group, number) => {
    const { name, node, colliders: members } = group;
    const nodes = node === undefined ? members.map((each) => each.node) : [node];
    // A group with no name of its own has that of its bone.
    const isOwn = renamedIn(rig).has(group) || (isReadable(name) && name !== rig.skeleton.nodes[nodes[0]]?.name);
    const carriers =
      isOwn || !(nodes[0] >= 0)
        ? name
        : listOf(
            nodes.map((each) => carrierName(rig, each)),
            2,
          );
    return qualified(
      carriers,
      isGuardGroup(rig, group) && !isOwn ? t('outliner.guards').toLowerCase() : undefined,
      number,
    );
  });
  return new Map([...colliders, ...groups].map(([{ id }, name]) => [id, name]));
});

/** Such as "Left upper arm, sphere 2". */
export const colliderName = (rig: Rig, { id }: Collider) => namesById(rig).get(id) ?? '';

export const groupName = (rig: Rig, { id, name }: ColliderGroup) => namesById(rig).get(id) ?? name;
