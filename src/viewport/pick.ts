// What lies under a click. Meshes are tested only then: raycasting a skinned mesh is too slow for every move.

import { type Camera, type Intersection, Raycaster, SkinnedMesh, Vector2, Vector3 } from 'three';
import { bodyOf } from '../sim/body.ts';
import { moversOf } from '../tune/movers.ts';
import { least } from '../vrm/least.ts';
import { distance, type Vec3 } from '../vrm/math.ts';
import { allJoints, type Chain } from '../vrm/rig.ts';
import type { Model } from './model.ts';
import type { Frame } from './overlays/frame.ts';
import { placeCollider } from './placed.ts';
import { SKIN } from './sketch.ts';
import { influences } from './weights.ts';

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

export function toScreen({ camera, size }: Pick<Pointer, 'camera' | 'size'>, point: Vec3): [x: number, y: number] {
  const { x, y, z } = new Vector3(...point).project(camera);
  return z > 1 ? [Infinity, Infinity] : [((x + 1) * size.width) / 2, ((1 - y) * size.height) / 2];
}

export function pixelsFrom(pointer: Pointer, point: Vec3): number {
  const [x, y] = toScreen(pointer, point);
  return Math.hypot(x - pointer.x, y - pointer.y);
}

export function rayOf({ camera, size, x, y }: Pointer): Raycaster {
  const raycaster = new Raycaster();
  raycaster.setFromCamera(new Vector2((2 * x) / size.width - 1, 1 - (2 * y) / size.height), camera);
  return raycaster;
}

/** The id of the part to select: a joint's chain first, then swinging mesh, then a collider. */
export function pick(pointer: Pointer, frame: Frame, model: Model | undefined): string | undefined {
  const surface = model && meshAt(pointer, frame, model);
  // Hair or cloth under the pointer wins over the joints that it hides.
  const depth = surface?.chain ? surface.distance + SKIN * bodyOf(frame.rig).size : Infinity;
  return jointAt(pointer, frame, depth)?.chain.id ?? surface?.chain?.id ?? colliderAt(pointer, frame);
}

export function jointAt(pointer: Pointer, { rig, display, view }: Frame, depth = Infinity) {
  if (!view.layers.chains) return undefined;
  const eye = pointer.camera.position.toArray();
  return least(
    rig.chains.flatMap((chain) =>
      allJoints(chain).map((joint) => ({ chain, joint, at: display.position(joint.node) })),
    ),
    ({ at }) => (distance(eye, at) > depth ? Infinity : pixelsFrom(pointer, at)),
    JOINT_REACH,
  );
}

/** The nearest surface, the node that moves it most, and the chain that swings it if one does. */
export function meshAt(pointer: Pointer, { rig }: Frame, model: Model) {
  const raycaster = rayOf(pointer);
  const hits = model.meshes.flatMap((part) => {
    if (part.mesh instanceof SkinnedMesh) part.mesh.computeBoundingSphere();
    const found: Intersection[] = [];
    part.mesh.raycast(raycaster, found);
    return found.map((hit) => ({ part, hit }));
  });
  const nearest = least(hits, ({ hit }) => hit.distance, Infinity);
  if (!nearest?.hit.face) return undefined;

  const { a, b, c } = nearest.hit.face;
  const visit = influences(model, nearest.part);
  const shares = new Map<number, number>();
  for (const vertex of [a, b, c])
    visit(vertex, (node, weight) => shares.set(node, (shares.get(node) ?? 0) + weight / 3));
  const nodes = [...shares].sort((x, y) => y[1] - x[1]);
  const swung = nodes.find(([node, share]) => share >= LEAST_WEIGHT && moversOf(rig)[node]);
  const chain: Chain | undefined = swung && moversOf(rig)[swung[0]]?.chain;
  return { distance: nearest.hit.distance, point: nearest.hit.point.toArray(), node: (swung ?? nodes[0])[0], chain };
}

/** Of the colliders under the pointer, the smallest: the larger ones can be had elsewhere. */
function colliderAt(pointer: Pointer, { rig, plan, display, view }: Frame): string | undefined {
  if (!view.layers.colliders) return undefined;
  const { ray } = rayOf(pointer);
  return least(
    rig.colliders,
    (collider) => {
      const shape = placeCollider(collider, display, plan.runtime);
      if (!shape) return Infinity;
      if (pixelsFrom(pointer, shape.start) < 2 * OUTLINE_REACH) return 0;
      if (shape.kind === 'plane') return Infinity;
      const [start, end] = [new Vector3(...shape.start), new Vector3(...shape.end)];
      const squared = start.equals(end) ? ray.distanceSqToPoint(start) : ray.distanceSqToSegment(start, end);
      return squared <= shape.radius ** 2 ? shape.radius : Infinity;
    },
    Infinity,
  )?.id;
}
