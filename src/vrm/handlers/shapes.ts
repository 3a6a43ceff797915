// The `shape` object, as the base extension and the extended-collider extension both store it.
import { asObject, isObject, type Json, type JsonObject, readNumber, readVec3, withFields } from '../json.ts';
import type { Shape } from '../rig.ts';

/** `inside` and planes count only where the shape is `extended`. */
export function readShape(value: Json | undefined, extended: boolean): Shape | undefined {
  const { sphere, capsule, plane } = asObject(value);
  const round = (body: JsonObject) => ({
    offset: readVec3(body.offset) ?? [0, 0, 0],
    radius: readNumber(body.radius) ?? 0,
    inside: extended && (body.inside === true || body.inside === 'true'),
  });
  if (isObject(sphere)) return { kind: 'sphere', ...round(sphere) };
  if (isObject(capsule)) return { kind: 'capsule', ...round(capsule), tail: readVec3(capsule.tail) ?? [0, 0, 0] };
  if (!extended || !isObject(plane)) return undefined;
  return { kind: 'plane', offset: readVec3(plane.offset) ?? [0, 0, 0], normal: readVec3(plane.normal) };
}

/** Writes every field of the shape, and keeps whatever else the old object held. */
export function writeShape(old: Json | undefined, shape: Shape, extended: boolean): JsonObject {
  const fields: JsonObject = { offset: shape.offset };
  if (shape.kind === 'plane') fields.normal = shape.normal ?? [0, 0, 1];
  else {
    fields.radius = shape.radius;
    if (shape.kind === 'capsule') fields.tail = shape.tail;
    if (extended) fields.inside = shape.inside;
  }
  const owner = asObject(old);
  const body = withFields(asObject(owner[shape.kind]), fields);
  return withFields(owner, { sphere: undefined, capsule: undefined, plane: undefined, [shape.kind]: body });
}
