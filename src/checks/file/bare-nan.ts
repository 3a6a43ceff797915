import { memo } from '../../util/memo.ts';
import type { Source } from '../../vrm/document.ts';
import { isObject, type Json } from '../../vrm/json.ts';
import { hasBareWords } from '../../vrm/parse.ts';
import { check, filePlace, type Place, pointerToken } from '../check.ts';
import { fieldsOf } from '../fields.ts';

const NON_NUMBERS: unknown[] = ['NaN', 'Infinity', '-Infinity'];

/** The parser turns a bare `NaN` or `Infinity` into a string, so only the file's bytes show whether it was quoted. */
const wereBare = memo(({ container }: Source) => hasBareWords(container.json));

export const bareNan = {
  'bare-nan': check({
    severity: 'error',
    message:
      'The file has NaN or Infinity in place of {count|a number|numbers} outside the spring values, so three-vrm apps will not open it. Correct {count|it|them} in your modelling tool and export again.',
    find(subject) {
      if (!wereBare(subject.doc.source)) return [];
      const leaves = fieldsOf(subject).filter(({ kind, stored }) => kind !== 'object' || !isObject(stored));
      const repairable = new Set(leaves.flatMap(({ kind, pointer }) => (kind === 'list' ? [] : pointer)));
      const places: Place[] = [];
      function walk(value: Json | undefined, pointer: string): void {
        if (repairable.has(pointer)) return;
        if (NON_NUMBERS.includes(value)) places.push(filePlace(pointer));
        if (typeof value !== 'object' || value === null) return;
        for (const [key, inner] of Object.entries(value)) {
          walk(inner, `${pointer}/${pointerToken(key)}`);
        }
      }
      walk(subject.doc.json, '');
      return places;
    },
  }),
};
