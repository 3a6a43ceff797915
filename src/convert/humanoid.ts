// The humanoid's bones. Only the thumbs are named otherwise, and only 0.x needs a chest and a neck.

import type { HumanoidBoneName } from '@pixiv/types-vrm-0.0';
import type { HumanoidHumanBones } from '@pixiv/types-vrmc-vrm-1.0';
import { lerp } from '../util/math.ts';
import { extrasOf, type Job } from './job.ts';
import type { Tree } from './tree.ts';

const oldName = (bone: string) =>
  bone.replace('ThumbProximal', 'ThumbIntermediate').replace('ThumbMetacarpal', 'ThumbProximal') as HumanoidBoneName;

export function humanoidUp({ doc, v0, v1 }: Job): void {
  const entries = [...doc.rig.skeleton.humanBones].map(([bone, node]) => {
    return [bone, { node, ...extrasOf(v0.humanoid?.humanBones?.find((each) => each.bone === oldName(bone))) }];
  });
  v1.humanoid = { humanBones: Object.fromEntries(entries), ...extrasOf(v0.humanoid) };
}

export function humanoidDown({ doc, v0, v1, lose }: Job, tree: Tree): void {
  const bones = new Map(doc.rig.skeleton.humanBones);
  const [spine, head] = ['spine', 'head'].map((bone) => bones.get(bone));
  if (spine !== undefined && head !== undefined && !bones.has('chest')) {
    const upper = tree
      .childrenOf(spine)
      .filter((child) => [...bones.values()].some((node) => tree.isAtOrUnder(node, child)));
    const next = bones.get('upperChest') ?? bones.get('neck') ?? head;
    bones.set('chest', tree.insert('Chest', spine, upper, lerp(tree.places[spine], tree.places[next], 0.5)));
    lose('bones', 'Chest');
  }
  if (head !== undefined && !bones.has('neck')) {
    const parent = tree.parentOf(head);
    bones.set('neck', tree.insert('Neck', parent, [head], lerp(tree.places[parent], tree.places[head], 0.8)));
    lose('bones', 'Neck');
  }
  v0.humanoid = {
    humanBones: [...bones].map(([bone, node]) => ({
      bone: oldName(bone),
      node,
      useDefaultValues: true,
      ...extrasOf(v1.humanoid.humanBones[bone as keyof HumanoidHumanBones]),
    })),
    // Unity's usual values.
    ...{ armStretch: 0.05, legStretch: 0.05, feetSpacing: 0, hasTranslationDoF: false },
    ...{ upperArmTwist: 0.5, lowerArmTwist: 0.5, upperLegTwist: 0.5, lowerLegTwist: 0.5 },
    ...extrasOf(v1.humanoid),
  };
}
