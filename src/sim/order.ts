// The order in which a runtime updates its bones.
import { groupBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import type { Rig } from '../vrm/rig.ts';
import type { Bone, Wiring } from './bones.ts';
import type { Runtime } from './runtimes.ts';

/** In 0.x three-vrm makes a joint of every collider under a root. It never turns, but it takes part in the sort. */
interface ColliderJoint {
  collider: number;
  node: number;
  wiring: Wiring;
}

export type Task = Bone | ColliderJoint;

/** For each node, the nearest node at or above it that is a bone's head, or −1. */
export function nearestHeads({ skeleton }: Rig, bones: Bone[]): Int32Array {
  const nearest = new Int32Array(skeleton.nodes.length).fill(-1);
  for (const { node } of bones) nearest[node] = node;
  for (const node of skeleton.order) if (nearest[node] < 0) nearest[node] = nearest[skeleton.nodes[node].parent] ?? -1;
  return nearest;
}

export function orderTasks(rig: Rig, bones: Bone[], runtime: Runtime): Task[] {
  switch (runtime.order) {
    case 'file':
      return bones;
    case 'springs':
      return trunksFirst(rig, bones);
    case 'ancestors':
      return ancestorsFirst(rig, byDependency(rig, bones, bones) as Bone[]);
    case 'dependencies':
      return byDependency(rig, bones, runtime.adoptsAttachments ? withColliderJoints(rig, bones) : bones);
  }
}

/**
 * A depth-first topological sort that ignores the edge closing a cycle. It is iterative, since chains can be very deep.
 */
function afterNeeds<Item>(items: Item[], needsOf: (item: Item) => Iterable<Item>): Item[] {
  const sorted: Item[] = [];
  const entered = new Set<Item>();
  const stack: { item?: Item; needs: Iterator<Item> }[] = [{ needs: items.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.needs.next();
    if (next.done) {
      stack.pop();
      if (top.item !== undefined) sorted.push(top.item);
    } else if (!entered.has(next.value)) {
      entered.add(next.value);
      stack.push({ item: next.value, needs: needsOf(next.value)[Symbol.iterator]() });
    }
  }
  return sorted;
}

/** three-vrm's sort: a joint needs every joint from the root down to its parent, and down to each of its colliders. */
function byDependency(rig: Rig, bones: Bone[], tasks: Task[]): Task[] {
  const { nodes } = rig.skeleton;
  const nearest = nearestHeads(rig, bones);
  const onNode = groupBy(bones, (bone) => bone.node);
  const onCollider = groupBy(tasks, (task) => ('collider' in task ? task.collider : -1));
  const walked = new Uint8Array(nodes.length);

  function* downTo(node: number): Generator<Task> {
    const heads: number[] = [];
    for (let head = nearest[node] ?? -1; head >= 0 && !walked[head]; head = nearest[nodes[head].parent] ?? -1) {
      heads.push(head);
    }
    for (const head of heads.reverse()) {
      yield* onNode.get(head) ?? [];
      walked[head] = 1;
    }
  }

  function* toColliders({ colliders }: Wiring): Generator<Task> {
    for (const collider of colliders) {
      const { node } = rig.colliders[collider];
      if (nearest[node] < 0) continue;
      yield* downTo(node);
      yield* onCollider.get(collider) ?? [];
    }
  }

  // A spring's joints share one iterator, since the tasks that it has already yielded would be skipped anyway.
  const walkOf = memo(toColliders);
  return afterNeeds(tasks, function* (task) {
    yield* downTo('collider' in task ? task.node : nodes[task.node].parent);
    yield* walkOf(task.wiring);
  });
}

/** Adds the collider joints where a depth-first walk meets them: after the subtree of the node that carries them. */
function withColliderJoints(rig: Rig, bones: Bone[]): Task[] {
  const carried = groupBy(rig.colliders.keys(), (index) => rig.colliders[index].node);
  const tasks: Task[] = [];
  for (const chain of groupBy(bones, (bone) => bone.chain).values()) {
    const open: Bone[] = [];
    const closeUpTo = (parent: number | undefined) => {
      while (open.length > 0 && open[open.length - 1].node !== parent) {
        const { node, wiring } = open.pop() as Bone;
        for (const collider of carried.get(node) ?? []) tasks.push({ collider, node, wiring });
      }
    };
    for (const bone of chain) {
      closeUpTo(rig.skeleton.nodes[bone.node].parent);
      open.push(bone);
      tasks.push(bone);
    }
    closeUpTo(undefined);
  }
  return tasks;
}

function ancestorsFirst(rig: Rig, bones: Bone[]): Bone[] {
  const nearest = nearestHeads(rig, bones);
  const onNode = groupBy(bones, (bone) => bone.node);
  return afterNeeds(bones, (bone) => onNode.get(nearest[rig.skeleton.nodes[bone.node].parent]) ?? []);
}

/** UniVRM runs 1.0 springs in parallel, in no fixed order. This picks the order with each branch after its trunk. */
function trunksFirst(rig: Rig, bones: Bone[]): Bone[] {
  const nearest = nearestHeads(rig, bones);
  const chains = [...groupBy(bones, (bone) => bone.chain).values()];
  const chainOfHead = new Map(chains.flatMap((chain) => chain.map((bone) => [bone.node, chain])));
  return afterNeeds(chains, ([root]) => {
    const trunk = chainOfHead.get(nearest[rig.skeleton.nodes[root.node].parent]);
    return trunk ? [trunk] : [];
  }).flat();
}
