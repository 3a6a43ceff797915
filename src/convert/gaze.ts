// The gaze and the first-person view, which 0.x keeps together.

import type { FirstPersonMeshAnnotation } from '@pixiv/types-vrmc-vrm-1.0';
import { invert, multiply, transformPoint, transformVector, type Vec3 } from '../util/math.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { extrasOf, type Job, nodesWith, turned, unityVector, unlessEmpty } from './job.ts';

const RANGES = ['HorizontalInner', 'HorizontalOuter', 'VerticalDown', 'VerticalUp'] as const;
const STRAIGHT = [0, 0, 0, 1, 1, 1, 1, 0];
const FLAGS = ['auto', 'both', 'thirdPersonOnly', 'firstPersonOnly'] as const;

export function gazeUp(job: Job): void {
  const { doc, v0, v1, lose } = job;
  if (!v0.firstPerson) return;
  const { skeleton } = doc.rig;
  const {
    firstPersonBone = -1,
    firstPersonBoneOffset: { x = 0, y = 0, z = 0 } = {},
    meshAnnotations = [],
    ...own
  } = v0.firstPerson;
  const [head, bone] = [skeleton.humanBones.get('head') ?? -1, firstPersonBone].map(
    (node) => restWorld(skeleton)[node],
  );
  const isMoved = head && bone && head !== bone;
  if (isMoved) lose('viewpoint', skeleton.nodes[firstPersonBone].name);
  const type = own.lookAtTypeName === 'BlendShape' ? 'expression' : 'bone';
  const offset: Vec3 = [x, y, -z];
  v1.lookAt = {
    offsetFromHeadBone: turned(isMoved ? transformPoint(multiply(invert(head), bone), offset) : offset),
    type,
  };
  for (const range of RANGES) {
    const { curve = STRAIGHT, xRange = 90, yRange = type === 'bone' ? 10 : 1 } = own[`lookAt${range}`] ?? {};
    if (curve.length > 0 && String(curve) !== String(STRAIGHT)) lose('gaze');
    v1.lookAt[`rangeMap${range}`] = { inputMaxValue: xRange, outputScale: yRange };
  }
  const annotations = meshAnnotations.flatMap(({ mesh, firstPersonFlag = '' }) =>
    nodesWith(job, mesh).map(
      (node): FirstPersonMeshAnnotation => ({
        node,
        type: FLAGS.find((flag) => flag.toLowerCase() === firstPersonFlag.toLowerCase()) ?? 'auto',
      }),
    ),
  );
  v1.firstPerson = { meshAnnotations: unlessEmpty(annotations), ...extrasOf(own) };
}

export function gazeDown({ doc, gltf, v0, v1: { lookAt = {}, firstPerson } }: Job): void {
  const head = doc.rig.skeleton.humanBones.get('head') as number;
  const [x = 0, y = 0, z = 0] = lookAt.offsetFromHeadBone ?? [];
  const isBone = lookAt.type !== 'expression';
  v0.firstPerson = {
    firstPersonBone: head,
    firstPersonBoneOffset: unityVector(transformVector(restWorld(doc.rig.skeleton)[head], [x, y, z])),
    meshAnnotations: (firstPerson?.meshAnnotations ?? [])
      .map(({ node, type = 'auto' }) => ({
        mesh: gltf.nodes[node]?.mesh,
        firstPersonFlag: type[0].toUpperCase() + type.slice(1),
      }))
      .filter(({ mesh }) => mesh !== undefined),
    lookAtTypeName: isBone ? 'Bone' : 'BlendShape',
    extras: firstPerson?.extras ?? lookAt.extras,
  } as typeof v0.firstPerson & {};
  for (const range of RANGES) {
    const { inputMaxValue = 90, outputScale = isBone ? 10 : 1 } = lookAt[`rangeMap${range}`] ?? {};
    v0.firstPerson[`lookAt${range}`] = { curve: STRAIGHT, xRange: inputMaxValue, yRange: outputScale };
  }
}
