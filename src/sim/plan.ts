// The plan: everything about a step that depends only on the rig's structure and the runtime.
import type { Rig } from '../vrm/rig.ts';
import { pathToRoot } from '../vrm/skeleton.ts';
import { type Bone, bonesOf } from './bones.ts';
import { nearestHeads, orderTasks } from './order.ts';
import { type Runtime, type RuntimeName, runtimeFor } from './runtimes.ts';
import {
  lowestCommonAncestor,
  OP_NODE,
  OP_PATH,
  OP_POINT,
  OP_REBASE,
  type Op,
  schedule,
  withAncestors,
} from './schedule.ts';

export interface Plan {
  runtime: Runtime;
  /** In update order. */
  bones: Bone[];
  ops: Op[];
  /** The lowest common ancestor of the chains, their colliders and their centers; −1 where that is the scene itself. */
  lca: number;
  /** The nodes that no spring moves and the solver needs, parents first, from the lowest common ancestor down. */
  ancestors: number[];
  /** The path from the file's root down to the lowest common ancestor's parent. */
  above: number[];
  /**
   * Nodes under a joint that are read but are not joints themselves: skipped nodes, collider nodes and measured tails.
   */
  riders: number[];
  /** The riders whose rotation a step sets, since the runtime holds it in the world. */
  held: number[];
  /** Indices into `rig.colliders` of those in use. */
  colliders: number[];
  /** Colliders in use that three-vrm has not placed before its first step. */
  unplaced: number[];
  centers: number[];
}

export function buildPlan(rig: Rig, runtimeName: RuntimeName): Plan {
  const { skeleton } = rig;
  const runtime = runtimeFor(runtimeName, rig.version);
  const tasks = orderTasks(rig, bonesOf(rig, runtime), runtime);
  const bones = tasks.filter((task): task is Bone => !('collider' in task));
  const ops = schedule(rig, tasks, runtime);

  const wirings = [...new Set(bones.map((bone) => bone.wiring))];
  const colliders = [...new Set(wirings.flatMap((wiring) => wiring.colliders))].sort((a, b) => a - b);
  const centers = [...new Set(wirings.map((wiring) => wiring.center))].filter((node) => node >= 0);
  const placed = new Set(tasks.flatMap((task) => ('collider' in task ? task.collider : [])));

  const nearestHead = nearestHeads(rig, bones);
  const isStill = (node: number) => !(nearestHead[node] >= 0);
  const needed = [
    ...bones.map((bone) => skeleton.nodes[bone.node].parent),
    ...colliders.map((index) => rig.colliders[index].node),
    ...centers,
  ];
  const lca = lowestCommonAncestor(rig, needed.filter(isStill));
  const above = pathToRoot(skeleton, lca).slice(1).reverse();
  const targetsOf = (...codes: number[]) => ops.filter(([code]) => codes.includes(code)).map(([, node]) => node);
  const refreshed = new Set([...targetsOf(OP_NODE, OP_POINT), ...withAncestors(rig, targetsOf(OP_PATH))]);
  for (const node of above) refreshed.delete(node);
  const others = skeleton.order.filter((node) => refreshed.has(node) && nearestHead[node] !== node);

  return {
    runtime,
    bones,
    ops,
    lca,
    ancestors: others.filter(isStill),
    above,
    riders: others.filter((node) => !isStill(node)),
    held: targetsOf(OP_REBASE).filter((node) => nearestHead[node] !== node),
    colliders,
    unplaced: runtime.reads === 'stored' ? colliders.filter((index) => !placed.has(index)) : [],
    centers,
  };
}
