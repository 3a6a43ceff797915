import { twinsOf } from '../../rigging/mirror/twins.ts';
import { roundVector } from '../../rigging/shapes.ts';
import { radiusScale } from '../../sim/runtimes.ts';
import { settledDocument, useEditor } from '../../state/editor.ts';
import {
  add,
  columnOf,
  cross,
  dot,
  IDENTITY,
  invert,
  length,
  type Mat4,
  multiplyScalar,
  normalize,
  roundToFloat,
  sub,
  transformNormal,
  transformVector,
  type Vec3,
} from '../../util/math.ts';
import { setShapes } from '../../vrm/edits/colliders.ts';
import type { Collider, Shape } from '../../vrm/rig.ts';
import { type DisplayedShape, displayedCenter, displayedCollider } from '../displayed.ts';
import type { Frame } from '../overlays/frame.ts';
import { type CameraView, type EditHandle, rolled } from './handle.ts';

/** Pixels. */
const ARROW = 64;
const NORMAL = 96;
const LEAST_RADIUS = 22;

interface Target {
  collider: Collider;
  shape: Shape;
  placed: DisplayedShape;
  matrix: Mat4;
}

export function colliderHandles(frame: Frame, sight: CameraView): EditHandle[] {
  const targets = targetsOf(frame);
  if (targets.length === 0) return [];
  const own = targets.length === 1 ? [...endHandles(targets[0]), ...normalHandle(targets[0], frame, sight)] : [];
  return [...moveHandles(targets, sight), ...radiusHandle(targets, frame, sight), ...own];
}

/** While Mirror is on, the second of a selected pair is left out, so that it mirrors the first. */
function targetsOf({ plan, display, selection, view, hidden }: Frame): Target[] {
  const settled = settledDocument(useEditor.getState());
  const followers = new Set<string | undefined>();
  return selection.colliders.flatMap((collider) => {
    const { id, shape, node } = collider;
    const placed = displayedCollider({ ...collider, extended: undefined }, display, plan.runtime);
    if (!shape || !placed || hidden.has(id) || followers.has(id)) return [];
    if (view.mirror && settled) followers.add(twinsOf(settled.rig).get(id));
    return { collider, shape, placed, matrix: display.matrix(node) };
  });
}

const shifted = (point: Vec3, matrix: Mat4, shift: Vec3) =>
  roundVector(add(point, transformVector(invert(matrix), shift)));

function reshaping(targets: Target[], change: (target: Target, shift: Vec3) => Shape): EditHandle['moved'] {
  return (shift, doc) =>
    setShapes(
      doc,
      targets.map((target) => [target.collider, change(target, shift)]),
    );
}

/** The arrows are the bone's own axes, so each changes one number. Across several bones they are the world's. */
function moveHandles(targets: Target[], sight: CameraView): EditHandle[] {
  const at = multiplyScalar(targets.map(({ placed }) => displayedCenter(placed)).reduce(add), 1 / targets.length);
  const moved = reshaping(targets, ({ shape, matrix }, shift) => ({
    ...shape,
    offset: shifted(shape.offset, matrix, shift),
    ...(shape.kind === 'capsule' && { tail: shifted(shape.tail, matrix, shift) }),
  }));
  const axes = targets.every(({ collider }) => collider.node === targets[0].collider.node)
    ? targets[0].matrix
    : IDENTITY;
  const arrows = (['x', 'y', 'z'] as const).map((name, i): EditHandle => {
    const axis = normalize(columnOf(axes, i));
    return { name, look: 'arrow', from: at, at: add(at, multiplyScalar(axis, ARROW * sight.pixelAt(at))), axis, moved };
  });
  return [...arrows, { name: 'move', look: 'ring', at, moved }];
}

/** The handle sits on the outline of the last sphere or capsule, and changes every radius by the same amount. */
function radiusHandle(targets: Target[], { plan }: Frame, sight: CameraView): EditHandle[] {
  const placed = targets.findLast(({ shape }) => shape.kind !== 'plane')?.placed;
  if (placed?.kind !== 'round') return [];
  const center = displayedCenter(placed);
  const corner = normalize(multiplyScalar(add(sight.right, multiplyScalar(sight.up, 0.7)), -1));
  const across = cross(sub(placed.end, placed.start), sight.forward);
  const axis =
    length(across) > sight.pixelAt(center)
      ? multiplyScalar(normalize(across), dot(across, corner) < 0 ? -1 : 1)
      : corner;
  const moved = reshaping(targets, ({ shape, matrix }, shift) => {
    if (shape.kind === 'plane') return shape;
    const growth = dot(shift, axis) / (radiusScale(matrix, plan.runtime, shape.inside) || 1);
    return { ...shape, radius: roundToFloat(Math.max(0, shape.radius + growth)) };
  });
  const at = add(center, multiplyScalar(axis, Math.max(placed.radius, LEAST_RADIUS * sight.pixelAt(center))));
  return [{ name: 'radius', look: 'size', at, axis, moved }];
}

function endHandles(target: Target): EditHandle[] {
  const { shape, placed, matrix } = target;
  if (shape.kind !== 'capsule' || placed.kind !== 'round') return [];
  return (['offset', 'tail'] as const).map((name) => ({
    name,
    look: 'point',
    at: name === 'offset' ? placed.start : placed.end,
    moved: reshaping([target], (_, shift) => ({ ...shape, [name]: shifted(shape[name], matrix, shift) })),
  }));
}

function normalHandle(target: Target, { plan }: Frame, sight: CameraView): EditHandle[] {
  const { shape, placed, matrix } = target;
  if (placed.kind !== 'plane') return [];
  const from = placed.start;
  const at = add(
    from,
    multiplyScalar(length(placed.normal) > 0 ? placed.normal : sight.up, NORMAL * sight.pixelAt(from)),
  );
  const carry = plan.runtime.planeNormal === 'matrix' ? transformVector : transformNormal;
  const moved = reshaping([target], (_, shift) => ({
    ...shape,
    normal: roundVector(normalize(carry(invert(matrix), rolled(sight, from, at, shift)))),
  }));
  return [{ name: 'normal', look: 'turn', from, at, moved }];
}
