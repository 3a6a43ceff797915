// The passes that turn each head toward its tail. Their reference is step.ts, whose sums they repeat in order.
import { ROTATION } from '../../pose.ts';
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
  minor,
  mul,
  scatter,
  second,
  sub,
} from './lanes.ts';
import { BASIS, get, set, TO_TAIL, TURN, TWO } from './scratch.ts';

/** Takes `TO_TAIL` into the parent's space, at any length, by the parent's rotation. */
export function intoParentByRotation(record: usize): void {
  const x = get(record, TO_TAIL);
  const y = get(record, TO_TAIL + 1);
  const z = get(record, TO_TAIL + 2);
  set(record, TO_TAIL, alongColumn(record, 0, x, y, z));
  set(record, TO_TAIL + 1, alongColumn(record, 3, x, y, z));
  set(record, TO_TAIL + 2, alongColumn(record, 6, x, y, z));
}

function alongColumn(record: usize, start: i32, x: v128, y: v128, z: v128): v128 {
  return dot(get(record, BASIS + start), get(record, BASIS + start + 1), get(record, BASIS + start + 2), x, y, z);
}

/** The same by the parent's whole matrix: Cramer's rule, multiplied through by the determinant's size. */
export function intoParentByMatrix(pair: usize, record: usize): void {
  const x = get(record, TO_TAIL);
  const y = get(record, TO_TAIL + 1);
  const z = get(record, TO_TAIL + 2);
  const ax = minor(get(record, BASIS + 4), get(record, BASIS + 8), get(record, BASIS + 5), get(record, BASIS + 7));
  const ay = minor(get(record, BASIS + 5), get(record, BASIS + 6), get(record, BASIS + 3), get(record, BASIS + 8));
  const az = minor(get(record, BASIS + 3), get(record, BASIS + 7), get(record, BASIS + 4), get(record, BASIS + 6));
  const bx = minor(get(record, BASIS + 1), z, get(record, BASIS + 2), y);
  const by = minor(get(record, BASIS + 2), x, get(record, BASIS), z);
  const bz = minor(get(record, BASIS), y, get(record, BASIS + 1), x);
  const determinant = alongColumn(record, 0, ax, ay, az);
  const sign = choose(f64x2.lt(determinant, both(0)), both(-1), both(1));
  set(record, TO_TAIL, mul(sign, add(dot(x, y, z, ax, ay, az), mul(determinant, moved(pair, 0)))));
  set(record, TO_TAIL + 1, mul(sign, add(alongColumn(record, 6, bx, by, bz), mul(determinant, moved(pair, 1)))));
  set(record, TO_TAIL + 2, mul(sign, sub(mul(determinant, moved(pair, 2)), alongColumn(record, 3, bx, by, bz))));
}

/** How far the heads are posed from their rest translation. */
function moved(pair: usize, axis: i32): v128 {
  const now = gather(first(pair, code.POSE), second(pair, code.POSE), axis);
  return sub(now, gather(first(pair, code.VALUES), second(pair, code.VALUES), at.REST_TRANSLATION + axis));
}

/** The shortest rotation from the axis to the tail, at any length. */
export function aim(pair: usize, record: usize, isPlain: bool, dropsTinyTurns: bool): void {
  const a = first(pair, code.VALUES);
  const b = second(pair, code.VALUES);
  let x = get(record, TO_TAIL);
  let y = get(record, TO_TAIL + 1);
  let z = get(record, TO_TAIL + 2);
  if (!isPlain) {
    const restX = gatheredRow(a, b, at.TO_REST, x, y, z);
    const restY = gatheredRow(a, b, at.TO_REST + 1, x, y, z);
    z = gatheredRow(a, b, at.TO_REST + 2, x, y, z);
    x = restX;
    y = restY;
  }
  const ax = gather(a, b, at.AXIS);
  const ay = gather(a, b, at.AXIS + 1);
  const az = gather(a, b, at.AXIS + 2);
  const size = f64x2.sqrt(lengthSquared(x, y, z));
  const w = add(size, dot(ax, ay, az, x, y, z));
  set(record, TURN, minor(ay, z, az, y));
  set(record, TURN + 1, minor(az, x, ax, z));
  set(record, TURN + 2, minor(ax, y, ay, x));
  set(record, TURN + 3, w);

  let turns = v128.and(f64x2.gt(size, both(1e-100)), f64x2.lt(size, both(1e100)));
  if (dropsTinyTurns) turns = v128.andnot(turns, f64x2.gt(w, mul(both(2 - 1e-6), size)));
  const isBackward = f64x2.lt(w, mul(both(dropsTinyTurns ? 1e-6 : 1e-8), size));
  if (v128.any_true(isBackward)) turnHalfWay(pair, record, isBackward, dropsTinyTurns);
  if (!i64x2.all_true(turns)) replaceTurn(record, v128.not(turns), both(0), both(0), both(0), both(1));
}

