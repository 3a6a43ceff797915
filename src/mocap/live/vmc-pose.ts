// What the command relays to its page, and the pose that it means for an avatar.

import type { Body } from '../../sim/body.ts';
import { sumBy } from '../../util/arrays.ts';
import {
  add,
  conjugate,
  decompose,
  distance,
  IDENTITY,
  IDENTITY_QUAT,
  length,
  type Mat4,
  multiply,
  multiplyQuats,
  multiplyScalar,
  normalizeQuat,
  type Quat,
  rotate,
  transformPoint,
  type Vec3,
} from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { restWorld } from '../../vrm/skeleton.ts';
import { HUMAN_BONES, type HumanPose, parentAmong } from '../humanoid.ts';

/** By humanoid bone, and `root`: a position and a quaternion, as Unity has them. */
export type VmcTransforms = Record<string, number[]>;

export interface VmcFrame {
  /** Milliseconds, by the command's clock. */
  time: number;
  transforms: VmcTransforms;
}

/** Share by which the legs that are sent may differ from this avatar's, in the rounding of floats. */
const SAME_AVATAR = 0.001;

/** Unity is left-handed. Its figure faces +Z with its left at −X. */
const placeOf = ([x, y, z]: number[] = [0, 0, 0]): Vec3 => [-x, y, z];
const turnOf = ([, , , x, y, z, w]: number[] = [0, 0, 0, 0, 0, 0, 1]): Quat => normalizeQuat([x, -y, -z, w]);

/** For each bone, the rotations of its parent node and of itself at rest. The sender has turned a 0.x file to face +Z. */
const restsOf = memo(({ skeleton, toBody, toFile }: Body) => {
  const rotationOf = (world: Mat4 = IDENTITY) => decompose(multiply(multiply(toBody, world), toFile)).rotation;
  const worlds = restWorld(skeleton);
  return new Map(
    [...skeleton.humanBones].map(([bone, node]) => [
      bone,
      [skeleton.nodes[node].parent, node].map((each) => rotationOf(worlds[each])),
    ]),
  );
});

/** Raw bones are the local rotations of this avatar's own nodes. Normalised ones are turns from the T-pose. */
export function poseFromVmc(transforms: VmcTransforms, body: Body, isRaw: boolean): HumanPose {
  const bones: Record<string, Quat> = {};
  for (const bone of HUMAN_BONES.filter((each) => transforms[each])) {
    const rests = isRaw ? restsOf(body).get(bone) : undefined;
    const turn = turnOf(transforms[bone]);
    bones[bone] = rests ? multiplyQuats(rests[0], turn, conjugate(rests[1])) : turn;
  }
  // A bone that this avatar lacks passes its turn on to the bones below it.
  const [own, received] = [body.skeleton.humanBones, new Set(Object.keys(bones))];
  for (const bone of received) {
    const parent = parentAmong(received, bone);
    if (parent && !own.has(parent)) bones[bone] = multiplyQuats(bones[parent], bones[bone]);
  }
  for (const bone of received) if (!own.has(bone)) delete bones[bone];
  const root = turnOf(transforms.root);
  bones.hips = multiplyQuats(root, bones.hips ?? IDENTITY_QUAT);
  return { hips: hipsOf(transforms, body, isRaw), bones };
}

/** In units of the hips' standing height. Their position is sent in the space of the node above them. */
function hipsOf(transforms: VmcTransforms, body: Body, isRaw: boolean): Vec3 {
  const { skeleton, toBody, toFile, size } = body;
  const [hips, thigh, shin, foot] = ['hips', 'leftUpperLeg', 'leftLowerLeg', 'leftFoot'].map(
    (bone) => body.positionOf(bone) ?? ([0, 0, 0] as Vec3),
  );
  const nodeOf = (bone: string) => skeleton.nodes[skeleton.humanBones.get(bone) ?? -1];
  const sent = sumBy(['leftLowerLeg', 'leftFoot'], (bone) => length(placeOf(transforms[bone])));
  const stored = sumBy(['leftLowerLeg', 'leftFoot'], (bone) => length(nodeOf(bone)?.translation ?? [0, 0, 0]));
  const [root, local] = [transforms.root, placeOf(transforms.hips)];
  const onStage = (place: Vec3, scale = 1) =>
    multiplyScalar(add(placeOf(root), rotate(turnOf(root), place)), scale / size);
  // This avatar's floor need not be at its origin.
  const fromRest = (place: Vec3) => add(onStage(place), [0, 1 - hips[1] / size, 0]);

  // The lengths of the legs tell whether the sender shows this very avatar, with the same shift and scale above its hips.
  if (isRaw && Math.abs(sent / stored - 1) < SAME_AVATAR) {
    const above = multiply(multiply(toBody, restWorld(skeleton)[nodeOf('hips')?.parent] ?? IDENTITY), toFile);
    return fromRest(transformPoint(above, local));
  }
  // Senders of rotations alone leave the hips at the origin.
  if (length(local) < 1e-3) return fromRest(hips);
  const scale = (sent > 1e-6 && (distance(thigh, shin) + distance(shin, foot)) / sent) || 1;
  return onStage(rotate((isRaw && restsOf(body).get('hips')?.[0]) || IDENTITY_QUAT, local), scale);
}
