// Uneven scale. Under it a world matrix no longer turns a direction as its rotation does, so the general loop keeps a
// second, unscaled matrix for each node there: its frame.
import { POSE, type Pose, SCALE } from '../pose.ts';
import * as at from './memory.ts';

/** Share of a scale by which its axes may differ, as exporters round them. */
const ROUNDING = 1e-5;

/** Marks the nodes that lie at or under an uneven scale in this pose, and says whether any is new. A mark stays. */
export function markUneven({ posed, parents, uneven }: at.Memory, pose: Pose): boolean {
  let isNew = false;
  for (let i = 0; i < posed.length; i++) {
    const node = posed[i];
    const s = at.offset(node, POSE) + SCALE;
    const x = Math.abs(pose[s]);
    const differs = Math.abs(x - Math.abs(pose[s + 1])) + Math.abs(x - Math.abs(pose[s + 2])) > ROUNDING * x;
    if (uneven[node] === 1 || !(differs || uneven[parents[node]] === 1)) continue;
    uneven[node] = 1;
    isNew = true;
  }
  return isNew;
}

/** Whether the whole avatar is scaled unevenly from above. */
export function isUnevenAbove({ world }: at.Memory): boolean {
  const a = world.length - at.MATRIX;
  const x = world[a] ** 2 + world[a + 1] ** 2 + world[a + 2] ** 2;
  const y = world[a + 3] ** 2 + world[a + 4] ** 2 + world[a + 5] ** 2;
  const z = world[a + 6] ** 2 + world[a + 7] ** 2 + world[a + 8] ** 2;
  return Math.abs(x - y) + Math.abs(x - z) > 2 * ROUNDING * x;
}

/** A node's frame, from a world matrix whose axes are at right angles. */
export function placeFrame({ world, frames }: at.Memory, node: number): void {
  for (let a = node * at.MATRIX; a < node * at.MATRIX + 9; a += 3) {
    const size = Math.sqrt(world[a] ** 2 + world[a + 1] ** 2 + world[a + 2] ** 2) || 1;
    for (let i = a; i < a + 3; i++) frames[i] = world[i] / size;
  }
}
