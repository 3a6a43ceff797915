// The passes that move the tails and remember them. Their reference is step.ts, whose sums they repeat in order.
import * as at from '../memory.ts';
import * as code from '../program.ts';
import {
  add,
  both,
  choose,
  div,
  dot,
  first,
  gather,
  gatheredRow,
  lengthSquared,
  mul,
  numberAt,
  scatter,
  second,
  sub,
} from './lanes.ts';
import { get, HEAD, LENGTH, set, TO_TAIL, toWorld } from './scratch.ts';

/** Finds each bone's length, in the way that its batch says. */
export function measure(pair: usize, record: usize, way: u32): void {
  const boneA = first(pair, code.VALUES);
  const boneB = second(pair, code.VALUES);
  if (way === code.FIXED_LENGTH) {
    set(record, LENGTH, gather(boneA, boneB, at.LENGTH));
    return;
  }
  const a = first(pair, code.TAIL);
  const b = second(pair, code.TAIL);
  if (way === code.TO_TAIL_NODE) {
    const x = sub(gather(a, b, 9), get(record, HEAD));
    const y = sub(gather(a, b, 10), get(record, HEAD + 1));
    const z = sub(gather(a, b, 11), get(record, HEAD + 2));
    set(record, LENGTH, f64x2.sqrt(lengthSquared(x, y, z)));
  } else {
    const x = gather(boneA, boneB, at.LOCAL_TAIL);
    const y = gather(boneA, boneB, at.LOCAL_TAIL + 1);
    const z = gather(boneA, boneB, at.LOCAL_TAIL + 2);
    const square = lengthSquared(
      gatheredRow(a, b, 0, x, y, z),
      gatheredRow(a, b, 1, x, y, z),
      gatheredRow(a, b, 2, x, y, z),
    );
    set(record, LENGTH, f64x2.sqrt(square));
  }
}

/** Inertia, stiffness, gravity and wind, and then the bone's length again. `center` is 0 for none. */
export function integrate(pair: usize, record: usize, center: usize, forces: usize): void {
  const a = first(pair, code.VALUES);
  const b = second(pair, code.VALUES);
  const keep = gather(a, b, at.KEEP);
  let x = coast(pair, 0, keep);
  let y = coast(pair, 1, keep);
  let z = coast(pair, 2, keep);
  if (center !== 0) {
    const worldX = through(center, 0, x, y, z);
    const worldY = through(center, 1, x, y, z);
    z = through(center, 2, x, y, z);
    x = worldX;
    y = worldY;
  }

  const restX = gather(a, b, at.REST_DIRECTION);
  const restY = gather(a, b, at.REST_DIRECTION + 1);
  const restZ = gather(a, b, at.REST_DIRECTION + 2);
  const stiffX = toWorld(record, 0, restX, restY, restZ);
  const stiffY = toWorld(record, 1, restX, restY, restZ);
  const stiffZ = toWorld(record, 2, restX, restY, restZ);
  const dt = both(numberAt(forces, at.SECONDS));
  const pull = mul(mul(dt, gather(a, b, at.STIFFNESS)), inverseRoot(lengthSquared(stiffX, stiffY, stiffZ)));
  x = add(x, add(sub(mul(gather(a, b, at.GRAVITY), dt), get(record, HEAD)), mul(stiffX, pull)));
  y = add(y, add(sub(mul(gather(a, b, at.GRAVITY + 1), dt), get(record, HEAD + 1)), mul(stiffY, pull)));
  z = add(z, add(sub(mul(gather(a, b, at.GRAVITY + 2), dt), get(record, HEAD + 2)), mul(stiffZ, pull)));
  x = add(x, mul(both(numberAt(forces, 0)), dt));
  y = add(y, mul(both(numberAt(forces, 1)), dt));
  z = add(z, mul(both(numberAt(forces, 2)), dt));

  const fit = div(get(record, LENGTH), f64x2.sqrt(add(lengthSquared(x, y, z), both(1e-300))));
  set(record, TO_TAIL, mul(x, fit));
  set(record, TO_TAIL + 1, mul(y, fit));
  set(record, TO_TAIL + 2, mul(z, fit));
}

/** Where inertia alone takes one part of the tail. The present tail becomes the one before. */
function coast(pair: usize, axis: i32, keep: v128): v128 {
  const a = first(pair, code.STATE);
  const b = second(pair, code.STATE);
  const now = gather(a, b, axis);
  const next = add(now, mul(sub(now, gather(a, b, axis + 3)), keep));
  scatter(a, b, axis + 3, now);
  return next;
}

function inverseRoot(square: v128): v128 {
  const isNearOne = f64x2.lt(f64x2.abs(sub(square, both(1))), both(1e-6));
  const linear = sub(both(1.5), mul(both(0.5), square));
  if (i64x2.all_true(isNearOne)) return linear;
  return choose(isNearOne, linear, div(both(1), f64x2.sqrt(add(square, both(1e-300)))));
}

/** One part of a point, through the matrix at an address. */
function through(matrix: usize, row: i32, x: v128, y: v128, z: v128): v128 {
  const turned = dot(
    both(numberAt(matrix, row)),
    both(numberAt(matrix, row + 3)),
    both(numberAt(matrix, row + 6)),
    x,
    y,
    z,
  );
  return add(turned, both(numberAt(matrix, row + 9)));
}

/** Stores the new tails in center space. One that overflowed starts again from the origin. */
export function storeTails(pair: usize, record: usize, center: usize): void {
  let x = add(get(record, HEAD), get(record, TO_TAIL));
  let y = add(get(record, HEAD + 1), get(record, TO_TAIL + 1));
  let z = add(get(record, HEAD + 2), get(record, TO_TAIL + 2));
  if (center !== 0) {
    const inverse = center + 8 * at.MATRIX;
    const centerX = through(inverse, 0, x, y, z);
    const centerY = through(inverse, 1, x, y, z);
    z = through(inverse, 2, x, y, z);
    x = centerX;
    y = centerY;
  }
  const finite = f64x2.eq(mul(add(add(x, y), z), both(0)), both(0));
  const a = first(pair, code.STATE);
  const b = second(pair, code.STATE);
  scatter(a, b, 0, v128.and(x, finite));
  scatter(a, b, 1, v128.and(y, finite));
  scatter(a, b, 2, v128.and(z, finite));
}
