// Puts a humanoid pose, given for a T-posed figure that faces +Z, on any skeleton.

import { quat } from 'gl-matrix';
import {
  add,
  angleBetween,
  axisAngle,
  conjugate,
  cross,
  DEGREE,
  decompose,
  IDENTITY,
  IDENTITY_QUAT,
  invert,
  isMirrored,
  lerp,
  type Mat4,
  multiply,
  multiplyQuats,
  multiplyScalar,
  normalize,
  positionOf,
  type Quat,
  rotate,
  rotationBetween,
  slerp,
  sub,
  transformPoint,
  transformVector,
  type Vec3,
} from '../util/math.ts';
import { memo } from '../util/memo.ts';
import type { Rig, Version } from '../vrm/rig.ts';
import { MOST_HUMAN_BONES, pathToRoot, restWorld, SIDES, type Skeleton } from '../vrm/skeleton.ts';
import { POSE, type Pose, ROTATION, rotationOf, travelSlot, vectorAt } from './pose.ts';

/** In body space: +X is the figure's left, +Y up and +Z forward. Lengths are in units of `Body.size`. */
export interface BodyPose {
  /** Each humanoid bone's rotation from the T-pose, relative to its parent's. A bone that is left out stays at rest. */
  bones?: Record<string, Quat>;
  /** How far the hips are from their resting place. */
  hips?: Vec3;
  /** Where the whole avatar has gone, and how far it has turned to its left, in radians. */
  travel?: Vec3;
  yaw?: number;
}

interface BoneFrame {
  name: string;
  node: number;
  /** local = before · rotation · after */
  before: Quat;
  after: Quat;
}

/** The direction of each limb bone in a T-pose, and the bone that it points at. */
const LIMBS = SIDES.flatMap((side): [string, string, Vec3][] => {
  const out: Vec3 = [side === 'left' ? 1 : -1, 0, 0];
  return [
    [`${side}UpperArm`, `${side}LowerArm`, out],
    [`${side}LowerArm`, `${side}Hand`, out],
    [`${side}UpperLeg`, `${side}LowerLeg`, [0, -1, 0]],
    [`${side}LowerLeg`, `${side}Foot`, [0, -1, 0]],
  ];
});

/** A limb within this angle of its T-pose direction counts as T-posed already, and is not straightened. */
const STRAIGHT_ENOUGH = 12 * DEGREE;

/** Metres from the floor to these bones, in a 1.6 m avatar. */
const USUAL = { hips: 0.9, head: 1.38 };

/** Scratch space for `apply`. */
const local: Quat = [0, 0, 0, 1];

export class Body {
  readonly isHumanoid: boolean;
  /** From body space to the file's. It mirrors where the armature does. */
  readonly toFile: Mat4;
  readonly toBody: Mat4;
  /** The hips' height above the floor; with no humanoid, half the rig's extent. Metres. */
  readonly size: number;
  /** The avatar's metres in one metre of a 1.6 m avatar, by its hips. Hats and big heads would skew the height. */
  readonly metre: number;
  /** The same by the head bone's height, for telling what a strand is. A chibi's hips are lower than its hair suggests. */
  readonly headMetre: number;
  /** The names of the humanoid bones that `apply` poses. */
  readonly bones: string[];
  private readonly frames: Record<'asStored' | 'tPosed', BoneFrame[]>;
  private readonly straightening: Map<string, Quat>;
  /** From the file's space to that of the hips' parent. */
  private readonly toHipsParent: Mat4;
  private readonly mirrored: boolean;

  constructor(
    readonly skeleton: Skeleton,
    version: Version,
  ) {
    const worlds = restWorld(skeleton);
    const hips = worlds[skeleton.humanBones.get('hips') ?? -1];
    this.isHumanoid = hips !== undefined;
    this.mirrored = this.isHumanoid && isMirrored(hips);

    // The hip joints show which way the file faces. Without them, 0.x faces −Z and 1.0 faces +Z.
    const [left, right] = ['leftUpperLeg', 'rightUpperLeg'].map((name) => worlds[skeleton.humanBones.get(name) ?? -1]);
    const [x, , z] = left && right ? sub(positionOf(left), positionOf(right)) : [0, 0, 0];
    const byVersion = version === '0.x' ? -1 : 1;
    const side: Vec3 = Math.abs(z) > Math.abs(x) ? [0, 0, Math.sign(z)] : [Math.sign(x) || byVersion, 0, 0];
    const forward = multiplyScalar(cross(side, [0, 1, 0]), this.mirrored ? -1 : 1);
    this.toFile = [...side, 0, 0, 1, 0, 0, ...forward, 0, 0, 0, 0, 1];
    this.toBody = invert(this.toFile);

    // Where the hips rest near or under the origin, the floor is not at 0, and the leg's length stands in.
    const extent = worlds.reduce((most, world) => Math.max(most, Math.hypot(...positionOf(world))), 0);
    const hipsHeight = hips?.[13] ?? 0;
    const legLength = hipsHeight - (this.positionOf('leftFoot')?.[1] ?? hipsHeight);
    const size = hipsHeight > 0.5 * legLength && hipsHeight > 1e-4 ? hipsHeight : legLength || extent / 2;
    this.size = size > 1e-4 && size < 1e6 ? size : 1;
    this.metre = this.size / USUAL.hips;
    const headHeight = (this.positionOf('head')?.[1] ?? 0) - Math.min(0, this.positionOf('leftFoot')?.[1] ?? 0);
    this.headMetre = headHeight > this.size ? headHeight / USUAL.head : this.metre;
    this.toHipsParent = invert(worlds[skeleton.nodes[skeleton.humanBones.get('hips') ?? -1]?.parent] ?? IDENTITY);
    this.straightening = this.corrections();
    this.frames = { asStored: this.boneFrames(new Map()), tPosed: this.boneFrames(this.straightening) };
    this.bones = this.frames.asStored.map(({ name }) => name);
  }

