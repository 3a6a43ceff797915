// The rig of one island under a setup. It is only for playing: `write.ts` makes the document.

import { IDENTITY_QUAT, sub } from '../util/math.ts';
import type { Chain, Collider, ColliderGroup, Rig } from '../vrm/rig.ts';
import { restWorld } from '../vrm/skeleton.ts';
import { addedShape, addedSpheres, editedShape, keyOfAdded, pivotNode, type Setup, setupOf } from './setup.ts';

/** The `far` colliders are left out, unless the setup changes them. `keys` names each of the rest, as `keyOfAdded` does. */
export function trialRig(base: Rig, places: number[], setup: Setup, far: Set<number>): { rig: Rig; keys: number[] } {
  const keys: number[] = [];
  const colliders: Collider[] = [];
  const used = (key: number, collider: Collider) => {
    keys.push(key);
    colliders.push(collider);
    return collider;
  };
  const own = places.map((place) => setup.chains[place]);

  const edited = new Map<Collider, Collider>();
  const groups = new Map<number, ColliderGroup>();
  for (const place of new Set(own.flatMap((chain) => chain.groups))) {
    const group = base.groups[place];
    for (const collider of group.colliders.filter((each) => !edited.has(each))) {
      const key = base.colliders.indexOf(collider);
      if (far.has(key) && !setup.edits[key]) continue;
      edited.set(collider, used(key, { ...collider, shape: editedShape(base, collider, setup.edits[key]) }));
    }
    groups.set(place, { ...group, colliders: group.colliders.flatMap((each) => edited.get(each) ?? []) });
  }
  const spheres = addedSpheres(setup).flatMap(({ collider: { id, radius }, node, center }) => {
    if (!own.some(({ added }) => added.includes(id))) return [];
    const shape = addedShape(base, center, radius, restWorld(base.skeleton)[node]);
    const colliders = [used(keyOfAdded(id), { id: '', pointer: '', node, shape })];
    return { id, group: { id: '', pointer: '', name: '', colliders } };
  });

  const [nodes, order] = [[...base.skeleton.nodes], [...base.skeleton.order]];
  const chains = places.map((place, i): Chain => {
    const chain = base.chains[place];
    const { values, ends } = own[i];
    // Colliders push one after another, so their order must be the one that `write.ts` gives them.
    const authored = [...new Set([...setupOf(base).chains[place].groups, ...own[i].groups])];
    const wiring = [
      ...authored.flatMap((group) => (own[i].groups.includes(group) && groups.get(group)) || []),
      ...spheres.flatMap(({ id, group }) => (own[i].added.includes(id) ? group : [])),
    ];
    const joints = chain.joints.map((joint, j) => {
      const settings = { ...joint.settings, values: values[j] ?? values[0] };
      const [parent, translation] = [joint.node, ends[joint.node]];
      if (!translation) return { ...joint, settings };
      const tail = nodes.length;
      nodes.push({ ...nodes[parent], parent, children: [], translation, rotation: IDENTITY_QUAT, scale: [1, 1, 1] });
      nodes[parent] = { ...nodes[parent], children: [...nodes[parent].children, tail] };
      order.push(tail);
      return { ...joint, settings, tail };
    });
    const { pivot } = own[i];
    if (pivot) {
      const [root, node] = [joints[0].node, nodes.length];
      const { parent } = nodes[root];
      const { translation, values: first } = pivotNode(base, root, pivot, values[0]);
      nodes.push({
        ...nodes[root],
        children: [root],
        translation,
        rotation: IDENTITY_QUAT,
        scale: [1, 1, 1],
      });
      nodes[parent] = {
        ...nodes[parent],
        children: nodes[parent].children.map((child) => (child === root ? node : child)),
      };
      nodes[root] = { ...nodes[root], parent: node, translation: sub(nodes[root].translation, translation) };
      order.splice(order.indexOf(root), 0, node);
      joints.unshift({
        ...joints[0],
        node,
        tail: root,
        limit: undefined,
        settings: { ...joints[0].settings, values: first },
      });
    }
    const end = chain.end && { ...chain.end, node: joints.at(-1)?.tail ?? chain.end.node };
    return { ...chain, spring: { ...chain.spring, groups: wiring }, joints, end };
  });

  const skeleton = nodes.length > base.skeleton.nodes.length ? { ...base.skeleton, nodes, order } : base.skeleton;
  const springs = chains.map(({ spring }) => spring);
  return {
    rig: {
      ...base,
      skeleton,
      springs,
      chains,
      colliders,
      groups: [...groups.values(), ...spheres.map(({ group }) => group)],
    },
    keys,
  };
}
