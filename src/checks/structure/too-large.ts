import { readNumber, readVec3 } from '../../vrm/json.ts';
import { always, check, fieldFix, writeFieldFixes } from '../check.ts';
import { fieldsOf, storedVector } from '../fields.ts';

/** The square of a larger number is infinite as a 32-bit float. */
const LARGEST = 1.8e19;
/** The repaired value, which is still large enough to dominate every other. */
const ENOUGH = 1e9;

export const tooLarge = {
  'too-large': check({
    severity: 'error',
    message:
      '{count} {count|value is|values are} too large for apps to calculate with ({names}). In UniVRM apps the part vanishes or tears across the screen.',
    find: (subject) =>
      fieldsOf(subject).flatMap((field) => {
        const { kind, stored } = field;
        const parts = kind === 'vector' ? readVec3(stored) : kind === 'number' ? [readNumber(stored) ?? 0] : undefined;
        const size = parts ? Math.max(...parts.map(Math.abs)) : 0;
        if (!parts || size <= LARGEST) return [];
        const reduced = parts.map((part) => (part / size) * ENOUGH);
        return fieldFix(field, kind === 'vector' ? storedVector(subject, reduced) : reduced[0]);
      }),
    repair: { label: 'Reduce to a billion', safe: always, apply: writeFieldFixes },
  }),
};
