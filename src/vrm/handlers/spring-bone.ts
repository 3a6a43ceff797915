import { groupBy } from '../../util/arrays.ts';
import { multiplyScalar, normalize, sub } from '../../util/math.ts';
import {
  asList,
  asObject,
  eachObject,
  extensionOf,
  ID,
  type JsonObject,
  readIndex,
  readNumber,
  readReferences,
  readText,
  readVec3,
  withFields,
} from '../json.ts';
import { enforce } from '../limits.ts';
import {
  type Collider,
  type ColliderGroup,
  type Joint,
  ownRootOf,
  type Shape,
  type Spring,
  type Values,
} from '../rig.ts';
import { pastPivot } from '../skeleton.ts';
import type { Handler } from './handler.ts';
import { readShape, writeShape } from './shapes.ts';

const NAME = 'VRMC_springBone';
export const SPRINGS_V1 = `/extensions/${NAME}`;

export const springBone: Handler = {
  name: NAME,
  version: '1.0',
  items: ['springs/*', 'springs/*/joints/*', 'colliders/*', 'colliderGroups/*'].map((at) => `${SPRINGS_V1}/${at}`),

  read(json, rig) {
    const root = extensionOf(json, NAME) ?? {};
    const { nodes } = rig.skeleton;
    const jointCount = (spring: JsonObject) => Math.max(1, asList(spring.joints).length);
    for (const list of ['colliders', 'colliderGroups', 'springs'] as const) enforce(list, asList(root[list]).length);
    enforce(
      'joints',
      asList(root.springs).reduce<number>((sum, spring) => sum + jointCount(asObject(spring)), 0),
    );

    const colliders = new Array<Collider | undefined>(asList(root.colliders).length);
    eachObject(root.colliders, (stored, index) => {
      const node = readIndex(stored.node, nodes.length);
      if (node === undefined) return;
      const pointer = `${SPRINGS_V1}/colliders/${index}`;
      const collider = { id: stored[ID] ?? pointer, pointer, node, shape: readShape(stored.shape, false) };
      colliders[index] = collider;
      rig.colliders.push(collider);
    });

    const groups = new Array<ColliderGroup | undefined>(asList(root.colliderGroups).length);
    eachObject(root.colliderGroups, (stored, index) => {
      const pointer = `${SPRINGS_V1}/colliderGroups/${index}`;
      const members = readReferences(stored.colliders, colliders);
      const name = readText(stored.name) ?? nodes[members[0]?.node]?.name ?? `Group ${index}`;
      const group = { id: stored[ID] ?? pointer, pointer, name, colliders: members };
      groups[index] = group;
      rig.groups.push(group);
    });

    eachObject(root.springs, (stored, index) => {
      const pointer = `${SPRINGS_V1}/springs/${index}`;
      const id = stored[ID] ?? pointer;
      const joints = readJoints(stored, pointer, nodes.length);
      const name = readText(stored.name) ?? nodes[pastPivot(rig.skeleton, joints[0]?.node)]?.name ?? `Spring ${index}`;
      const center = readIndex(stored.center, nodes.length) ?? -1;
      const spring: Spring = { id, pointer, name, center, groups: readReferences(stored.colliderGroups, groups) };
      rig.springs.push(spring);
      rig.chains.push({ id, pointer, name, spring, joints: joints.slice(0, -1), end: joints.at(-1) });
    });

    // VRoid Studio calls every strand "Hair".
    for (const namesakes of groupBy(rig.chains, (chain) => chain.name).values()) {
      for (const chain of namesakes.length > 1 ? namesakes : []) {
        const root = nodes[ownRootOf(rig, chain)]?.name ?? chain.name;
        if (root !== chain.name) chain.name = root.includes(chain.name) ? root : `${chain.name} · ${root}`;
      }
    }
  },

  writeValues: (joint, values) => withFields(joint, values),

  writeShape: (collider, shape) => withFields(collider, { shape: writeShape(collider.shape, baseShape(shape), false) }),
};

function readJoints(spring: JsonObject, springPointer: string, nodeCount: number): Joint[] {
  const joints: Joint[] = [];
  eachObject(spring.joints, (stored, index) => {
    const node = readIndex(stored.node, nodeCount);
    if (node === undefined) return;
    const pointer = `${springPointer}/joints/${index}`;
    const id = stored[ID] ?? pointer;
    const values: Values = {
      stiffness: readNumber(stored.stiffness),
      gravityPower: readNumber(stored.gravityPower),
      gravityDir: readVec3(stored.gravityDir),
      dragForce: readNumber(stored.dragForce),
      hitRadius: readNumber(stored.hitRadius),
    };
    if (joints.length > 0) joints[joints.length - 1].tail = node;
    joints.push({ id, pointer, node, tail: -1, settings: { id, pointer, values } });
  });
  return joints;
}

/**
 * The fallback for readers without the extended-collider extension: a huge sphere for a plane, and a shape that
 * collides with nothing for an inside shape.
 */
function baseShape(shape: Shape): Shape {
  if (shape.kind === 'plane') {
    const offset = sub(shape.offset, multiplyScalar(normalize(shape.normal ?? [0, 0, 1]), 1000));
    return { kind: 'sphere', offset, radius: 1000, inside: false };
  }
  return shape.inside ? { kind: 'sphere', offset: [0, -10000, 0], radius: 0, inside: false } : shape;
}
