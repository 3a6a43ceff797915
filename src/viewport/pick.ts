// What lies under the pointer.

import type { RootState } from '@react-three/fiber';
import { type Camera, type Intersection, Raycaster, Vector2, Vector3 } from 'three';
import { type DrivingJoint, drivingJoints } from '../measure/driving-joints.ts';
import type { Hit } from '../mesh/skin.ts';
import { bodyOf } from '../sim/body.ts';
import { nodeId } from '../state/selection.ts';
import { nearestWithin } from '../util/arrays.ts';
import { distance, type Vec3 } from '../util/math.ts';
import { isGuard } from '../vrm/own-nodes.ts';
import { allJoints } from '../vrm/rig.ts';
import { displayedCenter, displayedCollider } from './displayed.ts';
import type { Model } from './model.ts';
import type { Frame } from './overlays/frame.ts';
import { shownBones } from './overlays/skeleton.ts';
import { SKIN } from './sketch.ts';
import { influences, primitivesOf } from './weights.ts';

/** A place on the canvas, in pixels from its top left. */
export interface Pointer {
  camera: Camera;
  size: { width: number; height: number };
  x: number;
  y: number;
}

/** Pixels. */
const JOINT_REACH = 5;
const OUTLINE_REACH = 3;
/** A vertex that springs move less than this belongs to the body. */
const LEAST_WEIGHT = 0.1;

export function pointerAt(
  { camera, size, gl }: RootState,
  { clientX, clientY }: { clientX: number; clientY: number },
): Pointer {
  const { left, top } = gl.domElement.getBoundingClientRect();
  return { camera, size, x: clientX - left, y: clientY - top };
}

export function toScreen({ camera, size }: Pick<Pointer, 'camera' | 'size'>, point: Vec3): [x: number, y: number] {
  const { x, y, z } = new Vector3(...point).project(camera);
  return z > 1 ? [Infinity, Infinity] : [((x + 1) * size.width) / 2, ((1 - y) * size.height) / 2];
}

function pixelsFrom(pointer: Pointer, point: Vec3): number {
  const [x, y] = toScreen(pointer, point);
  return Math.hypot(x - pointer.x, y - pointer.y);
}

export function rayOf({ camera, size, x, y }: Pointer): Raycaster {
  const raycaster = new Raycaster();
  raycaster.setFromCamera(new Vector2((2 * x) / size.width - 1, 1 - (2 * y) / size.height), camera);
  return raycaster;
}

/**
 * The id of the item to select: a joint's chain first, then a bone, swinging mesh, the body's bone and a collider.
 * With `single` it is the joint in place of its chain.
 */
export function pick(pointer: Pointer, frame: Frame, model: Model | undefined, single = false): string | undefined {
  const surface = model && meshAt(pointer, frame, model);
  const swung = surface?.mover && !frame.hidden.has(surface.mover.chain.id) ? surface.mover : undefined;
  // Hair or cloth under the pointer wins over the joints that it hides.
  const depth = surface && swung ? surface.distance + SKIN * bodyOf(frame.rig).size : Infinity;
  const idOf = (found?: DrivingJoint) => (single ? found?.joint : found?.chain)?.id;
  const body =
    frame.view.layers.skeleton && surface && !surface.mover && surface.node >= 0 ? nodeId(surface.node) : undefined;
  return (
    idOf(jointAt(pointer, frame, depth)) ?? boneAt(pointer, frame) ?? idOf(swung) ?? body ?? colliderAt(pointer, frame)
  );
}

/** The chains with a joint in the box and the colliders with their center in it. If there are none, the bones in it. */
export function pickBox(from: Pointer, to: Pointer, frame: Frame): string[] {
  const { rig, plan, display, view, hidden } = frame;
  const holds = (point: Vec3) => {
    const [x, y] = toScreen(from, point);
    return (x - from.x) * (x - to.x) <= 0 && (y - from.y) * (y - to.y) <= 0;
  };
  const colliders = rig.colliders.filter((collider) => {
    const shape =
      view.layers.colliders &&
      !hidden.has(collider.id) &&
      !isGuard(rig, collider) &&
      displayedCollider(collider, display, plan.runtime);
    return shape && holds(displayedCenter(shape));
  });
  const chains = shownChains(frame).filter((chain) =>
    allJoints(chain).some(({ node }) => holds(display.position(node))),
  );
  if (chains.length + colliders.length > 0) return [...chains, ...colliders].map(({ id }) => id);
  return shownBones(frame)
    .filter((node) => holds(display.position(node)))
    .map(nodeId);
}