  /** Where a humanoid bone rests, in body space and metres. */
  positionOf(bone: string): Vec3 | undefined {
    const node = this.skeleton.humanBones.get(bone);
    return node === undefined ? undefined : this.placeOf(node);
  }

  /** Where a node rests, in body space and metres. */
  placeOf(node: number): Vec3 {
    return transformPoint(this.toBody, positionOf(restWorld(this.skeleton)[node]));
  }

  /** From an arm or leg bone to the next, once straightened into the T-pose. Body space and metres. */
  limbOf(bone: string): Vec3 | undefined {
    const next = LIMBS.find(([name]) => name === bone)?.[1];
    const [from, to] = [this.positionOf(bone), next && this.positionOf(next)];
    return from && to ? rotate(this.straightening.get(bone) ?? IDENTITY_QUAT, sub(to, from)) : undefined;
  }

  /** `tPosed` first straightens limbs that rest bent or lowered; `asStored` treats the rest pose as a T-pose. */
  apply(bodyPose: BodyPose, pose: Pose, rest: 'asStored' | 'tPosed' = 'tPosed'): void {
    const { nodes, humanBones } = this.skeleton;
    for (const { name, node, before, after } of this.frames[rest]) {
      quat.multiply(local, quat.multiply(local, before, bodyPose.bones?.[name] ?? IDENTITY_QUAT), after);
      for (let i = 0; i < 4; i++) pose[node * POSE + ROTATION + i] = local[i];
    }
    const hips = humanBones.get('hips');
    if (hips !== undefined) {
      const shift = this.inMetres(bodyPose.hips);
      pose.set(add(nodes[hips].translation, transformVector(this.toHipsParent, shift)), hips * POSE);
    }
    const heading = axisAngle([0, this.mirrored ? -1 : 1, 0], bodyPose.yaw ?? 0);
    pose.set([...this.inMetres(bodyPose.travel), ...heading], travelSlot(pose) * POSE);
  }

  /**
   * Applies a pose from a motion file or a tracker. Its `hips` are a place above the origin, in units of their standing
   * height, so [0, 1, 0] stands there. Without them the hips stay at rest.
   */
  applyMocap({ bones, hips }: Pick<BodyPose, 'bones' | 'hips'>, pose: Pose): void {
    const [x, , z] = multiplyScalar(this.positionOf('hips') ?? [0, 0, 0], 1 / this.size);
    this.apply({ bones, hips: hips && sub(hips, [x, 1, z]) }, pose, 'asStored');
  }

  /** Blends the humanoid bones toward their rest pose. A `share` of 0 is the rest pose, and 1 changes nothing. */
  ease(pose: Pose, share: number): void {
    for (const { node } of this.frames.asStored) {
      const { translation, rotation } = this.skeleton.nodes[node];
      const at = node * POSE;
      pose.set(
        [...lerp(translation, vectorAt(pose, at), share), ...slerp(rotation, rotationOf(pose, node), share)],
        at,
      );
    }
  }

  private inMetres(offset: Vec3 = [0, 0, 0]): Vec3 {
    return transformVector(this.toFile, multiplyScalar(offset, this.size));
  }

  /** The body-space rotation from each limb's rest direction to its T-pose direction. */
  private corrections(): Map<string, Quat> {
    const corrections = new Map<string, Quat>();
    for (const [name, next, wanted] of LIMBS) {
      const [from, to] = [this.positionOf(name), this.positionOf(next)];
      if (!from || !to) continue;
      const direction = normalize(sub(to, from));
      corrections.set(
        name,
        angleBetween(direction, wanted) > STRAIGHT_ENOUGH ? rotationBetween(direction, wanted) : IDENTITY_QUAT,
      );
      if (next.endsWith('Foot')) corrections.set(next, IDENTITY_QUAT);
    }
    return corrections;
  }

  private boneFrames(corrections: Map<string, Quat>): BoneFrame[] {
    const { nodes, humanBones } = this.skeleton;
    const byNode = new Map([...corrections].map(([name, turn]) => [humanBones.get(name), turn]));
    const inherited = (node: number) => byNode.get(pathToRoot(this.skeleton, node).find((at) => byNode.has(at)) ?? -1);
    // Skips names such as `constructor`, which a lookup would find on every object's prototype.
    const named = [...humanBones].filter(([name]) => !(name in Object.prototype));
    return named.slice(0, MOST_HUMAN_BONES).map(([name, node]) => {
      const world = decompose(multiply(this.toBody, restWorld(this.skeleton)[node])).rotation;
      const before = multiplyQuats(
        nodes[node].rotation,
        conjugate(world),
        conjugate(inherited(nodes[node].parent) ?? IDENTITY_QUAT),
      );
      return { name, node, before, after: multiplyQuats(inherited(node) ?? IDENTITY_QUAT, world) };
    });
  }
}

const bodies = memo((_: Skeleton): Partial<Record<Version, Body>> => ({}));

export function bodyOf({ skeleton, version }: Pick<Rig, 'skeleton' | 'version'>): Body {
  const known = bodies(skeleton);
  known[version] ??= new Body(skeleton, version);
  return known[version];
}
