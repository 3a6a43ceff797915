// Sorts a plan's operations into levels. Those of one level do not depend on each other, so they can run in any order.
import { memo } from '../../util/memo.ts';
import type { Wiring } from '../bones.ts';
import { OP_BONE, OP_CENTER, OP_COLLIDER, OP_GRID, OP_PATH, type Op } from '../schedule.ts';
import * as at from './memory.ts';

/**
 * An operation goes one level after the last that wrote what it reads, and after the last that read or wrote what it
 * writes. So level by level gives just what the plan's order gives, stale reads and bones driven twice included.
 */
export function levelsOf({ ops, plan, parents, links, colliderNodes, centerNodes }: at.Memory): Op[][] {
  // Nodes, colliders and centers share one numbering.
  const firstCollider = parents.length + 1;
  const firstCenter = firstCollider + colliderNodes.length;
  const [writtenAt, readAt] = [0, 1].map(() => new Int32Array(firstCenter + centerNodes.length).fill(-1));
  const late = new Set<number>();
  for (let i = ops.length - 2; i >= 0 && ops[i] !== OP_GRID; i -= 2) if (ops[i] === OP_COLLIDER) late.add(ops[i + 1]);
  const ridingColliders = memo(({ colliders }: Wiring) =>
    colliders.filter((index) => late.has(index)).map((index) => firstCollider + index),
  );

  /** What an operation writes, and then what it reads. */
  function touched(code: number, target: number): number[] {
    if (code === OP_COLLIDER) return [firstCollider + target, colliderNodes[target]];
    if (code === OP_CENTER) return [firstCenter + target, centerNodes[target]];
    if (code !== OP_BONE) return [target, parents[target]];
    const { node, tail, wiring } = plan.bones[target];
    const center = links[target * at.LINK + at.CENTER];
    const list = [node, parents[node], ...ridingColliders(wiring)];
    if (tail >= 0 && plan.runtime.length === 'measured') list.push(tail);
    if (center >= 0) list.push(firstCenter + center / (2 * at.MATRIX));
    return list;
  }

  const levels: Op[][] = [];
  let lowest = 0;
  for (let i = 0; i < ops.length; i += 2) {
    const op: Op = [ops[i], ops[i + 1]];
    // The body and its colliders are all placed by here. Starting every chain at once also gives the fullest batches.
    // A path touches too much to list, so it too gets a level to itself.
    if (op[0] === OP_GRID || op[0] === OP_PATH) {
      lowest = levels.push([op]);
      continue;
    }
    const list = touched(op[0], op[1]);
    let level = Math.max(lowest, readAt[list[0]] + 1);
    for (const item of list) level = Math.max(level, writtenAt[item] + 1);
    for (const item of list) readAt[item] = Math.max(readAt[item], level);
    writtenAt[list[0]] = level;
    if (level === levels.length) levels.push([]);
    levels[level].push(op);
  }
  return levels;
}