const shownChains = ({ rig, view, hidden }: Frame) =>
  rig.chains.filter(({ id }) => view.layers.chains && !hidden.has(id));

export function jointAt(pointer: Pointer, frame: Frame, depth: number): DrivingJoint | undefined {
  const eye = pointer.camera.position.toArray();
  return nearestWithin(
    shownChains(frame).flatMap((chain) =>
      allJoints(chain).map((joint) => ({ chain, joint, at: frame.display.position(joint.node) })),
    ),
    ({ at }) => (distance(eye, at) > depth ? Infinity : pixelsFrom(pointer, at)),
    JOINT_REACH,
  );
}

/** A bone is picked by its head, or else by a line to one of its children. */
function boneAt(pointer: Pointer, frame: Frame): string | undefined {
  const { rig, display } = frame;
  const bones = shownBones(frame);
  const head = nearestWithin(bones, (node) => pixelsFrom(pointer, display.position(node)), JOINT_REACH);
  if (head !== undefined) return nodeId(head);
  const { ray } = rayOf(pointer);
  const shown = new Set(bones);
  const parentOf = (node: number) => rig.skeleton.nodes[node].parent;
  const child = nearestWithin(
    bones.filter((node) => shown.has(parentOf(node))),
    (node) => {
      const [start, end] = [parentOf(node), node].map((each) => new Vector3(...display.position(each)));
      const nearest = new Vector3();
      ray.distanceSqToSegment(start, end, undefined, nearest);
      return pixelsFrom(pointer, nearest.toArray());
    },
    OUTLINE_REACH,
  );
  return child === undefined ? undefined : nodeId(parentOf(child));
}

/** Every surface under the pointer, the nearest first. */
function intersectionsAt(pointer: Pointer, model: Model) {
  const raycaster = rayOf(pointer);
  const hits = model.meshes.flatMap((drawn) => {
    const found: Intersection[] = [];
    drawn.mesh.raycast(raycaster, found);
    return found.map((hit) => ({ drawn, hit }));
  });
  return hits.sort((a, b) => a.hit.distance - b.hit.distance);
}

/** The same, as a Worker can be told of them. */
export const hitsAt = (pointer: Pointer, model: Model): Hit[] =>
  intersectionsAt(pointer, model).flatMap(({ drawn, hit: { face, barycoord } }) => {
    const [{ node }, primitive] = [drawn, primitivesOf(model, drawn.node).indexOf(drawn)];
    return face && barycoord
      ? { node, primitive, corners: [face.a, face.b, face.c], u: barycoord.y, v: barycoord.z }
      : [];
  });

/** The nearest surface, the node that moves it most, and the joint that swings it if one does. */
export function meshAt(pointer: Pointer, { rig }: Frame, model: Model) {
  const [nearest] = intersectionsAt(pointer, model);
  if (!nearest?.hit.face) return undefined;

  const { a, b, c } = nearest.hit.face;
  const visit = influences(model, nearest.drawn);
  const shares = new Map<number, number>();
  for (const vertex of [a, b, c])
    visit(vertex, (node, weight) => shares.set(node, (shares.get(node) ?? 0) + weight / 3));
  const nodes = [...shares].sort((x, y) => y[1] - x[1]);
  const swung = nodes.find(([node, share]) => share >= LEAST_WEIGHT && drivingJoints(rig)[node]);
  const mover = swung && drivingJoints(rig)[swung[0]];
  return { distance: nearest.hit.distance, point: nearest.hit.point.toArray(), node: (swung ?? nodes[0])[0], mover };
}

/** The smallest collider under the pointer, since a larger one can be clicked somewhere else. */
function colliderAt(pointer: Pointer, { rig, plan, display, view, hidden }: Frame): string | undefined {
  if (!view.layers.colliders) return undefined;
  const { ray } = rayOf(pointer);
  return nearestWithin(
    rig.colliders,
    (collider) => {
      const shape = displayedCollider(collider, display, plan.runtime);
      if (!shape || hidden.has(collider.id) || isGuard(rig, collider)) return Infinity;
      if (pixelsFrom(pointer, shape.start) < 2 * OUTLINE_REACH) return 0;
      if (shape.kind === 'plane') return Infinity;
      const [start, end] = [new Vector3(...shape.start), new Vector3(...shape.end)];
      const squared = start.equals(end) ? ray.distanceSqToPoint(start) : ray.distanceSqToSegment(start, end);
      return squared <= shape.radius ** 2 ? shape.radius : Infinity;
    },
    Infinity,
  )?.id;
}
