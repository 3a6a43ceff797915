// The passes that place nodes and colliders in the world. Their reference is transforms.ts.
import { ROTATION, SCALE } from '../../pose.ts';
import * as at from '../memory.ts';
import * as code from '../program.ts';
import {
  add,
  both,
  choose,
  div,
  first,
  gather,
  gatheredRow,
  lengthSquared,
  mul,
  scatter,
  second,
  sub,
} from './lanes.ts';
import { get, HEAD, set, TURN, TWO, takeRow, toWorld } from './scratch.ts';

/** Reads the parents' matrices, and finds where the nodes are. */
export function locate(pair: usize, record: usize): void {
  const poseA = first(pair, code.POSE);
  const poseB = second(pair, code.POSE);
  const x = gather(poseA, poseB, 0);
  const y = gather(poseA, poseB, 1);
  const z = gather(poseA, poseB, 2);
  const a = first(pair, code.PARENT);
  const b = second(pair, code.PARENT);
  takeRow(record, a, b, 0, x, y, z);
  takeRow(record, a, b, 1, x, y, z);
  takeRow(record, a, b, 2, x, y, z);
}

/** For nodes that no spring turns. */
export function turnAsPosed(pair: usize, record: usize): void {
  const a = first(pair, code.POSE);
  const b = second(pair, code.POSE);
  set(record, TURN, gather(a, b, ROTATION));
  set(record, TURN + 1, gather(a, b, ROTATION + 1));
  set(record, TURN + 2, gather(a, b, ROTATION + 2));
  set(record, TURN + 3, gather(a, b, ROTATION + 3));
  set(record, TWO, both(2));
}

export function storePosition(pair: usize, record: usize): void {
  const a = first(pair, code.WORLD);
  const b = second(pair, code.WORLD);
  scatter(a, b, 9, get(record, HEAD));
  scatter(a, b, 10, get(record, HEAD + 1));
  scatter(a, b, 11, get(record, HEAD + 2));
}

/** Stores the nodes' world matrices. */
export function place(pair: usize, record: usize): void {
  const x = get(record, TURN);
  const y = get(record, TURN + 1);
  const z = get(record, TURN + 2);
  const w = get(record, TURN + 3);
  const two = get(record, TWO);
  const xx = mul(x, x);
  const yy = mul(y, y);
  const zz = mul(z, z);
  const xy = mul(x, y);
  const wz = mul(w, z);
  const xz = mul(x, z);
  const wy = mul(w, y);
  const one = both(1);
  storeColumn(pair, record, 0, sub(one, mul(two, add(yy, zz))), mul(two, add(xy, wz)), mul(two, sub(xz, wy)));
  const yz = mul(y, z);
  const wx = mul(w, x);
  storeColumn(pair, record, 1, mul(two, sub(xy, wz)), sub(one, mul(two, add(xx, zz))), mul(two, add(yz, wx)));
  storeColumn(pair, record, 2, mul(two, add(xz, wy)), mul(two, sub(yz, wx)), sub(one, mul(two, add(xx, yy))));
  storePosition(pair, record);
}

/** Scales a column of the local rotation's matrix, and stores it in the world. */
function storeColumn(pair: usize, record: usize, column: i32, turnedX: v128, turnedY: v128, turnedZ: v128): void {
  const scale = gather(first(pair, code.POSE), second(pair, code.POSE), SCALE + column);
  const x = mul(turnedX, scale);
  const y = mul(turnedY, scale);
  const z = mul(turnedZ, scale);
  const a = first(pair, code.WORLD);
  const b = second(pair, code.WORLD);
  scatter(a, b, 3 * column, toWorld(record, 0, x, y, z));
  scatter(a, b, 3 * column + 1, toWorld(record, 1, x, y, z));
  scatter(a, b, 3 * column + 2, toWorld(record, 2, x, y, z));
}

