// The judge's own motions, written as joint angles. The fit never plays them.

import { type VRMAnimation, VRMAnimationLoaderPlugin } from '@pixiv/three-vrm-animation';
import { Euler, MathUtils, Quaternion, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

/** In body space: +X is the figure's left, +Y is up and +Z is forward, and the hips rest at a height of 0.9 m. */
export interface Pose {
  /** Each humanoid bone's rotation from the T-pose, relative to its parent's. */
  bones: Record<string, Quaternion>;
  /** Metres from the hips' resting place. */
  hips: Vector3;
}

export interface Motion {
  name: string;
  /** How long it is measured for, once it has been eased in. */
  seconds: number;
  /** Time is negative while the motion is eased in. */
  poseAt(seconds: number): Pose;
  /** Fewer than usual, for a long motion. It must divide the rate. */
  measuresASecond?: number;
  /** Whether a skirt's tangle is measured in this motion. */
  tangles?: boolean;
  /** The seconds between which a skirt's rise is measured. */
  seated?: [from: number, to: number];
}

/** Metres. Every avatar is scaled so that its hips rest at this height. */
export const HIPS_HEIGHT = 0.9;

/** Degrees about X, Y and Z. They apply in the order Z, X, Y. */
type Angles = [x: number, y: number, z: number];
type Limbs = Partial<Record<'UpperArm' | 'LowerArm' | 'UpperLeg' | 'LowerLeg', Angles>>;

/** Any lower, and the arms of a slim figure press its sleeves into its sides whatever the springs do. */
const ARM_DOWN = -57;
const LOWERED: Limbs = { UpperArm: [0, 0, ARM_DOWN], LowerArm: [0, -10, 0] };

function rotationOf(angles: Angles): Quaternion {
  const [x, y, z] = angles.map(MathUtils.degToRad);
  return new Quaternion().setFromEuler(new Euler(x, y, z, 'YXZ'));
}

/** `limbs` gives angles as for the left side. It is asked with 1 for the left, and with −1 for the mirrored right. */
function poseOf(trunk: Record<string, Angles>, limbs: (side: number) => Limbs, hips = new Vector3()): Pose {
  const bones = Object.fromEntries(Object.entries(trunk).map(([bone, angles]) => [bone, rotationOf(angles)]));
  for (const [prefix, side] of Object.entries({ left: 1, right: -1 })) {
    for (const [limb, [x, y, z]] of Object.entries({ ...LOWERED, ...limbs(side) }))
      bones[prefix + limb] = rotationOf([x, side * y, side * z]);
  }
  return { bones, hips };
}

const wave = (seconds: number, period: number) => Math.sin((2 * Math.PI * seconds) / period);

/** The periods are no multiples of the time between measured frames, so those fall on many phases. */
export const MOTIONS: Motion[] = [
  {
    name: 'stride',
    seconds: 2.1,
    poseAt(seconds) {
      const [step, lift] = [wave(seconds, 1.05), wave(seconds + 1.05 / 4, 1.05)];
      return poseOf(
        { hips: [0, -6 * step, 0], spine: [4, 10 * step, 0] },
        (side) => ({
          UpperLeg: [-10 - 35 * side * step, 0, 0],
          LowerLeg: [10 + 50 * Math.max(0, side * lift), 0, 0],
          UpperArm: [25 * side * step, 0, ARM_DOWN],
          LowerArm: [0, -25, 0],
        }),
        new Vector3(0, -0.04 * step * step, 1.2 * seconds),
      );
    },
  },
  {
    name: 'sit',
    seconds: 3.5,
    tangles: true,
    seated: [1.5, 2.5],
    poseAt(seconds) {
      const depth = MathUtils.smoothstep(seconds, 0, 1) - MathUtils.smoothstep(seconds, 2.5, 3.5);
      return poseOf(
        { spine: [8 * depth, 0, 0] },
        () => ({ UpperLeg: [-82 * depth, 0, 0], LowerLeg: [85 * depth, 0, 0] }),
        new Vector3(0, -0.35 * depth, -0.35 * depth),
      );
    },
  },
  {
    name: 'knees',
    seconds: 2.5,
    tangles: true,
    poseAt(seconds) {
      const step = wave(seconds, 1.25);
      return poseOf({}, (side) => {
        const lift = Math.max(0, side * step);
        return { UpperLeg: [-75 * lift, 0, 0], LowerLeg: [90 * lift, 0, 0] };
      });
    },
  },
  {
    name: 'bow',
    seconds: 2.4,
    poseAt(seconds) {
      const depth = Math.sin((Math.PI * Math.max(0, seconds)) / 2.4) ** 2;
      const bent = (degrees: number): Angles => [degrees * depth, 0, 0];
      return poseOf(
        { hips: bent(25), spine: bent(15), chest: bent(10), head: bent(10) },
        () => ({ UpperLeg: bent(-25) }),
        new Vector3(0, 0, -0.06 * depth),
      );
    },
  },
  {
    name: 'head',
    seconds: 3.4,
    poseAt(seconds) {
      const [turn, nod] = [60 * wave(seconds, 1.13), 25 * wave(seconds, 0.85)];
      return poseOf({ neck: [0.4 * nod, 0.4 * turn, 0], head: [0.6 * nod, 0.6 * turn, 0] }, () => ({}));
    },
  },
];

/** The whole body steps from side to side and turns. */
export const CARRIED: Motion = {
  name: 'carried',
  seconds: 3.2,
  poseAt: (seconds) =>
    poseOf(
      { hips: [0, 25 * wave(seconds, 1.6), 0] },
      () => ({}),
      new Vector3(0.15 * wave(seconds, 1.4), 0, 0.05 * wave(seconds, 1.1)),
    ),
};

/** A `.vrma` file as a motion, read by three-vrm. It is eased into its first frame, and played once. */
export async function clipMotion(name: string, bytes: Uint8Array, mostSeconds = Infinity): Promise<Motion> {
  const loader = new GLTFLoader().register((parser) => new VRMAnimationLoaderPlugin(parser));
  const { userData } = await loader.parseAsync(new Uint8Array(bytes).buffer, '');
  const { duration, humanoidTracks, restHipsPosition }: VRMAnimation = userData.vrmAnimations[0];
  const rotations = [...humanoidTracks.rotation].map(([bone, track]) => ({
    bone,
    curve: track.InterpolantFactoryMethodLinear(),
  }));
  const path = humanoidTracks.translation.get('hips')?.InterpolantFactoryMethodLinear();
  return {
    name,
    seconds: Math.min(duration, mostSeconds),
    poseAt(seconds) {
      const hips = path ? new Vector3().fromArray(path.evaluate(seconds)) : restHipsPosition.clone();
      return {
        bones: Object.fromEntries(
          rotations.map(({ bone, curve }) => [bone, new Quaternion().fromArray(curve.evaluate(seconds))]),
        ),
        hips: hips.sub(restHipsPosition).multiplyScalar(HIPS_HEIGHT / (restHipsPosition.y || HIPS_HEIGHT)),
      };
    },
  };
}
