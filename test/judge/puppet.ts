// Plays motions on an avatar: first the humanoid, then the node constraints, then the springs.

import { MathUtils, Matrix3, Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import { bindSprings, openVrm, type RuntimeName } from '../../src/index.ts';
import { type Avatar, loadAvatar, placeOf } from './avatar.ts';
import type { Motion, Pose } from './motions.ts';

/** Seconds that the springs get to come to rest, and that the body takes from its rest pose into a motion. */
const SETTLING = 4;
const EASING = 1;
/** It divides every rate, so all rates are measured at the same moments. */
const MEASURES_A_SECOND = 6;

const REST: Pose = { bones: {}, hips: new Vector3() };
const NO_TURN = new Quaternion();

/** Gives a function that puts the humanoid a share of the way from its rest pose to another. */
function poserOf({ bones, toBody }: Avatar) {
  const facing = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), toBody.elements[0] < 0 ? Math.PI : 0);
  const inBody = (node: Object3D | null) => node?.getWorldQuaternion(new Quaternion()).premultiply(facing) ?? facing;

  // Motions start from a T-pose, so arms that rest lowered are raised first.
  const raising = new Map<Object3D | undefined, Quaternion>();
  for (const [side, x] of Object.entries({ left: 1, right: -1 })) {
    if (!bones.has(`${side}LowerArm`)) continue;
    const along = placeOf(bones, `${side}LowerArm`).sub(placeOf(bones, `${side}UpperArm`));
    const turn = new Quaternion().setFromUnitVectors(along.transformDirection(toBody), new Vector3(x, 0, 0));
    bones.get(`${side}UpperArm`)?.traverse((node) => raising.set(node, turn));
  }
  const inTPose = (node: Object3D | null) => inBody(node).premultiply(raising.get(node ?? undefined) ?? NO_TURN);
  const frames = [...bones].map(([name, node]) => ({
    name,
    node,
    rest: node.quaternion.clone(),
    before: inTPose(node.parent).invert(),
    after: inTPose(node),
  }));

  const hips = bones.get('hips') as Object3D;
  const hipsAtRest = hips.position.clone();
  const toHipsParent = new Matrix3()
    .setFromMatrix4(toBody.clone().multiply(hips.parent?.matrixWorld ?? new Matrix4()))
    .invert();
  const turned = new Quaternion();
  return (pose: Pose, share: number) => {
    for (const { name, node, rest, before, after } of frames) {
      turned.multiplyQuaternions(before, pose.bones[name] ?? NO_TURN).multiply(after);
      node.quaternion.slerpQuaternions(rest, turned, share);
    }
    hips.position.copy(pose.hips).applyMatrix3(toHipsParent).multiplyScalar(share).add(hipsAtRest);
  };
}

export async function loadPuppet(bytes: Uint8Array, runtime: RuntimeName, rate: number) {
  const avatar = await loadAvatar(bytes);
  const { scene, nodes, constraints } = avatar;
  const setPose = poserOf(avatar);
  const springs = bindSprings(openVrm(bytes).rig, nodes, { runtime });
  const joints = [...avatar.joints.keys()].filter(({ matrixAutoUpdate }) => !matrixAutoUpdate);

  function show(pose: Pose, share: number) {
    setPose(pose, share);
    constraints?.update();
  }
  function settle() {
    show(REST, 0);
    springs.reset();
    for (let frame = 0; frame < SETTLING * rate; frame++) springs.update(1 / rate);
    scene.updateMatrixWorld(true);
  }
  function setJoints(matrices: Matrix4[]) {
    for (const [i, joint] of joints.entries()) joint.matrix.copy(matrices[i]);
    scene.updateMatrixWorld(true);
  }
  settle();
  const settled = joints.map(({ matrix }) => matrix.clone());

  return {
    /** It starts settled in its rest pose. */
    avatar,
    /** Stops at each moment that is measured, and yields its time. */
    *play(motion: Motion) {
      settle();
      const stride = Math.round(rate / (motion.measuresASecond ?? MEASURES_A_SECOND));
      for (let frame = -EASING * rate; frame <= motion.seconds * rate; frame++) {
        show(motion.poseAt(frame / rate), MathUtils.smoothstep(frame / rate, -EASING, 0));
        springs.update(1 / rate);
        if (frame <= 0 || frame % stride !== 0) continue;
        scene.updateMatrixWorld(true);
        yield frame / rate;
      }
    },
    /** Calls `look` with the body as it is now, and the joints held at their settled rotations. */
    withJointsHeld(look: () => void) {
      const swung = joints.map(({ matrix }) => matrix.clone());
      setJoints(settled);
      look();
      setJoints(swung);
    },
  };
}
