// Arithmetic on two numbers at once. A `v128` holds one for each member of a pair, in its two lanes.
import * as code from '../program.ts';

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** The same number in each lane. */
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** `yes` in the lanes where the comparison holds, and `no` in the others. */
export function choose(comparison: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, comparison);
}

export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz));
}

export function lengthSquared(x: v128, y: v128, z: v128): v128 {
  return dot(x, y, z, x, y, z);
}

/** a × b − c × d: one part of a cross product. */
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}

/** Element `index` of the `Float64Array` at an address. */
export function numberAt(address: usize, index: i32): f64 {
  return load<f64>(address + 8 * index);
}

export function setNumber(address: usize, index: i32, value: f64): void {
  store<f64>(address + 8 * index, value);
}

/** Element `index` of the `Int32Array` at an address. */
export function wordAt(address: usize, index: i32): u32 {
  return load<u32>(address + 4 * index);
}

/** The address that the program gives for a field of a pair's first member, or of its second. */
export function first(pair: usize, field: i32): usize {
  return wordAt(pair, field);
}

export function second(pair: usize, field: i32): usize {
  return wordAt(pair, code.MEMBER + field);
}

/** Element `index` from each of two addresses. */
export function gather(a: usize, b: usize, index: i32): v128 {
  return v128.load64_lane(b + 8 * index, v128.load64_zero(a + 8 * index), 1);
}

export function scatter(a: usize, b: usize, index: i32, value: v128): void {
  v128.store64_lane(a + 8 * index, value, 0);
  v128.store64_lane(b + 8 * index, value, 1);
}

/** One row of the 3×3 that starts at element `index` of each address, times a vector. */
export function gatheredRow(a: usize, b: usize, index: i32, x: v128, y: v128, z: v128): v128 {
  return dot(gather(a, b, index), gather(a, b, index + 3), gather(a, b, index + 6), x, y, z);
}
