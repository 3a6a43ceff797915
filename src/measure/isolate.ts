import { groupBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import type { Chain, Collider, Joint, Rig } from '../vrm/rig.ts';
import { allJoints } from '../vrm/rig.ts';
import { subtree } from '../vrm/skeleton.ts';

const byNode = memo((colliders: Collider[]) => groupBy(colliders, ({ node }) => node));

/** A rig of one chain alone, with no colliders in use and only the nodes above and under it. */
export function isolateChain({ version, skeleton, colliders }: Rig, chain: Chain): Rig {
  const lines = allJoints(chain).map(({ node }) => node);
  const kept = new Set<number>();
  for (const node of lines) for (let at = node; at >= 0 && !kept.has(at); at = skeleton.nodes[at].parent) kept.add(at);
  const indices = new Map([...kept].map((node, index) => [node, index]));
  const to = (node: number) => indices.get(node) ?? -1;
  const nodes = [...kept].map((old) => {
    const node = skeleton.nodes[old];
    return { ...node, parent: to(node.parent), children: node.children.filter((child) => kept.has(child)).map(to) };
  });
  const order = nodes.flatMap(({ parent }, node) => (parent < 0 ? subtree({ nodes }, node) : []));
  const spring = { ...chain.spring, center: -1, groups: [] };
  const moved = (joint: Joint) => ({ ...joint, node: to(joint.node), tail: to(joint.tail) });
  return {
    version,
    skeleton: { nodes, order, humanBones: new Map() },
    springs: [spring],
    chains: [{ ...chain, spring, joints: chain.joints.map(moved), end: chain.end && moved(chain.end) }],
    // three-vrm lets no 0.x leaf swing that carries a collider, used or not.
    colliders: lines
      .flatMap((node) => byNode(colliders).get(node) ?? [])
      .map((each) => ({ ...each, node: to(each.node) })),
    groups: [],
    constraints: [],
  };
}
