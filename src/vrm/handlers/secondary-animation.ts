import type { Vec3 } from '../../util/math.ts';
import {
  asList,
  asObject,
  eachObject,
  getAt,
  ID,
  isObject,
  type Json,
  type JsonObject,
  readIndex,
  readNumber,
  readReferences,
  readText,
  readVec3,
  withFields,
} from '../json.ts';
import { enforce } from '../limits.ts';
import type { Collider, ColliderGroup, Rig, Settings, Spring } from '../rig.ts';
import { pastPivot, subtree } from '../skeleton.ts';
import type { Handler } from './handler.ts';

export const SPRINGS_V0 = '/extensions/VRM/secondaryAnimation';

/** A chain's id comes from its root, so it survives a move to another bone group. A root may be listed more than once. */
export const chainId = ({ skeleton }: Rig, root: number, repeat = 0) => `r${pastPivot(skeleton, root)}~${repeat}`;

export const secondaryAnimation: Handler = {
  name: 'VRM',
  version: '0.x',
  items: ['boneGroups/*', 'colliderGroups/*', 'colliderGroups/*/colliders/*'].map((at) => `${SPRINGS_V0}/${at}`),

  read(json, rig) {
    const root = asObject(getAt(json, SPRINGS_V0));
    const { nodes } = rig.skeleton;
    const groups = readColliderGroups(root, rig);
    const repeats = new Map<number, number>();
    let jointCount = 0;
    enforce('springs', asList(root.boneGroups).length);

    eachObject(root.boneGroups, (stored, index) => {
      const pointer = `${SPRINGS_V0}/boneGroups/${index}`;
      const id = stored[ID] ?? pointer;
      const roots = asList(stored.bones).map((bone) => readIndex(bone, nodes.length));
      const first = roots.find((bone) => bone !== undefined) ?? -1;
      const name = readText(stored.comment) ?? nodes[pastPivot(rig.skeleton, first)]?.name;
      const spring: Spring = {
        id,
        pointer,
        name: name ?? `Group ${index}`,
        center: stored.center === undefined ? undefined : (readIndex(stored.center, nodes.length) ?? -1),
        groups: readReferences(stored.colliderGroups, groups),
      };
      rig.springs.push(spring);
      const settings = readSettings(stored, spring);
      roots.forEach((bone, position) => {
        if (bone === undefined) return;
        const members = subtree(rig.skeleton, bone);
        jointCount += members.length;
        enforce('joints', jointCount);
        const root = pastPivot(rig.skeleton, bone);
        const repeat = repeats.get(root) ?? 0;
        repeats.set(root, repeat + 1);
        const chain = { id: chainId(rig, bone, repeat), pointer: `${pointer}/bones/${position}` };
        const joints = members.map((node) => ({
          id: `${chain.id}>${node}`,
          pointer: chain.pointer,
          node,
          tail: nodes[node].children[0] ?? -1,
          settings,
        }));
        rig.chains.push({ ...chain, name: nodes[root].name, spring, joints });
      });
    });
  },

  writeValues(group, values) {
    const { stiffness, gravityDir, ...rest } = values;
    const fields: JsonObject = rest;
    if ('stiffness' in values) fields.stiffiness = stiffness;
    if ('gravityDir' in values) fields.gravityDir = gravityDir && writeUnityVector(group.gravityDir, gravityDir);
    return withFields(group, fields);
  },

  writeShape(collider, shape) {
    if (shape.kind !== 'sphere' || shape.inside) throw new TypeError('VRM 0.x stores only plain spheres.');
    return withFields(collider, { offset: writeUnityVector(collider.offset, shape.offset), radius: shape.radius });
  },
};

function readSettings(stored: JsonObject, { id, pointer }: Spring): Settings {
  const values = {
    stiffness: readNumber(stored.stiffiness),
    gravityPower: readNumber(stored.gravityPower),
    gravityDir: readUnityVector(stored.gravityDir),
    dragForce: readNumber(stored.dragForce),
    hitRadius: readNumber(stored.hitRadius),
  };
  return { id, pointer, values };
}

function readColliderGroups(root: JsonObject, rig: Rig): (ColliderGroup | undefined)[] {
  const { nodes } = rig.skeleton;
  let followsBroken = false;
  enforce('colliderGroups', asList(root.colliderGroups).length);
  return asList(root.colliderGroups).map((entry, index) => {
    const stored = asObject(entry);
    const lacksNode = isObject(entry) && stored.node === undefined;
    const node = readIndex(lacksNode ? 0 : stored.node, nodes.length);
    if (node === undefined) {
      followsBroken = true;
      return undefined;
    }
    enforce('colliders', rig.colliders.length + asList(stored.colliders).length);
    const pointer = `${SPRINGS_V0}/colliderGroups/${index}`;
    const colliders: Collider[] = [];
    eachObject(stored.colliders, (sphere, position) => {
      const at = `${pointer}/colliders/${position}`;
      const offset = readUnityVector(sphere.offset) ?? [0, 0, 0];
      const radius = readNumber(sphere.radius) ?? 0;
      colliders.push({
        id: sphere[ID] ?? at,
        pointer: at,
        node,
        shape: { kind: 'sphere', offset, radius, inside: false },
        isIncomplete: sphere.offset === undefined || sphere.radius === undefined,
      });
    });
    const group = {
      id: stored[ID] ?? pointer,
      pointer,
      name: nodes[node].name,
      colliders,
      node,
      followsBroken,
      lacksNode,
    };
    rig.colliders.push(...colliders);
    rig.groups.push(group);
    return group;
  });
}

/** 0.x stores Unity's left-handed vectors, whose z is mirrored. */
function readUnityVector(value: Json | undefined): Vec3 | undefined {
  const vector = readVec3(value);
  return vector && [vector[0], vector[1], 0 - vector[2]];
}

function writeUnityVector(old: Json | undefined, [x, y, z]: Vec3): JsonObject {
  return withFields(asObject(old), { x, y, z: 0 - z });
}