function replaceTurn(record: usize, where: v128, x: v128, y: v128, z: v128, w: v128): void {
  set(record, TURN, choose(where, x, get(record, TURN)));
  set(record, TURN + 1, choose(where, y, get(record, TURN + 1)));
  set(record, TURN + 2, choose(where, z, get(record, TURN + 2)));
  set(record, TURN + 3, choose(where, w, get(record, TURN + 3)));
}

/** If the tail points straight backward, any perpendicular axis works. UniVRM's is perpendicular to world X. */
function turnHalfWay(pair: usize, record: usize, where: v128, isUnity: bool): void {
  const a = first(pair, code.VALUES);
  const b = second(pair, code.VALUES);
  const ax = gather(a, b, at.AXIS);
  const ay = gather(a, b, at.AXIS + 1);
  const az = gather(a, b, at.AXIS + 2);
  const mostlyX = f64x2.gt(f64x2.abs(ax), f64x2.abs(az));
  const zero = both(0);
  replaceTurn(
    record,
    where,
    choose(mostlyX, f64x2.neg(ay), zero),
    choose(mostlyX, ax, f64x2.neg(az)),
    choose(mostlyX, zero, ay),
    zero,
  );
  if (!isUnity) return;
  const wx = gatheredRow(a, b, at.TO_REST, get(record, BASIS), get(record, BASIS + 3), get(record, BASIS + 6));
  const wy = gatheredRow(a, b, at.TO_REST + 1, get(record, BASIS), get(record, BASIS + 3), get(record, BASIS + 6));
  const wz = gatheredRow(a, b, at.TO_REST + 2, get(record, BASIS), get(record, BASIS + 3), get(record, BASIS + 6));
  const x = minor(ay, wz, az, wy);
  const y = minor(az, wx, ax, wz);
  const z = minor(ax, wy, ay, wx);
  replaceTurn(record, v128.and(where, f64x2.gt(lengthSquared(x, y, z), both(1e-12))), x, y, z, zero);
}

/** Puts the turn after the rest rotation, and stores the unit result in the pose. */
export function storeRotation(pair: usize, record: usize, isPlain: bool): void {
  let x = get(record, TURN);
  let y = get(record, TURN + 1);
  let z = get(record, TURN + 2);
  let w = get(record, TURN + 3);
  const inverseSquare = div(both(1), add(lengthSquared(x, y, z), mul(w, w)));
  set(record, TWO, add(inverseSquare, inverseSquare));
  if (!isPlain) {
    const boneA = first(pair, code.VALUES);
    const boneB = second(pair, code.VALUES);
    const restX = gather(boneA, boneB, at.REST_ROTATION);
    const restY = gather(boneA, boneB, at.REST_ROTATION + 1);
    const restZ = gather(boneA, boneB, at.REST_ROTATION + 2);
    const restW = gather(boneA, boneB, at.REST_ROTATION + 3);
    set(record, TURN, sub(dot(restW, restX, restY, x, w, z), mul(restZ, y)));
    set(record, TURN + 1, sub(dot(restW, restY, restZ, y, w, x), mul(restX, z)));
    set(record, TURN + 2, sub(dot(restW, restZ, restX, z, w, y), mul(restY, x)));
    set(record, TURN + 3, sub(sub(minor(restW, w, restX, x), mul(restY, y)), mul(restZ, z)));
    x = get(record, TURN);
    y = get(record, TURN + 1);
    z = get(record, TURN + 2);
    w = get(record, TURN + 3);
  }
  const unit = f64x2.sqrt(inverseSquare);
  const a = first(pair, code.POSE);
  const b = second(pair, code.POSE);
  scatter(a, b, ROTATION, mul(x, unit));
  scatter(a, b, ROTATION + 1, mul(y, unit));
  scatter(a, b, ROTATION + 2, mul(z, unit));
  scatter(a, b, ROTATION + 3, mul(w, unit));
}
