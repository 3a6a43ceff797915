// Finds the colliders near a tail without testing each. Every world axis is cut into slabs, which repeat after 32, and a
// slab is a word with a bit set for each collider that reaches into it. A tail can touch only those whose bit is set
// in all three of its slabs. Colliders share the 32 bits, so the grid may name too many, but never too few.
import * as at from './memory.ts';

/** Chooses the slabs' width from the colliders as they are placed now. It bears on speed only. */
export function sizeGrid({ plan, colliders, colliderKinds, gridSize }: at.Memory): void {
  const radii = plan.colliders
    .filter((index) => colliderKinds[index] < at.INSIDE)
    .map((index) => Math.abs(colliders[index * at.COLLIDER + at.RADIUS]))
    .sort((a, b) => a - b);
  const slabs = 2.5 / (radii[radii.length >> 1] + gridSize[at.MARGIN]);
  gridSize[at.SLABS_A_METRE] = slabs > 0 && slabs < 1e6 ? slabs : 1;
}

/** Sets a placed collider's bit in every slab from which a tail could touch it. */
export function markCollider({ grid, gridSize, colliders, colliderKinds }: at.Memory, index: number): void {
  const c = at.offset(index, at.COLLIDER);
  const bit = 1 << (index & 31);
  const slabs = gridSize[at.SLABS_A_METRE];
  const isBounded = colliderKinds[index] < at.INSIDE;
  // The hair's breadth added keeps rounding from culling a tail that just touches.
  const reach = Math.abs(colliders[c + at.RADIUS]) + gridSize[at.MARGIN] + 1e-9;
  for (let axis = 0; axis < 3; axis++) {
    const halfSpan = 0.5 * colliders[c + at.SPAN + axis];
    const middle = colliders[c + axis] + halfSpan;
    const low = Math.floor((middle - Math.abs(halfSpan) - reach) * slabs);
    const more = Math.floor((middle + Math.abs(halfSpan) + reach) * slabs) - low;
    const first = low & 31;
    const last = first + (isBounded && more < 31 ? more | 0 : 31);
    for (let slab = first; slab <= last; slab++) grid[32 * axis + (slab & 31)] |= bit;
  }
}

/** The places in a run of tests, as bits, whose colliders have one of these bits. */
export function placesOf(tests: Int32Array, run: number, colliderBits: number): number {
  let places = 0;
  for (let left = colliderBits; left !== 0; ) {
    const bit = 31 - Math.clz32(left);
    places |= tests[run + at.PLACES + bit];
    left ^= 1 << bit;
  }
  return places;
}
