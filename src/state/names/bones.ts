// Names for nodes.

import { memoWords, t } from '../../i18n/index.ts';
import { allJoints, type Chain, type Joint, type Rig } from '../../vrm/rig.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import { humanBoneName } from './body.ts';
import { isGenerated } from './raw.ts';
import { chainName } from './strands.ts';
import { capitalised, numbered, qualified } from './text.ts';

/** Such as "joint 2", counted from the root. */
export const jointName = (chain: Chain, joint: Joint) =>
  joint === chain.end ? t('name.end') : t('name.joint', { number: chain.joints.indexOf(joint) + 1 });

const boneNames = memoWords((rig: Rig): string[] => {
  const { nodes, humanBones, order } = rig.skeleton;
  const names = nodes.map(({ name }) => name);
  const roles = new Map([...humanBones].map(([role, node]) => [node, role]));
  const joints = new Map(
    rig.chains.flatMap((chain) => allJoints(chain).map((joint) => [joint.node, { chain, joint }])),
  );
  const carriers = bodyBones(rig.skeleton);
  const isHelper = (node: number) => carriers[node] && (names[node].endsWith('_colliders') || isGenerated(names[node]));
  const onBody = order.filter((node) => !joints.has(node) && (roles.has(node) || isHelper(node)));
  const bodyNames = numbered(onBody, (node, number) =>
    qualified(capitalised(humanBoneName(carriers[node])), roles.has(node) ? undefined : t('name.helper'), number),
  );
  for (const [node, name] of bodyNames) names[node] = name;
  for (const [node, { chain, joint }] of joints)
    names[node] = qualified(chainName(rig, chain), jointName(chain, joint));
  return names;
});

/** A humanoid bone's name or a joint's. Any other node keeps its own, unless a tool made that up. */
export const boneName = (rig: Rig, node: number): string | undefined => boneNames(rig)[node];
