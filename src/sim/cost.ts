// What a plan costs at every step, and where it depends on itself.
import { groupBy } from '../util/arrays.ts';
import type { Chain, Rig, Spring } from '../vrm/rig.ts';
import { nearestHeads } from './order.ts';
import type { Plan } from './plan.ts';

export interface Cost {
  /** Nodes whose transform a step computes. */
  nodes: number;
  totalNodes: number;
  /** Pairs of a joint and a collider: what an app that culls nothing tests at every step. */
  tests: number;
  /** Costliest first. */
  springs: { spring: Spring; joints: number; tests: number }[];
  /** Chains that move a collider or center which they also depend on, directly or through other chains. */
  circular: Chain[];
}

export function costOf(rig: Rig, plan: Plan): Cost {
  const springs = [...groupBy(plan.bones, (bone) => rig.chains[bone.chain].spring)]
    .map(([spring, bones]) => ({
      spring,
      joints: bones.length,
      tests: bones.length * bones[0].wiring.colliders.length,
    }))
    .sort((a, b) => b.tests - a.tests || b.joints - a.joints);
  const heads = new Set(plan.bones.map((bone) => bone.node));
  return {
    nodes: plan.above.length + plan.ancestors.length + plan.riders.length + heads.size,
    totalNodes: rig.skeleton.nodes.length,
    tests: springs.reduce((sum, { tests }) => sum + tests, 0),
    springs,
    circular: circularChains(rig, plan),
  };
}

function circularChains(rig: Rig, plan: Plan): Chain[] {
  const nearest = nearestHeads(rig, plan.bones);
  const chainOfHead = new Map(plan.bones.map((bone) => [bone.node, bone.chain]));
  const moverOf = (node: number) => chainOfHead.get(nearest[node]) ?? [];
  const needs = new Map<number, Set<number>>();
  for (const [chain, [{ node, wiring }]] of groupBy(plan.bones, (bone) => bone.chain)) {
    const trunk = [moverOf(rig.skeleton.nodes[node].parent)].flat().filter((other) => other !== chain);
    // The first joint may be its own center: turning it does not move it.
    const center = wiring.center === node ? [] : [wiring.center];
    const read = [...center, ...wiring.colliders.map((index) => rig.colliders[index].node)];
    needs.set(chain, new Set([...trunk, ...read.flatMap(moverOf)]));
  }
  const neededBy = new Map([...needs.keys()].map((chain) => [chain, new Set<number>()]));
  for (const [chain, others] of needs) for (const other of others) neededBy.get(other)?.add(chain);

  // A chain that needs nothing, or that nothing needs, is on no cycle. Peel those off until none is left.
  const waiting = [...needs.keys()];
  for (const chain of waiting) {
    const [out, into] = [needs.get(chain), neededBy.get(chain)];
    if (!out || !into || (out.size > 0 && into.size > 0)) continue;
    needs.delete(chain);
    for (const other of out) if (neededBy.get(other)?.delete(chain)) waiting.push(other);
    for (const other of into) if (needs.get(other)?.delete(chain)) waiting.push(other);
  }
  return [...needs.keys()].map((chain) => rig.chains[chain]);
}
