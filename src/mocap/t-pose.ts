// Finds how each bone of a matched skeleton would be turned in a true T-pose that faces +Z.

import {
  angleBetween,
  axisAngle,
  conjugate,
  cross,
  dot,
  length,
  multiplyQuats,
  normalize,
  normalizeQuat,
  type Quat,
  rotate,
  rotationBetween,
  type Vec3,
} from '../util/math.ts';
import { isBone } from '../vrm/humanoid.ts';
import { SIDES } from '../vrm/skeleton.ts';
import { across, armOf, type Bones, frameOf, leftIn, legOf, nearestAxis, snapped, trunkIn } from './body-frame.ts';
import { FINGERS, fingerBones, parentAmong } from './humanoid.ts';
import { MOCAP } from './parameters.ts';
import { directionIn, meanVector, rotationIn, type Sample } from './samples.ts';

const [LEFT, UP, DOWN]: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
];

/** For each bone that a T-pose holds straight: the bone that it points at, and which way. */
const AIMS = new Map(
  SIDES.flatMap((side) => {
    const x = side === 'left' ? 1 : -1;
    const line = (names: string[], way: Vec3) => names.slice(1).map((next, i) => [names[i], { next, way }] as const);
    return [
      ...line([`${side}UpperLeg`, `${side}LowerLeg`, `${side}Foot`], DOWN),
      ...line([`${side}UpperArm`, `${side}LowerArm`, `${side}Hand`], [x, 0, 0]),
      ...FINGERS.flatMap((finger) => line(fingerBones(side, finger), normalize([x, 0, finger === 'Thumb' ? 1 : 0]))),
    ];
  }),
);

function meanRotation(rotations: Quat[]): Quat {
  const sum: Quat = [0, 0, 0, 0];
  for (const rotation of rotations) {
    const sign = rotation.reduce((total, value, i) => total + value * sum[i], 0) < 0 ? -1 : 1;
    for (let i = 0; i < 4; i++) sum[i] += sign * rotation[i];
  }
  return normalizeQuat(sum);
}

/** The nearest rotation that puts axes on axes, if one is near. */
function snapToAxes(rotation: Quat): Quat {
  const [up, left] = [UP, LEFT].map((axis) => rotate(rotation, axis));
  const [y, x] = [nearestAxis(up), nearestAxis(left)];
  return Math.max(angleBetween(up, y), angleBetween(left, x)) < MOCAP.snap && dot(x, y) === 0
    ? frameOf(y, x)
    : rotation;
}

/** Turns further, by as little as puts a direction in the bone's own space on `way`. */
const aimed = (rotation: Quat, own: Vec3, way: Vec3) =>
  length(own) > 1e-6 ? multiplyQuats(rotationBetween(normalize(rotate(rotation, own)), way), rotation) : rotation;

/** Turns further, about `axis`, until a direction in the bone's own space lies over `way`. */
function twisted(rotation: Quat, own: Vec3, axis: Vec3, way: Vec3): Quat {
  const now = across(rotate(rotation, own), axis);
  return multiplyQuats(axisAngle(axis, Math.atan2(dot(cross(now, way), axis), dot(now, way))), rotation);
}

/**
 * `poses` is the rest pose alone, if that stands. Its limbs are then only straightened. Otherwise they are poses from the
 * motion: a bone's T-pose is its mean turn from its parent, and the knees, elbows and knuckles show the twist.
 * `soleOf` gives the direction in a foot's own space that points up when it is flat, if that is known.
 */
export function tPoseOf(bones: Bones, poses: Sample[], soleOf: (foot: number) => Vec3 | undefined): Map<string, Quat> {
  const isRest = poses.length === 1;
  const found = new Map<string, Quat>();
  const turnIn = (pose: Sample, bone: string) =>
    multiplyQuats(rotationIn(pose, bones.get(bone) as number), conjugate(found.get(bone) as Quat));
  function bodyIn(pose: Sample): Quat {
    const [up, left] = [trunkIn(pose, bones), leftIn(pose, bones)];
    return isRest ? frameOf(snapped(up), snapped(left)) : frameOf(across(up, left), left);
  }

  for (const [bone, node] of bones) {
    const side = bone.startsWith('left') ? 'left' : 'right';
    const inBone = (vectorIn: (pose: Sample) => Vec3) =>
      meanVector(poses, (pose) => rotate(conjugate(rotationIn(pose, node)), vectorIn(pose)));
    const parent = parentAmong(bones, bone);
    let rotation = meanRotation(
      poses.map((pose) =>
        multiplyQuats(conjugate(parent ? turnIn(pose, parent) : bodyIn(pose)), rotationIn(pose, node)),
      ),
    );
    const aim = AIMS.get(bone);
    const next = bones.get(aim?.next ?? '');
    if (aim && next !== undefined) {
      rotation = aimed(
        rotation,
        inBone((pose) => directionIn(pose, node, next)),
        aim.way,
      );
      if (!isRest && /Upper/.test(bone)) {
        const [upper, lower, end] = (isBone(bone, 'leg') ? legOf : armOf)(bones, side);
        const hinge = inBone((pose) => cross(directionIn(pose, upper, lower), directionIn(pose, lower, end)));
        // A knee bends backwards, and an elbow forwards.
        const way = cross(aim.way, [0, 0, isBone(bone, 'leg') ? -1 : 1]);
        if (length(hinge) > MOCAP.leastBend) rotation = twisted(rotation, hinge, aim.way, way);
      }
    } else if (bone.endsWith('Foot')) {
      const [[pose], sole] = [poses, isRest ? undefined : soleOf(node)];
      const asRested = multiplyQuats(conjugate(bodyIn(pose)), rotationIn(pose, node));
      const shin = rotate(conjugate(bodyIn(pose)), directionIn(pose, legOf(bones, side)[1], node));
      if (isRest && angleBetween(shin, DOWN) < MOCAP.flatFoot) rotation = asRested;
      if (sole) rotation = aimed(rotation, sole, UP);
    } else if (!isRest && !/Toes|Distal|Intermediate|Proximal/.test(bone)) {
      const [index, little] = ['Index', 'Little'].map((finger) => bones.get(`${side}${finger}Proximal`));
      if (bone.endsWith('Hand') && index !== undefined && little !== undefined) {
        const out: Vec3 = [side === 'left' ? 1 : -1, 0, 0];
        const middle = bones.get(`${side}MiddleProximal`) ?? index;
        rotation = aimed(
          rotation,
          inBone((pose) => directionIn(pose, node, middle)),
          out,
        );
        rotation = twisted(
          rotation,
          inBone((pose) => directionIn(pose, little, index)),
          out,
          [0, 0, 1],
        );
      }
      rotation = snapToAxes(rotation);
    }
    found.set(bone, rotation);
  }
  return found;
}
