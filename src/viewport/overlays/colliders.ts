import { bodyOf } from '../../sim/body.ts';
import { add, multiplyScalar, rotate, rotationBetween, type Vec3 } from '../../util/math.ts';
import { displayedCollider } from '../displayed.ts';
import { palette } from '../palette.ts';
import type { Pen, Sketch } from '../sketch.ts';
import type { Frame } from './frame.ts';

export function drawColliders(sketch: Sketch, frame: Frame): void {
  const { rig, plan, display, selection, view, hidden, contacts, isQuiet } = frame;
  const selected = new Set(selection.colliders);
  rig.colliders.forEach((collider, index) => {
    const shape = displayedCollider(collider, display, plan.runtime);
    if (!shape || hidden.has(collider.id) || !(view.layers.colliders || selected.has(collider))) return;
    const lit = selection.litColliders.has(collider);
    let pen: Pen = { colour: palette.collider, fill: lit ? 0.04 : 0, stroke: lit ? 0.7 : 0.2 };
    // A contact's colour is close to that of a cut line.
    if (contacts[index] && !isQuiet)
      pen = { colour: palette.contact, fill: lit ? 0.2 : 0.1, stroke: lit ? 1 : 0.6, width: 2 };
    if (selected.has(collider))
      pen = { ...pen, colour: contacts[index] ? pen.colour : palette.selected, fill: 0.2, stroke: 1, width: 2 };

    if (shape.kind === 'plane') drawPlane(sketch, shape.start, shape.normal, 0.25 * bodyOf(rig).size, pen);
    else if (shape.inside) sketch.capsule(shape.start, shape.end, shape.radius, { ...pen, fill: 0, form: 'dashed' });
    else sketch.capsule(shape.start, shape.end, shape.radius, { ...pen, pixels: shape.radius > 0 ? 0 : 2 });
  });
}

/** A patch of grid, with a pin toward the side where joints may be. */
function drawPlane(sketch: Sketch, centre: Vec3, normal: Vec3, size: number, pen: Pen): void {
  const turn = rotationBetween([0, 0, 1], normal);
  const point = (x: number, y: number, z = 0) => add(centre, rotate(turn, multiplyScalar([x, y, z], size)));
  const line: Pen = { colour: pen.colour, fill: pen.stroke ?? 1, pixels: (pen.width ?? 1) / 2 };
  for (const at of [-1, -0.5, 0, 0.5, 1]) {
    sketch.line(point(at, -1), point(at, 1), line);
    sketch.line(point(-1, at), point(1, at), line);
  }
  sketch.line(centre, point(0, 0, 0.6), line);
  sketch.dot(point(0, 0, 0.6), { ...line, pixels: 3 });
}
