// What the passes hand on to each other: one record of lanes for each pair in a batch.
import { MOST_PAIRS } from '../program.ts';
import { add, dot, gather } from './lanes.ts';

/** The parent's world 3×3, column by column. */
export const BASIS = 0;
/** The node's place in the world. */
export const HEAD = 9;
/** From the head to the tail, in the world. */
export const TO_TAIL = 12;
export const LENGTH = 15;
/** The local rotation at any length, then 2 over that length's square. */
export const TURN = 16;
export const TWO = 20;
/** The tail's place and hit radius in float32, each at the start of its lane. */
export const BALL = 21;

/** Bytes in a record. */
export const RECORD = 25 * 16;
export const RECORDS = memory.data(MOST_PAIRS * RECORD, 16);

export function get(record: usize, field: i32): v128 {
  return v128.load(record + 16 * field);
}

export function set(record: usize, field: i32, value: v128): void {
  v128.store(record + 16 * field, value);
}

/** One part of a vector that is taken from the parent's space into the world. */
export function toWorld(record: usize, row: i32, x: v128, y: v128, z: v128): v128 {
  return dot(get(record, BASIS + row), get(record, BASIS + row + 3), get(record, BASIS + row + 6), x, y, z);
}

/** Copies one row of the parents' matrices in, and with it places the translation `x`, `y`, `z`. */
export function takeRow(record: usize, parentA: usize, parentB: usize, row: i32, x: v128, y: v128, z: v128): void {
  const alongX = gather(parentA, parentB, row);
  const alongY = gather(parentA, parentB, row + 3);
  const alongZ = gather(parentA, parentB, row + 6);
  set(record, BASIS + row, alongX);
  set(record, BASIS + row + 3, alongY);
  set(record, BASIS + row + 6, alongZ);
  set(record, HEAD + row, add(dot(alongX, alongY, alongZ, x, y, z), gather(parentA, parentB, row + 9)));
}
