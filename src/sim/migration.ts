// The springs that UniVRM's 1.0 loader makes of a 0.x file.
import type { Rig } from '../vrm/rig.ts';
import type { Skeleton } from '../vrm/skeleton.ts';

/** A joint that swings after the migration. */
export interface MigratedJoint {
  chain: number;
  joint: number;
  node: number;
  /** The next joint's node. For a spring's last joint it is missing, and `end` says where the joint points. */
  tail?: number;
  /** The loader appends an end node under the spring's leaf each time it gets there, so this is the `count`th. */
  end: { leaf: number; count: number };
}

/**
 * The lines that a root gives, trunk first. A line follows first children. Any later child is no joint, and a line starts
 * at its own first child.
 */
function linesFrom({ nodes }: Skeleton, root: number): number[][] {
  const lines: number[][] = [];
  function follow(start: number): void {
    const line = [start];
    for (const node of line) line.push(...nodes[node].children.slice(0, 1));
    lines.push(line);
    for (const node of line.toReversed()) nodes[node].children.slice(1).forEach(branch);
  }
  function branch(node: number): void {
    const [first, ...later] = nodes[node].children;
    if (first !== undefined) follow(first);
    later.forEach(branch);
  }
  follow(root);
  return lines;
}

/** In file order. A node that an earlier spring has is dropped from every later one. */
export function migratedJoints(rig: Rig): MigratedJoint[] {
  const claimed = new Set<number>();
  const ends = new Map<number, number>();
  return rig.chains.flatMap(({ joints }, chain) => {
    const places = new Map(joints.map(({ node }, joint) => [node, joint]));
    return linesFrom(rig.skeleton, joints[0].node).flatMap((line) => {
      const leaf = line[line.length - 1];
      const end = { leaf, count: (ends.get(leaf) ?? 0) + 1 };
      ends.set(leaf, end.count);
      const kept = line.filter((node) => claimed.size < claimed.add(node).size);
      return kept.map((node, i) => ({ chain, joint: places.get(node) as number, node, tail: kept[i + 1], end }));
    });
  });
}
