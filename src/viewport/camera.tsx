import { OrbitControls } from '@react-three/drei';
import { useThree } from '@react-three/fiber';
import { type ComponentRef, useEffect, useRef } from 'react';
import { Box3, MathUtils, Object3D, type PerspectiveCamera, Vector3 } from 'three';
import { bodyOf } from '../sim/body.ts';
import { useCompare } from '../state/compare.ts';
import type { Framing } from '../state/view.ts';
import { useView } from '../state/view.ts';
import { columnOf, positionOf, type Vec3 } from '../util/math.ts';
import { allJoints } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { displayedCollider, displayedTail } from './displayed.ts';
import { ghostShift } from './ghost.tsx';
import type { Model } from './model.ts';
import { currentFrame, type Frame } from './overlays/frame.ts';
import { poseModel } from './pose-model.ts';

const MARGIN = 1.14;
/** In skeleton heights. Mesh that lies further than this from every bone is scenery or debris, and is not framed. */
const MESH_REACH = 1.5;

export function CameraRig({ model }: { model: Model }) {
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  const get = useThree((state) => state.get);

  useEffect(() => {
    function frameOn(what: Framing): void {
      const frame = currentFrame();
      if (!frame || !controls.current) return;
      const { target } = controls.current;
      const camera = get().camera as PerspectiveCamera;
      const { toFile, size } = bodyOf(frame.rig);
      const chosen = what === 'avatar' ? new Box3() : selectionBox(frame);
      const box = chosen.isEmpty()
        ? avatarBox(frame, model)
        : chosen.expandByScalar((what === 'spot' ? 0.25 : 0.08) * size);
      const toCamera =
        what === 'selection' ? camera.position.clone().sub(target) : new Vector3(...columnOf(toFile, 2)).setY(0.08);
      if (what === 'spot') toCamera.copy(spotSide(frame) ?? toCamera);
      const extent = box.getSize(new Vector3());
      const halfSeen = Math.max(extent.y, Math.max(extent.x, extent.z) / camera.aspect, 0.05 * size) / 2;
      const distance =
        (MARGIN * halfSeen) / Math.tan(MathUtils.degToRad(camera.fov / 2)) + Math.min(extent.x, extent.z) / 4;
      camera.position.copy(box.getCenter(target)).add(toCamera.setLength(distance));
      camera.near = size / 40;
      camera.far = Math.max(100 * size, 10 * distance);
      camera.updateProjectionMatrix();
      controls.current.maxDistance = camera.far / 2;
      controls.current.minDistance = 2 * camera.near;
      controls.current.update();
      get().invalidate();
    }
    frameOn('avatar');
    const stops = [
      useView.subscribe(({ framing }, before) => framing && framing !== before.framing && frameOn(framing.what)),
      useCompare.subscribe(
        ({ ghost }, before) => (ghost === 'beside') !== (before.ghost === 'beside') && frameOn('avatar'),
      ),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [model, get]);

  return <OrbitControls ref={controls} makeDefault enableDamping={false} zoomToCursor />;
}

const boxOf = (points: Vec3[]) =>
  new Box3().setFromPoints(
    points.filter((point) => point.every(Number.isFinite)).map((point) => new Vector3(...point)),
  );

function selectionBox({ rig, plan, display, selection }: Frame): Box3 {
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
function spotSide({ rig, display, selection }: Frame): Vector3 | undefined {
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

function avatarBox({ rig, display }: Frame, model: Model): Box3 {
  const { size, isHumanoid } = bodyOf(rig);
  const nodes = [...rig.skeleton.humanBones.values(), ...rig.chains.flatMap(allJoints).map((joint) => joint.node)];
  const bones = boxOf(nodes.map((node) => display.position(node)));
  poseModel(model, display.pose, rig.skeleton);
  model.scene.updateMatrixWorld(true);
  const meshes = new Box3();
  for (const { mesh } of model.meshes) meshes.expandByObject(mesh, true);
  if (!Number.isFinite(meshes.min.x + meshes.min.y + meshes.min.z)) meshes.makeEmpty();
  if (!bones.isEmpty())
    meshes.intersect(bones.clone().expandByScalar(MESH_REACH * Math.max(size, bones.max.y - bones.min.y)));
  const box = meshes.union(bones);
  // Leaves room above a sitting or crouching figure for it to stand up.
  const hips = rig.skeleton.humanBones.get('hips');
  if (hips !== undefined)
    box.max.y += Math.max(0, positionOf(restWorld(rig.skeleton)[hips])[1] - display.position(hips)[1]);
  box.union(box.clone().translate(new Vector3(...ghostShift(rig))));
  if (box.isEmpty()) return boxOf([[0, 0, 0]]).expandByScalar(1);
  return isHumanoid ? box : box.expandByScalar(0.2 * size);
}
