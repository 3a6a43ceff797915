import { sameJson } from '../../vrm/json.ts';
import { check, fieldFix, never, pointerToken, writeFieldFixes } from '../check.ts';
import { entriesOf, wellFormed } from '../entries.ts';

const SHARED = ['dragForce', 'gravityPower', 'gravityDir', 'hitRadius'];

/** Drops what people get wrong: capitals, separators, and the extra "i" of 0.x's `stiffiness`. */
const normalizedKey = (key: string) => key.toLowerCase().replace(/[_ -]/g, '').replace('stiffiness', 'stiffness');

export const misspelt = {
  misspelt: check({
    severity: 'warning',
    message:
      '{count} {count|value is|values are} stored under a name that this version of VRM does not know ({names}). Every app ignores {count|it|them}, so the swing is not what the author set.',
    find(subject) {
      const isV1 = subject.rig.version === '1.0';
      const known = new Map([isV1 ? 'stiffness' : 'stiffiness', ...SHARED].map((key) => [normalizedKey(key), key]));
      return wellFormed(entriesOf(subject)[isV1 ? 'joints' : 'springs']).flatMap(({ json, pointer, ids }) =>
        Object.entries(json).flatMap(([key, value]) => {
          const right = known.get(normalizedKey(key));
          if (!right || sameJson(value, json[right])) return [];
          return {
            pointer: `${pointer}/${pointerToken(key)}`,
            name: `${key} for ${right}`,
            ids,
            value,
            at: `${pointer}/${right}`,
          };
        }),
      );
    },
    repair: {
      label: 'Use the right {count|name|names}',
      safe: never,
      apply: (subject, places) =>
        writeFieldFixes(subject, [...places, ...places.map((place) => fieldFix(place, undefined))]),
    },
  }),
};
