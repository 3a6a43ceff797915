import { extensionOf, getAt, readText, withExtension, withFields } from '../json.ts';
import type { Handler } from './handler.ts';
import { readShape, writeShape } from './shapes.ts';

const NAME = 'VRMC_springBone_extended_collider';

/** Planes, and spheres and capsules that keep joints inside. */
export const extendedCollider: Handler = {
  name: NAME,
  version: '1.0',

  read(json, rig) {
    for (const collider of rig.colliders) {
      const extension = extensionOf(getAt(json, collider.pointer), NAME);
      const shape = readShape(extension?.shape, true);
      if (!shape) continue;
      collider.extended = { specVersion: readText(extension?.specVersion), fallback: collider.shape };
      collider.shape = shape;
    }
  },

  writeShape(collider, shape) {
    const old = extensionOf(collider, NAME);
    const needed = shape.kind === 'plane' || shape.inside;
    if (!needed && !old?.extras && !old?.extensions) return withExtension(collider, NAME, undefined);
    const fields = { specVersion: '1.0', shape: writeShape(old?.shape, shape, true) };
    return withExtension(collider, NAME, withFields(old ?? {}, fields));
  },
};
