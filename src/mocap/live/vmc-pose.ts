// What the command relays to its page, and the pose that it means for an avatar.

import type { Body } from '../../sim/body.ts';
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

  // The sender may show an avatar of another size, so its hips' place is scaled by the ratio of the legs' lengths.
  const legs = ['leftUpperLeg', 'leftLowerLeg', 'leftFoot'].map((bone) => body.positionOf(bone) ?? ([0, 0, 0] as Vec3));
  const sent = length(placeOf(transforms.leftLowerLeg)) + length(placeOf(transforms.leftFoot));
  const scale = (sent > 1e-3 && (distance(legs[0], legs[1]) + distance(legs[1], legs[2])) / sent) || 1;
  const local = placeOf(transforms.hips);
  // Senders of rotations alone leave the hips at the origin.
  if (length(local) < 1e-3) return { hips: [0, 1, 0], bones };
  const above = (isRaw && restsOf(body).get('hips')?.[0]) || IDENTITY_QUAT;
  const hips = add(placeOf(transforms.root), rotate(root, rotate(above, local)));
  return { hips: multiplyScalar(hips, scale / body.size), bones };
}
