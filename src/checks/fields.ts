// Every field that the spring data holds, with the type that it should have.

import { memo } from '../util/memo.ts';
import { LAYOUT } from '../vrm/edits/draft.ts';
import { asList, getAt, isObject, type Json } from '../vrm/json.ts';
import { filePlace, type Place, type Subject } from './check.ts';
import { entriesOf, wellFormed } from './entries.ts';

type Kind = 'number' | 'vector' | 'quaternion' | 'index' | 'flag' | 'text' | 'list' | 'object';
type Schema = Kind | 'indices' | { [key: string]: Schema };

export interface Field extends Place {
  key: string;
  kind: Kind;
  stored: Json;
}

const ROUND: Schema = { offset: 'vector', radius: 'number' };
const VALUES = { dragForce: 'number', gravityPower: 'number', gravityDir: 'vector', hitRadius: 'number' } as const;
const CONE: Schema = { angle: 'number', rotation: 'quaternion' };
const SPHERICAL: Schema = { pitch: 'number', yaw: 'number', rotation: 'quaternion' };
const EXTENDED: Schema = {
  sphere: { ...ROUND, inside: 'flag' },
  capsule: { ...ROUND, tail: 'vector', inside: 'flag' },
  plane: { offset: 'vector', normal: 'vector' },
};

const SCHEMAS: Record<string, Record<'root' | 'springs' | 'joints' | 'groups' | 'colliders', Schema>> = {
  '1.0': {
    root: { springs: 'list', colliders: 'list', colliderGroups: 'list' },
    springs: { name: 'text', center: 'index', joints: 'list', colliderGroups: 'indices' },
    joints: {
      node: 'index',
      stiffness: 'number',
      ...VALUES,
      extensions: { VRMC_springBone_limit: { limit: { cone: CONE, hinge: CONE, spherical: SPHERICAL } } },
    },
    groups: { name: 'text', colliders: 'indices' },
    colliders: {
      node: 'index',
      shape: { sphere: ROUND, capsule: { ...ROUND, tail: 'vector' } },
      extensions: { VRMC_springBone_extended_collider: { shape: EXTENDED } },
    },
  },
  '0.x': {
    root: { boneGroups: 'list', colliderGroups: 'list' },
    springs: {
      comment: 'text',
      center: 'index',
      bones: 'indices',
      colliderGroups: 'indices',
      stiffiness: 'number',
      ...VALUES,
    },
    joints: {},
    groups: { node: 'index', colliders: 'list' },
    colliders: ROUND,
  },
};

/** For a list of indices, which may be very long, only the entries that are not integers are returned. */
export const fieldsOf = memo((subject: Subject): Field[] => {
  const fields: Field[] = [];
  function walk(stored: Json | undefined, schema: Schema, key: string, pointer: string, owner: Place): void {
    if (stored === undefined) return;
    const kind = schema === 'indices' ? 'list' : typeof schema === 'string' ? schema : 'object';
    fields.push({ key, kind, stored, pointer, name: owner.name, ids: owner.ids });
    if (schema === 'indices') {
      asList(stored).forEach((entry, i) => {
        if (!Number.isInteger(entry)) walk(entry, 'index', key, `${pointer}/${i}`, owner);
      });
    } else if (typeof schema === 'object' && isObject(stored)) {
      for (const name in schema) walk(stored[name], schema[name], name, `${pointer}/${name}`, owner);
    }
  }
  const schemas = SCHEMAS[subject.rig.version];
  const { root } = LAYOUT[subject.rig.version];
  const rootKey = root.slice(root.lastIndexOf('/') + 1);
  walk(getAt(subject.doc.json, root), schemas.root, rootKey, root, filePlace(root, rootKey));
  for (const list of ['springs', 'joints', 'groups', 'colliders'] as const) {
    for (const entry of wellFormed(entriesOf(subject)[list]))
      walk(entry.json, schemas[list], list, entry.pointer, entry);
  }
  return fields;
});

/** A vector as this version stores it. `[x, y, z]` are the stored components. */
export const storedVector = ({ rig }: Subject, [x, y, z]: number[]): Json =>
  rig.version === '1.0' ? [x, y, z] : { x, y, z };
