// Finds the colliders near a tail without testing each. Every world axis is cut into slabs, which repeat after 32, and a
// slab is a word with a bit set for each collider that reaches into it. A tail can touch only those whose bit is set
// in all three of its slabs. The grid may name too many, but never too few.
import * as at from './memory.ts';

/** Chooses the slabs' width from the colliders' current positions. It affects only speed, never the result. */
export function sizeGrid({ plan, colliders, colliderKinds, gridSize }: at.Memory): void {
  const radii = plan.colliders
    .filter((index) => colliderKinds[index] < at.INSIDE)
    .map((index) => Math.abs(colliders[index * at.COLLIDER + at.RADIUS]))
    .sort((a, b) => a - b);
  const slabs = 2.5 / (radii[radii.length >> 1] + gridSize[at.MARGIN]);
  gridSize[at.SLABS_A_METRE] = slabs > 0 && slabs < 1e6 ? slabs : 1;
}

/**
 * Sets each placed collider's bit in every slab from which a tail could touch it. The bit is flipped at the start and
 * end of its range, and one sweep fills in between. A loop for each range is slower, from branch mispredictions.
 */
export function fillGrid({ grid, gridded, gridSize, colliders, colliderKinds }: at.Memory): void {
  // A call to `fill` would cost more than this loop.
  for (let i = 0; i < grid.length; i++) grid[i] = 0;
  const slabs = gridSize[at.SLABS_A_METRE];
  // The small epsilon keeps rounding from culling a tail that just touches.
  const margin = gridSize[at.MARGIN] + 1e-9;
  for (let i = 0; i < gridded.length; i++) {
    const c = at.offset(gridded[i], at.COLLIDER);
    const kind = colliderKinds[gridded[i]];
    const row = at.offset(i >> 5, at.WORD);
    const bit = 1 << (i & 31);
    const reach = (Math.abs(colliders[c + at.RADIUS]) + margin) * slabs;
    if (kind === at.SPHERE && reach < 15) {
      const x = colliders[c] * slabs;
      const y = colliders[c + 1] * slabs;
      const z = colliders[c + 2] * slabs;
      mark(grid, row, bit, (x - reach) & 31, (x + reach) & 31);
      mark(grid, row + at.ROW, bit, (y - reach) & 31, (y + reach) & 31);
      mark(grid, row + 2 * at.ROW, bit, (z - reach) & 31, (z + reach) & 31);
      continue;
    }
    for (let axis = 0; axis < 3; axis++) {
      const halfSpan = 0.5 * slabs * colliders[c + at.SPAN + axis];
      const middle = colliders[c + axis] * slabs + halfSpan;
      const half = Math.abs(halfSpan) + reach;
      const fits = kind < at.INSIDE && half < 15;
      mark(grid, row + axis * at.ROW, bit, fits ? (middle - half) & 31 : 0, fits ? (middle + half) & 31 : 31);
    }
  }
  for (let word = 0; word < grid.length; word += at.WORD) {
    for (let slab = word, x = 0, y = 0, z = 0; slab < word + 32; slab++) {
      grid[slab] = x ^= grid[slab];
      grid[slab + at.ROW] = y ^= grid[slab + at.ROW];
      grid[slab + 2 * at.ROW] = z ^= grid[slab + 2 * at.ROW];
    }
  }
}

function mark(grid: Int32Array, row: number, bit: number, first: number, last: number): void {
  grid[row + first] ^= bit;
  grid[row + last + 1] ^= bit;
  // A range that wraps around also sets the bit from the start of the row.
  grid[row] ^= bit & ((last - first) >> 31);
}

/** A bit mask of the positions in a run of tests whose colliders may reach into all three of these slabs. */
export function placesNear(grid: Int32Array, tests: Int32Array, run: number, x: number, y: number, z: number): number {
  let places = tests[run + at.ALWAYS];
  for (let word = tests[run + at.FIRST_BIT] >> 5, end = tests[run + at.END_BIT]; 32 * word < end; word++) {
    const w = at.offset(word, at.WORD);
    for (let left = grid[w + x] & grid[w + at.ROW + y] & grid[w + 2 * at.ROW + z]; left !== 0; ) {
      const bit = 31 - Math.clz32(left);
      places |= tests[run + at.PLACES + 32 * word + bit];
      left ^= 1 << bit;
    }
  }
  return places;
}
