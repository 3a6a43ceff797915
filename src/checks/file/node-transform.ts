import { asList, asObject, type Json } from '../../vrm/json.ts';
import { check, filePlace } from '../check.ts';

const SIZES = Object.entries({ translation: 3, rotation: 4, scale: 3, matrix: 16 });

const isFloat = (value: Json) => typeof value === 'number' && Number.isFinite(Math.fround(value));

export const nodeTransform = {
  'node-transform': check({
    severity: 'error',
    message:
      'The position, rotation or scale of {names} is not made of usable numbers. UniVRM apps will not open the file, or whatever hangs there vanishes. Reset it in your modelling tool and export again.',
    find: ({ doc, rig }) =>
      asList(doc.json.nodes).flatMap((node, index) =>
        SIZES.flatMap(([key, size]) => {
          const stored = asObject(node)[key];
          if (stored === undefined || (asList(stored).length === size && asList(stored).every(isFloat))) return [];
          return filePlace(`/nodes/${index}/${key}`, rig.skeleton.nodes[index].name);
        }),
      ),
  }),
};
