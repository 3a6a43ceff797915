import { RANGES } from '../../rigging/adjust.ts';
import { clamp, length } from '../../util/math.ts';
import { readNumber, readVec3 } from '../../vrm/json.ts';
import { check, type FieldFix, fieldFix, never, type Subject, writeFieldFixes } from '../check.ts';
import { fieldsOf } from '../fields.ts';

function outside(subject: Subject, ranges: Record<string, [low: number, high: number]>): FieldFix[] {
  const unused = new Set(subject.rig.chains.flatMap((chain) => chain.end?.id ?? []));
  return fieldsOf(subject).flatMap((field) => {
    const value = field.key in ranges && !unused.has(field.ids[0]) ? readNumber(field.stored) : undefined;
    if (value === undefined) return [];
    const allowed = clamp(value, ...ranges[field.key]);
    // An exporter's 32-bit π is a little over the real one.
    return Math.abs(allowed - value) > 1e-6 ? fieldFix(field, allowed) : [];
  });
}

const { dragForce, stiffness, gravityPower, hitRadius } = RANGES;
const repair = { label: 'Use the nearest allowed value', safe: never, apply: writeFieldFixes };

export const outOfRange = {
  'out-of-range.drag': check({
    severity: 'warning',
    message:
      'Drag is outside 0 to 1 in {count} {count|place|places} ({names}), and no app corrects it. Below 0 the swing grows by itself, and above 1 it shivers.',
    find: (subject) => outside(subject, { dragForce }),
    repair,
  }),
  'out-of-range.force': check({
    severity: 'warning',
    message:
      'Stiffness or gravity is negative in {count} {count|place|places} ({names}). In every app the strand folds back on itself or floats up.',
    find: (subject) => outside(subject, { stiffness, stiffiness: stiffness, gravityPower }),
    repair,
  }),
  'out-of-range.radius': check({
    severity: 'warning',
    message:
      '{count} {count|radius is|radii are} negative ({names}). In every app hair sinks into the collider or passes through.',
    find: (subject) => outside(subject, { hitRadius, radius: hitRadius }),
    repair,
  }),
  'out-of-range.angle': check({
    severity: 'warning',
    message:
      '{count} limit {count|angle is|angles are} negative or too wide ({names}). UniVRM apps do not cap them, and may bend the joint the wrong way.',
    find: (subject) => outside(subject, { angle: [0, Math.PI], pitch: [0, Math.PI], yaw: [0, Math.PI / 2] }),
    repair: { ...repair, safe: ({ runtime }) => runtime.limits !== 'unchecked' },
  }),
  'out-of-range.normal': check({
    severity: 'warning',
    message:
      '{count} {count|plane faces|planes face} no direction ({names}), and {count|stops|stop} nothing in any app.',
    find: (subject) =>
      fieldsOf(subject).flatMap((field) => {
        const normal = field.key === 'normal' ? readVec3(field.stored) : undefined;
        return normal && length(normal) === 0 ? fieldFix(field, [0, 0, 1]) : [];
      }),
    repair: { ...repair, label: 'Face forward' },
  }),
};
