// What the camera must hold to show a region of the avatar, and where it looks from.

import { Box3, MathUtils, Object3D, type PerspectiveCamera, Vector3 } from 'three';
import { bodyOf } from '../sim/body.ts';
import { restPose, worldsOf } from '../sim/pose.ts';
import { stage } from '../state/playback.ts';
import type { Region, ViewSide } from '../state/view.ts';
import { IDENTITY, positionOf, sub, transformVector, type Vec3 } from '../util/math.ts';
import { allJoints, type Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { displayedCollider, displayedTail } from './displayed.ts';
import { ghostShift } from './ghost-place.ts';
import type { Model } from './model.ts';
import type { Frame } from './overlays/frame.ts';
import { poseModel } from './pose-model.ts';
import { byVertices } from './weights.ts';

/** In skeleton heights. Mesh that lies further than this from every bone is scenery or debris, and is not framed. */
const MESH_REACH = 1.5;
/** Of each mesh. So many give its extent to within a few millimetres. */
const MOST_VERTICES = 5000;
/** Moments of a motion that are tried for how far it goes. */
const MOTION_SAMPLES = 60;
/** Hip heights to each side of the hips that arms and a skirt reach in a dance. */
const DANCE_REACH = 0.6;

export function towardsViewer(rig: Rig, side: ViewSide): Vector3 {
  const direction = { front: [0, 0.08, 1], side: [1, 0.08, 0], back: [0, 0.08, -1] }[side] as Vec3;
  return new Vector3(...transformVector(bodyOf(rig).toFile, direction));
}

const boxOf = (points: Vec3[]) =>
  new Box3().setFromPoints(
    points.filter((point) => point.every(Number.isFinite)).map((point) => new Vector3(...point)),
  );

export function selectionBox({ rig, plan, display, selection }: Frame): Box3 {
  const joints = selection.chains.flatMap(allJoints);
  const box = boxOf([
    ...[...joints.map((joint) => joint.node), ...selection.nodes].map((node) => display.position(node)),
    ...selection.chains.flatMap((chain) => chain.joints.map((joint) => displayedTail(rig, joint, display))),
  ]);
  for (const collider of selection.colliders) {
    const shape = displayedCollider(collider, display, plan.runtime);
    if (shape?.kind === 'round') box.union(boxOf([shape.start, shape.end]).expandByScalar(shape.radius));
    else if (shape) box.union(boxOf([shape.start]));
  }
  return box;
}

/** The side of the body that the selection hangs on, in the rest pose, since a clipping strand is out of place. */
export function spotSide({ rig, display, selection }: Frame): Vector3 | undefined {
  const [left, right] = ['leftUpperLeg', 'rightUpperLeg'].map((bone) => rig.skeleton.humanBones.get(bone));
  if (left === undefined || right === undefined) return undefined;
  const atRest = (node: number) => positionOf(restWorld(rig.skeleton)[node]);
  const middle = (nodes: number[]) => boxOf(nodes.map(atRest)).getCenter(new Vector3());
  const side = middle(selection.chains.flatMap(allJoints).map(({ node }) => node))
    .sub(middle([left, right]))
    .setY(0);
  if (side.length() < 0.02 * bodyOf(rig).size) return undefined;
  const heading = (from: Vec3, to: Vec3) => Math.atan2(to[0] - from[0], to[2] - from[2]);
  const turn = heading(display.position(left), display.position(right)) - heading(atRest(left), atRest(right));
  side.normalize().applyAxisAngle(Object3D.DEFAULT_UP, turn);
  // A ghost that stands beside the avatar would block the view from its side.
  const toGhost = new Vector3(...ghostShift(rig)).normalize();
  if (side.dot(toGhost) > Math.SQRT1_2) {
    const past = toGhost.clone().cross(Object3D.DEFAULT_UP);
    side.copy(toGhost.addScaledVector(past, side.dot(past) < 0 ? -1 : 1)).normalize();
  }
  return side.setY(0.15);
}

type Shown = Pick<Frame, 'rig' | 'display'>;

function avatarBox({ rig, display }: Shown, model: Model): Box3 {
  const { size } = bodyOf(rig);
  const nodes = [...rig.skeleton.humanBones.values(), ...rig.chains.flatMap(allJoints).map((joint) => joint.node)];
  const bones = boxOf(nodes.map((node) => display.position(node)));
  poseModel(model, display);
  const [meshes, point] = [new Box3(), new Vector3()];
  for (const [{ mesh }] of byVertices(model)) {
    const count = mesh.geometry.attributes.position?.count ?? 0;
    for (let vertex = 0; vertex < count; vertex += Math.ceil(count / MOST_VERTICES))
      meshes.expandByPoint(mesh.getVertexPosition(vertex, point).applyMatrix4(mesh.matrixWorld));
  }
  if (!Number.isFinite(meshes.min.x + meshes.min.y + meshes.min.z)) meshes.makeEmpty();
  if (!bones.isEmpty())
    meshes.intersect(bones.clone().expandByScalar(MESH_REACH * Math.max(size, bones.max.y - bones.min.y)));
  return meshes.union(bones);
}

/** Where the hips go in the motion, or stand at rest, from where they are now. The camera's following is allowed for. */
function hipsRange({ rig, display }: Shown): Box3 {
  const hips = rig.skeleton.humanBones.get('hips');
  const motion = stage.simulation?.conditions.motion;
  if (hips === undefined || !motion) return boxOf([[0, 0, 0]]);
  const [pose, body] = [restPose(rig.skeleton), bodyOf(rig)];
  const places = Array.from({ length: MOTION_SAMPLES }, (_, i) => {
    const seconds = (motion.duration * i) / MOTION_SAMPLES;
    motion.pose(body, seconds, pose);
    return sub(positionOf(worldsOf(rig.skeleton, pose, IDENTITY)[hips]), motion.wander?.(body, seconds) ?? [0, 0, 0]);
  });
  const now = display.position(hips);
  return boxOf([now, positionOf(restWorld(rig.skeleton)[hips]), ...places].map((place) => sub(place, now)));
}

/** For each region: the bone at its lower end, and hip heights below that bone and to each side of it. */
const CROPS = {
  head: { bone: 'head', below: 0.18, around: 0.16 },
  upperBody: { bone: 'hips', below: 0.05, around: 0.3 },
  skirt: { bone: 'hips', below: 0.6, around: 0.4 },
};
/** Hip heights above the hips at which the skirt's view ends. */
const WAIST = 0.25;

/** With `room`, the whole avatar has room for its arms in a dance: as the camera follows it, or wherever it goes. */
export function regionBox(region: Region, frame: Shown, model: Model, room?: 'follows' | 'stays'): Box3 {
  const { rig, display } = frame;
  const { size, isHumanoid } = bodyOf(rig);
  const box = avatarBox(frame, model);
  if (box.isEmpty()) return boxOf([[0, 0, 0]]).expandByScalar(1);
  const crop = region === 'avatar' ? undefined : CROPS[region];
  const node = crop && rig.skeleton.humanBones.get(crop.bone);
  if (crop && node !== undefined) {
    const [x, y, z] = display.position(node);
    const [around, top] = [crop.around * size, region === 'skirt' ? y + WAIST * size : box.max.y + 0.03 * size];
    box.set(new Vector3(x - around, y - crop.below * size, z - around), new Vector3(x + around, top, z + around));
  } else {
    const range = hipsRange(frame);
    box.max.y += range.max.y;
    const hips = new Vector3(...display.position(rig.skeleton.humanBones.get('hips') ?? 0));
    const reached = (room === 'stays' ? range : boxOf([[0, 0, 0]])).translate(hips).expandByScalar(DANCE_REACH * size);
    if (room) box.union(reached);
  }
  return isHumanoid ? box : box.expandByScalar(0.2 * size);
}

const MARGIN = 1.07;

/** Puts the camera where a box fills a view of this aspect, and gives its distance. */
export function aim(camera: PerspectiveCamera, box: Box3, toCamera: Vector3, aspect: number, size: number): number {
  const [extent, target] = [box.getSize(new Vector3()), box.getCenter(new Vector3())];
  const halfSeen = Math.max(extent.y, Math.max(extent.x, extent.z) / aspect, 0.05 * size) / 2;
  const distance =
    (MARGIN * halfSeen) / Math.tan(MathUtils.degToRad(camera.fov / 2)) + Math.min(extent.x, extent.z) / 4;
  camera.position.copy(target).addScaledVector(toCamera, distance / toCamera.length());
  camera.lookAt(target);
  Object.assign(camera, { near: size / 40, far: Math.max(100 * size, 10 * distance) }).updateProjectionMatrix();
  return distance;
}
