// What a handle is, and the geometry that handles share.

import { type Camera, Ray, Sphere, Vector3 } from 'three';
import type { MessageKey } from '../../i18n/index.ts';
import { columnOf, distance, dot, normalize, sub, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';

type NamesIn<Key> = Key extends `handle.${infer Name}` ? Name : never;

/**
 * One handle in one frame. A drag keeps the handle that it grabbed, with that frame's matrices, so a still pointer
 * changes nothing while the avatar moves on.
 */
interface Placed {
  name: Exclude<NamesIn<MessageKey>, 'tip'>;
  look: 'ring' | 'arrow' | 'point' | 'size' | 'turn';
  at: Vec3;
  /** Where its stem starts. */
  from?: Vec3;
  /** The unit direction that it slides along. Without one it moves in the view plane. */
  axis?: Vec3;
}

export interface EditHandle extends Placed {
  /** The edit for having been moved by `shift` in the world. */
  moved(shift: Vec3, doc: VrmDocument): VrmDocument;
}

/** A tool's handle changes what the tool does, and the tool makes the edit. */
export type Handle = EditHandle | (Placed & { adjust(shift: Vec3): void });

/** The camera, as handles need it. */
export interface CameraView {
  eye: Vec3;
  right: Vec3;
  up: Vec3;
  forward: Vec3;
  /** The metres that one pixel covers at a point. */
  pixelAt(point: Vec3): number;
}

export function cameraViewOf(camera: Camera, height: number): CameraView {
  const eye = camera.position.toArray();
  const [right, up] = [0, 1].map((axis) => columnOf(camera.matrixWorld.elements, axis));
  const forward = camera.getWorldDirection(new Vector3()).toArray();
  const spread = 2 / (height * camera.projectionMatrix.elements[5]);
  return { eye, right, up, forward, pixelAt: (point) => spread * dot(sub(point, eye), forward) };
}

/** An arcball: moves `tip` by `shift` on its own side of a sphere around `center`, and returns the new direction. */
export function rolled({ eye }: CameraView, center: Vec3, tip: Vec3, shift: Vec3): Vec3 {
  const ball = new Sphere(new Vector3(...center), distance(center, tip));
  const ray = new Ray(new Vector3(...eye)).lookAt(new Vector3(...tip).add(new Vector3(...shift)));
  const nearest = ray.closestPointToPoint(ball.center, new Vector3());
  const depth = Math.sqrt(Math.max(0, ball.radius ** 2 - nearest.distanceToSquared(ball.center)));
  const side = dot(sub(tip, center), sub(tip, eye)) > 1e-3 * ball.radius ? 1 : -1;
  return normalize(sub(nearest.addScaledVector(ray.direction, side * depth).toArray(), center));
}
