import { lerp, round } from '../math.ts';
import { CHAINS, type Chain } from '../rig/chains.ts';
import { COLLIDER_GROUPS, COLLIDERS, type Collider } from '../rig/colliders.ts';
import type { Falloff } from '../rig/feels.ts';
import { EYE_OFFSET, HUMANOID, ROOT } from '../rig/skeleton.ts';
import { localTo, nodeIndex } from './nodes.ts';

function collider({ bone, radius, head, tail }: Collider): object {
  const sphere = { offset: localTo(bone, head, 1), radius };
  return { node: nodeIndex(bone), shape: tail ? { capsule: { ...sphere, tail: localTo(bone, tail, 1) } } : { sphere } };
}

function spring({ name, feel, bones }: Chain): object {
  const joints = bones.map((bone, index) => {
    const node = nodeIndex(bone.name);
    if (index === bones.length - 1) return { node };
    const value = ([root, tip]: Falloff, decimals: number) =>
      round(Number(lerp(root, tip, index / (bones.length - 2)).toFixed(decimals)));
    return {
      node,
      hitRadius: value(feel.hitRadius, 3),
      stiffness: value(feel.stiffness, 2),
      gravityPower: value(feel.gravityPower, 2),
      gravityDir: [0, -1, 0],
      dragForce: value(feel.dragForce, 2),
    };
  });
  const colliderGroups = feel.colliderGroups.map((group) => COLLIDER_GROUPS.indexOf(group));
  return { name, center: nodeIndex(ROOT.name), joints, colliderGroups };
}

/** The root extensions of the VRM 1.0 file. */
export const vrm1Extensions = (thumbnailImage: number): object => ({
  VRMC_vrm: {
    specVersion: '1.0',
    meta: {
      name: 'Sway sample',
      version: '1',
      authors: ['Sway'],
      thumbnailImage,
      licenseUrl: 'https://vrm.dev/licenses/1.0/',
      avatarPermission: 'everyone',
      commercialUsage: 'corporation',
      creditNotation: 'unnecessary',
      allowRedistribution: true,
      modification: 'allowModificationRedistribution',
    },
    humanoid: { humanBones: Object.fromEntries(HUMANOID.map(({ role, name }) => [role, { node: nodeIndex(name) }])) },
    lookAt: { type: 'bone', offsetFromHeadBone: EYE_OFFSET.toArray() },
  },
  VRMC_springBone: {
    specVersion: '1.0',
    colliders: COLLIDERS.map(collider),
    colliderGroups: COLLIDER_GROUPS.map((name) => ({
      name,
      colliders: COLLIDERS.flatMap(({ group }, index) => (group === name ? [index] : [])),
    })),
    springs: CHAINS.map(spring),
  },
});
