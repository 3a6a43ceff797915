import { bodyOf } from '../../sim/body.ts';
import { wave } from '../../sim/motions/curves.ts';
import { minBy } from '../../util/arrays.ts';
import { add, distance, multiplyScalar, normalize, rotate, rotationBetween, sub, type Vec3 } from '../../util/math.ts';
import { isGuard } from '../../vrm/own-nodes.ts';
import { type Collider, collidersOf } from '../../vrm/rig.ts';
import { displayedCollider, displayedTail } from '../displayed.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import { contactAccent } from './contacts.ts';
import { type Frame, MOST_FEW } from './frame.ts';

/** A radius, in hip heights. */
const LARGE = 0.18;
/** The radius of a guard's ring in hip heights, and the lines that it is made of. */
const [CAP, CAP_STEPS] = [0.022, 12];
/** Hip heights from a guard, within which a chain shows where its cap is. */
const NEAR = 0.08;

export function drawColliders(sketch: Sketch, frame: Frame): void {
  const { rig, plan, display, selection, hovered, view, hidden, contacts } = frame;
  const [selected, pointed] = [new Set(view.isBare ? [] : selection.colliders), new Set(hovered.colliders)];
  const { size } = bodyOf(rig);
  const isFew = selection.chains.length <= MOST_FEW;
  rig.colliders.forEach((collider, index) => {
    const shape = displayedCollider(collider, display, plan.runtime);
    const isShown = view.layers.colliders || selected.has(collider) || pointed.has(collider);
    if (!shape || hidden.has(collider.id) || !isShown) return;
    const lit = selection.litColliders.has(collider);
    const isCap = isGuard(rig, collider);
    if (isCap && !(lit && isFew) && !selected.has(collider) && !pointed.has(collider)) return;
    // A sphere far larger than the body would ring the whole picture.
    const presence = shape.kind === 'round' && shape.radius > LARGE * size && !shape.inside && !isCap ? 0.4 : 1;
    let pen: Pen = { colour: palette.collider, fill: 0, stroke: presence * (lit ? (isFew ? 0.6 : 0.3) : 0.13) };
    // A contact's colour is close to that of a cut line.
    const accent = view.layers.cuts ? 0 : contactAccent(index, contacts[index] > 0);
    if (lit && accent > 0)
      pen = { ...pen, colour: palette.contact, stroke: Math.max(pen.stroke ?? 0, presence * accent) };
    if (pointed.has(collider))
      pen = { colour: palette.accent, fill: 0.12 / Math.sqrt(pointed.size), stroke: 1, width: 1.5 };
    if (selected.has(collider))
      pen = {
        colour: palette.selected,
        fill: 0.16 / Math.sqrt(selected.size),
        stroke: 1,
        width: selected.size > MOST_FEW ? 1 : 2,
      };

    if (shape.kind === 'plane') drawPlane(sketch, shape.start, shape.normal, 0.25 * size, pen);
    else if (isCap) drawCap(sketch, frame, collider, shape.start, shape.radius, pen);
    else if (shape.inside) sketch.capsule(shape.start, shape.end, shape.radius, { ...pen, fill: 0, form: 'dashed' });
    else sketch.capsule(shape.start, shape.end, shape.radius, { ...pen, pixels: shape.radius > 0 ? 0 : 2 });
  });
}

/** A guard's whole sphere would bury the avatar, so only a ring is drawn, where it comes nearest to its first chain or else its bone. */
function drawCap(
  sketch: Sketch,
  { rig, display }: Frame,
  guard: Collider,
  center: Vec3,
  radius: number,
  pen: Pen,
): void {
  const joints = rig.chains.find(({ spring }) => collidersOf(spring).includes(guard))?.joints ?? [];
  const tail = minBy(
    joints.map((joint) => displayedTail(rig, joint, display)),
    (place) => distance(place, center),
  );
  const isNear = tail && distance(tail, center) < radius + NEAR * bodyOf(rig).size;
  const normal = normalize(sub(isNear ? tail : display.position(guard.node), center));
  const [turn, face] = [rotationBetween([0, 0, 1], normal), add(center, multiplyScalar(normal, radius))];
  const point = (step: number) =>
    add(
      face,
      rotate(turn, multiplyScalar([wave(step / CAP_STEPS), wave(step / CAP_STEPS + 0.25), 0], CAP * bodyOf(rig).size)),
    );
  for (let step = 0; step < CAP_STEPS; step++)
    sketch.line(point(step), point(step + 1), { colour: pen.colour, fill: pen.stroke ?? 1, pixels: 0.5 });
}

/** A patch of grid, with a pin toward the side where joints may be. */
function drawPlane(sketch: Sketch, center: Vec3, normal: Vec3, size: number, pen: Pen): void {
  const turn = rotationBetween([0, 0, 1], normal);
  const point = (x: number, y: number, z = 0) => add(center, rotate(turn, multiplyScalar([x, y, z], size)));
  const line: Pen = { colour: pen.colour, fill: pen.stroke ?? 1, pixels: (pen.width ?? 1) / 2 };
  for (const at of [-1, -0.5, 0, 0.5, 1]) {
    sketch.line(point(at, -1), point(at, 1), line);
    sketch.line(point(-1, at), point(1, at), line);
  }
  sketch.line(center, point(0, 0, 0.6), line);
  sketch.dot(point(0, 0, 0.6), { ...line, pixels: 3 });
}
