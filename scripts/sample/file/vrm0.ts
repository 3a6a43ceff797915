import type { Vector3 } from 'three';
import { at, range, round, type Triple } from '../math.ts';
import { CHAINS } from '../rig/chains.ts';
import { COLLIDERS, type Collider } from '../rig/colliders.ts';
import { type Falloff, FEELS, type Feel } from '../rig/feels.ts';
import { EYE_OFFSET, HUMANOID, ROOT } from '../rig/skeleton.ts';
import { materialProperties } from './mtoon.ts';
import { localTo, nodeIndex, turned } from './nodes.ts';

/** VRM 0.x stores a glTF vector with its Z negated. */
const stored = ([x, y, z]: Triple) => ({ x: round(x), y: round(y), z: round(-z) });

const LOOK_RANGE = { curve: [0, 0, 0, 1, 1, 1, 1, 0], xRange: 90, yRange: 10 };

/** A 0.x collider group belongs to one node. */
const COLLIDER_BONES = [...new Set(COLLIDERS.map(({ bone }) => bone))];

const collidersOn = (bone: string): Collider[] => COLLIDERS.filter((collider) => collider.bone === bone);

/** VRM 0.x has only spheres, so a capsule becomes a row of them that overlap. */
function sphereCenters({ head, tail, radius }: Collider): Vector3[] {
  if (!tail) return [head];
  const gaps = Math.ceil(head.distanceTo(tail) / (radius * 1.4));
  return range(gaps + 1).map((index) => head.clone().lerp(tail, index / gaps));
}

const colliderGroup = (bone: string): object => ({
  node: nodeIndex(bone),
  colliders: collidersOn(bone).flatMap((collider) =>
    sphereCenters(collider).map((center) => ({ offset: stored(localTo(bone, center, -1)), radius: collider.radius })),
  ),
});

function boneGroup(feel: Feel): object {
  const mean = ([root, tip]: Falloff) => round((root + tip) / 2);
  return {
    comment: feel.name,
    stiffiness: mean(feel.stiffness),
    gravityPower: mean(feel.gravityPower),
    gravityDir: stored([0, -1, 0]),
    dragForce: mean(feel.dragForce),
    center: nodeIndex(ROOT.name),
    hitRadius: Math.min(...feel.hitRadius),
    bones: CHAINS.filter((chain) => chain.feel === feel).map(({ bones }) => nodeIndex(at(bones, 0).name)),
    colliderGroups: COLLIDER_BONES.flatMap((bone, index) =>
      collidersOn(bone).some(({ group }) => feel.colliderGroups.includes(group)) ? [index] : [],
    ),
  };
}

/** The root extension of the VRM 0.x file. */
export const vrm0Extensions = (thumbnailTexture: number): object => ({
  VRM: {
    exporterVersion: 'vrm-sway',
    specVersion: '0.0',
    meta: {
      title: 'Sway sample',
      version: '1',
      author: 'Sway',
      texture: thumbnailTexture,
      allowedUserName: 'Everyone',
      violentUssageName: 'Disallow',
      sexualUssageName: 'Disallow',
      commercialUssageName: 'Allow',
      licenseName: 'CC0',
    },
    humanoid: {
      humanBones: HUMANOID.map(({ role, name }) => ({ bone: role, node: nodeIndex(name), useDefaultValues: true })),
    },
    firstPerson: {
      firstPersonBone: nodeIndex('Head'),
      firstPersonBoneOffset: stored(turned(EYE_OFFSET, -1)),
      meshAnnotations: [],
      lookAtTypeName: 'Bone',
      lookAtHorizontalInner: LOOK_RANGE,
      lookAtHorizontalOuter: LOOK_RANGE,
      lookAtVerticalDown: LOOK_RANGE,
      lookAtVerticalUp: LOOK_RANGE,
    },
    blendShapeMaster: { blendShapeGroups: [] },
    secondaryAnimation: {
      boneGroups: Object.values(FEELS).map(boneGroup),
      colliderGroups: COLLIDER_BONES.map(colliderGroup),
    },
    materialProperties: materialProperties(),
  },
});
