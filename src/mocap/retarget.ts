// Puts a clip on the humanoid. Each bone takes its node's world rotation, so unmatched nodes between bones count too.

import { add, conjugate, dot, multiplyQuats, multiplyScalar, type Quat, rotate, sub, type Vec3 } from '../util/math.ts';
import { VrmError } from '../vrm/errors.ts';
import { pathToRoot, restWorld, worldMatrices } from '../vrm/skeleton.ts';
import { across, type Bones, isStanding, legLengthIn, middleOf } from './body-frame.ts';
import type { Capture, CaptureClip } from './capture.ts';
import { groundOf } from './ground.ts';
import { FIGURE, type HumanPose, parentAmong } from './humanoid.ts';
import { MOCAP } from './parameters.ts';
import { meanOver, meanVector, placeIn, rotationIn, type Sample } from './samples.ts';
import { tPoseOf } from './t-pose.ts';

/** In heights of the hips. A motion that goes further is damaged, and would not fit the file's floats. */
const FURTHEST = 1e6;

/** `samples` are from this clip, and `all` from every clip of the file. */
export function retarget(
  { skeleton, rests = [], up: statedUp }: Capture,
  bones: Bones,
  clip: CaptureClip,
  samples: Sample[],
  all: Sample[],
): (seconds: number) => HumanPose {
  const leg = meanOver(samples, (sample) => legLengthIn(sample, bones));
  if (!(leg > 0 && leg < Infinity)) throw new VrmError('motionNoHumanoid');
  const pose = [...rests, restWorld(skeleton)].find((each) => isStanding(each, bones));
  const { up, frame, ankleLevel } = groundOf({ bones, samples, rest: pose, statedUp, leg });
  const tPose = tPoseOf(bones, pose ? [pose] : all, (foot) => {
    const planted = all.filter((sample) => dot(placeIn(sample, foot), up) < ankleLevel + MOCAP.planted * leg);
    return planted.length > 0
      ? meanVector(planted, (each) => rotate(conjugate(rotationIn(each, foot)), up))
      : undefined;
  });

  const needed = new Set([...bones.values()].flatMap((node) => pathToRoot(skeleton, node)));
  const body = { nodes: skeleton.nodes, order: skeleton.order.filter((node) => needed.has(node)) };
  const links = [...bones].map(([bone, node]) => ({
    bone,
    node,
    parent: parentAmong(bones, bone),
    fromTPose: conjugate(tPose.get(bone) as Quat),
  }));
  const toFigure = conjugate(frame);
  const origin = add(across(middleOf(samples[0], bones, 'UpperLeg'), up), multiplyScalar(up, ankleLevel));
  const metre = (FIGURE.hipJoint - FIGURE.ankle) / leg;

  return (seconds) => {
    const worlds = worldMatrices(body, clip.poseAt(seconds));
    const [turns, locals]: Record<string, Quat>[] = [{}, {}];
    for (const { bone, node, parent, fromTPose } of links) {
      turns[bone] = multiplyQuats(toFigure, rotationIn(worlds, node), fromTPose);
      locals[bone] = parent ? multiplyQuats(conjugate(turns[parent]), turns[bone]) : turns[bone];
    }
    // Rigs put their hips node anywhere from the floor to the waist, so the hip joints tell where the body is.
    const joints = multiplyScalar(rotate(toFigure, sub(middleOf(worlds, bones, 'UpperLeg'), origin)), metre);
    const above = add(rotate(turns.hips, [0, FIGURE.hips - FIGURE.hipJoint, 0]), [0, FIGURE.ankle, 0]);
    const hips: Vec3 = multiplyScalar(add(joints, above), 1 / FIGURE.hips);
    if (!hips.every((value) => Math.abs(value) < FURTHEST)) throw new VrmError('motionKeys', { bone: 'hips' });
    return { hips, bones: locals };
  };
}
