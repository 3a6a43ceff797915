import { asList, asObject, isObject, type Json, readNumber, readQuat, readVec3 } from '../../vrm/json.ts';
import { always, check, type FieldFix, fieldFix, type Subject, writeFieldFixes } from '../check.ts';
import { type Field, fieldsOf, storedVector } from '../fields.ts';

const areNumbers = (list: (Json | undefined)[], size: number) => list.length === size && list.every(Number.isFinite);

function isSound({ kind, stored }: Field, { rig }: Subject): boolean {
  const { x, y, z } = asObject(stored);
  if (kind === 'vector') return areNumbers(rig.version === '1.0' ? asList(stored) : [x, y, z], 3);
  if (kind === 'quaternion') return areNumbers(asList(stored), 4);
  if (kind === 'number') return Number.isFinite(stored);
  if (kind === 'index') return Number.isInteger(stored);
  if (kind === 'list') return Array.isArray(stored);
  if (kind === 'object') return isObject(stored);
  return typeof stored === (kind === 'flag' ? 'boolean' : 'string');
}

/** The value that Sway uses instead: the obvious meaning of what is stored, or else the runtime's default. */
function asPlayed({ kind, key, stored }: Field, subject: Subject): Json | undefined {
  const { runtime, rig } = subject;
  const number = readNumber(stored);
  switch (kind) {
    case 'number': {
      const defaults: Record<string, Json> = { ...runtime.defaults, stiffiness: runtime.defaults.stiffness, radius: 0 };
      return number ?? defaults[key];
    }
    case 'vector': {
      const fallbacks: Record<string, number[]> = {
        gravityDir: runtime.defaults.gravityDir,
        normal: runtime.missingNormal,
      };
      return storedVector(subject, readVec3(stored) ?? fallbacks[key] ?? [0, 0, 0]);
    }
    case 'index':
      if (Number.isInteger(number)) return number;
      return key === 'center' && rig.version === '1.0' ? undefined : -1;
    case 'quaternion':
      return readQuat(stored);
    case 'flag':
      return stored === 'true';
    case 'text':
      return typeof stored === 'number' ? String(stored) : undefined;
    default:
      return kind === 'list' && rig.version === '0.x' ? [] : undefined;
  }
}

function wronglyTyped(subject: Subject, containers: boolean): FieldFix[] {
  return fieldsOf(subject)
    .filter((field) => (field.kind === 'list' || field.kind === 'object') === containers && !isSound(field, subject))
    .map((field) => fieldFix(field, asPlayed(field, subject)));
}

export const wrongType = {
  'wrong-type.value': check({
    severity: 'error',
    message:
      '{count} {count|value is|values are} written in a form that apps cannot read, such as text for a number or 3.0 for an index ({names}). UniVRM apps will not open the file, and in three-vrm apps the part may vanish.',
    find: (subject) => wronglyTyped(subject, false),
    repair: { label: 'Rewrite as played here', safe: always, apply: writeFieldFixes },
  }),
  'wrong-type.list': check({
    severity: 'error',
    message:
      'In {count} {count|place|places} the spring data has something else where a list or an object belongs ({names}). Sway skips it, but UniVRM and three-vrm apps may not open the file. The repair deletes whatever is stored there; to keep that, export the avatar again.',
    find: (subject) => wronglyTyped(subject, true),
    repair: { label: 'Remove what cannot be read', safe: always, apply: writeFieldFixes },
  }),
};