/** Places spheres and capsules, and the balls around them that `collide` culls by. */
export function placeColliders(pair: usize, scalesRadius: bool): void {
  const nodeA = first(pair, code.PARENT);
  const nodeB = second(pair, code.PARENT);
  const shapeA = first(pair, code.VALUES);
  const shapeB = second(pair, code.VALUES);
  const a = first(pair, code.WORLD);
  const b = second(pair, code.WORLD);

  const offsetX = gather(shapeA, shapeB, 0);
  const offsetY = gather(shapeA, shapeB, 1);
  const offsetZ = gather(shapeA, shapeB, 2);
  const x = add(gatheredRow(nodeA, nodeB, 0, offsetX, offsetY, offsetZ), gather(nodeA, nodeB, 9));
  const y = add(gatheredRow(nodeA, nodeB, 1, offsetX, offsetY, offsetZ), gather(nodeA, nodeB, 10));
  const z = add(gatheredRow(nodeA, nodeB, 2, offsetX, offsetY, offsetZ), gather(nodeA, nodeB, 11));
  const vectorX = gather(shapeA, shapeB, at.SHAPE_VECTOR);
  const vectorY = gather(shapeA, shapeB, at.SHAPE_VECTOR + 1);
  const vectorZ = gather(shapeA, shapeB, at.SHAPE_VECTOR + 2);
  const spanX = gatheredRow(nodeA, nodeB, 0, vectorX, vectorY, vectorZ);
  const spanY = gatheredRow(nodeA, nodeB, 1, vectorX, vectorY, vectorZ);
  const spanZ = gatheredRow(nodeA, nodeB, 2, vectorX, vectorY, vectorZ);
  const spanSquared = lengthSquared(spanX, spanY, spanZ);
  let radius = gather(shapeA, shapeB, at.SHAPE_RADIUS);
  if (scalesRadius) radius = mul(radius, largestScale(nodeA, nodeB, shapeA, shapeB));

  scatter(a, b, 0, x);
  scatter(a, b, 1, y);
  scatter(a, b, 2, z);
  scatter(a, b, at.SPAN, spanX);
  scatter(a, b, at.SPAN + 1, spanY);
  scatter(a, b, at.SPAN + 2, spanZ);
  scatter(a, b, at.INVERSE_SPAN_SQUARED, v128.and(f64x2.gt(spanSquared, both(0)), div(both(1), spanSquared)));
  scatter(a, b, at.RADIUS, radius);

  // A ball is in float32, so it is enlarged by more than that can round away.
  const half = both(0.5);
  const size = add(f64x2.abs(radius), mul(half, f64x2.sqrt(spanSquared)));
  const extent = add(add(f64x2.abs(x), f64x2.abs(y)), add(f64x2.abs(z), size));
  storeBall(pair, 0, add(x, mul(half, spanX)));
  storeBall(pair, 1, add(y, mul(half, spanY)));
  storeBall(pair, 2, add(z, mul(half, spanZ)));
  storeBall(pair, 3, add(size, mul(both(2e-6), extent)));
}

function storeBall(pair: usize, part: i32, value: v128): void {
  const rounded = f32x4.demote_f64x2_zero(value);
  store<f32>(first(pair, code.STATE) + 16 * part, f32x4.extract_lane(rounded, 0));
  store<f32>(second(pair, code.STATE) + 16 * part, f32x4.extract_lane(rounded, 1));
}

function largestScale(nodeA: usize, nodeB: usize, shapeA: usize, shapeB: usize): v128 {
  const x = mul(columnSquared(nodeA, nodeB, 0), gather(shapeA, shapeB, at.SHAPE_SIGNS));
  const y = mul(columnSquared(nodeA, nodeB, 3), gather(shapeA, shapeB, at.SHAPE_SIGNS + 1));
  const z = mul(columnSquared(nodeA, nodeB, 6), gather(shapeA, shapeB, at.SHAPE_SIGNS + 2));
  const one = both(1);
  const isScaled = f64x2.gt(
    add(add(f64x2.abs(sub(x, one)), f64x2.abs(sub(y, one))), f64x2.abs(sub(z, one))),
    both(1e-7),
  );
  if (!v128.any_true(isScaled)) return one;
  const largest = f64x2.max(f64x2.max(x, y), z);
  const root = f64x2.sqrt(f64x2.abs(largest));
  return choose(isScaled, choose(f64x2.lt(largest, both(0)), f64x2.neg(root), root), one);
}

function columnSquared(a: usize, b: usize, start: i32): v128 {
  return lengthSquared(gather(a, b, start), gather(a, b, start + 1), gather(a, b, start + 2));
}
