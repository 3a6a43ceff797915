// The pass that pushes tails out of spheres and capsules, one bone at a time. Its reference is step.ts.
import * as at from '../memory.ts';
import * as code from '../program.ts';
import { add, both, first, gather, mul, numberAt, second, setNumber, wordAt } from './lanes.ts';
import { BALL, get, HEAD, LENGTH, set, TO_TAIL } from './scratch.ts';

/** Makes the balls around a pair's tails, which `collide` needs. */
export function roundTails(pair: usize, record: usize): void {
  set(record, BALL, rounded(add(get(record, HEAD), get(record, TO_TAIL))));
  set(record, BALL + 1, rounded(add(get(record, HEAD + 1), get(record, TO_TAIL + 1))));
  set(record, BALL + 2, rounded(add(get(record, HEAD + 2), get(record, TO_TAIL + 2))));
  const hitRadius = gather(first(pair, code.VALUES), second(pair, code.VALUES), at.HIT_RADIUS);
  set(record, BALL + 3, rounded(mul(f64x2.abs(hitRadius), both(1 + 2e-6))));
}

function rounded(value: v128): v128 {
  const parts = f32x4.demote_f64x2_zero(value);
  return v128.shuffle<f32>(parts, parts, 0, 0, 1, 1);
}

/** `lane` is the address of the bone's own half of its pair's first scratch field. */
export function collide(member: usize, lane: usize, settings: usize): void {
  const end = wordAt(member, code.END_RUN);
  for (let run = wordAt(member, code.FIRST_RUN); run < end; run += 4 * at.RUN) {
    let near = placesNear(lane, run, settings);
    while (near !== 0) {
      const place = ctz(near);
      const isPushed = pushOut(member, lane, wordAt(run, place), settings);
      // A push can bring the tail near others, but only those later in the list are still to be tested.
      if (isPushed) near = placesNear(lane, run, settings);
      near &= -2 << place;
    }
  }
}

function own(lane: usize, field: i32): f64 {
  return numberAt(lane, 2 * field);
}

function tip(lane: usize, axis: i32): f64 {
  return own(lane, HEAD + axis) + own(lane, TO_TAIL + axis);
}

/** A bit mask of the positions in a run whose colliders' balls the tail touches. It tests four at a time. */
function placesNear(lane: usize, run: usize, settings: usize): i32 {
  const x = v128.load32_splat(lane + 16 * BALL);
  const y = v128.load32_splat(lane + 16 * (BALL + 1));
  const z = v128.load32_splat(lane + 16 * (BALL + 2));
  const hitRadius = v128.load32_splat(lane + 16 * (BALL + 3));
  const block = wordAt(run, at.FIRST_BIT) >> 2;
  const end = run + 4 * wordAt(run, at.END_BIT);
  let balls: usize = wordAt(settings, code.BALLS) + 64 * block;
  let places = i32x4.splat(0);
  for (let bits = run + 16 * block; bits < end; bits += 16) {
    const dx = f32x4.sub(x, v128.load(balls));
    const dy = f32x4.sub(y, v128.load(balls + 16));
    const dz = f32x4.sub(z, v128.load(balls + 32));
    const reach = f32x4.add(hitRadius, v128.load(balls + 48));
    const square = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
    places = v128.or(places, v128.and(f32x4.le(square, f32x4.mul(reach, reach)), v128.load(bits + 4 * at.PLACES)));
    balls += 64;
  }
  places = v128.or(places, v128.shuffle<i32>(places, places, 2, 3, 0, 1));
  return wordAt(run, at.ALWAYS) | i32x4.extract_lane(places, 0) | i32x4.extract_lane(places, 1);
}

/** Says whether the collider touched the tail. A sphere is a capsule of no length. */
function pushOut(member: usize, lane: usize, index: u32, settings: usize): bool {
  const collider = wordAt(settings, code.COLLIDERS) + 8 * at.COLLIDER * index;
  const hitRadius = numberAt(wordAt(member, code.VALUES), at.HIT_RADIUS);
  const radius = numberAt(collider, at.RADIUS);
  let x = own(lane, TO_TAIL);
  let y = own(lane, TO_TAIL + 1);
  let z = own(lane, TO_TAIL + 2);
  let nx = tip(lane, 0) - numberAt(collider, 0);
  let ny = tip(lane, 1) - numberAt(collider, 1);
  let nz = tip(lane, 2) - numberAt(collider, 2);
  const inverseSpanSquared = numberAt(collider, at.INVERSE_SPAN_SQUARED);
  if (inverseSpanSquared > 0) {
    const ex = numberAt(collider, at.SPAN);
    const ey = numberAt(collider, at.SPAN + 1);
    const ez = numberAt(collider, at.SPAN + 2);
    const fromHead = wordAt(settings, code.CAPSULE_FROM_HEAD) !== 0;
    const reach = fromHead ? (nx - x) * ex + (ny - y) * ey + (nz - z) * ez : nx * ex + ny * ey + nz * ez;
    const along = min(max(reach * inverseSpanSquared, 0), 1);
    nx -= ex * along;
    ny -= ey * along;
    nz -= ez * along;
  }
  const distance = sqrt(nx * nx + ny * ny + nz * nz);
  const gap = distance - hitRadius - radius;
  if (!(gap < 0 || (gap === 0 && wordAt(settings, code.TOUCHING_HITS) !== 0))) return false;

  store<u8>(wordAt(settings, code.CONTACTS) + index, 1);
  const outward = 1 / (distance === 0 ? 1 : distance);
  x -= gap * (nx * outward);
  y -= gap * (ny * outward);
  z -= gap * (nz * outward);
  const refit = own(lane, LENGTH) / sqrt(x * x + y * y + z * z + 1e-300);
  moveTail(lane, 0, x * refit);
  moveTail(lane, 1, y * refit);
  moveTail(lane, 2, z * refit);
  return true;
}

function moveTail(lane: usize, axis: i32, fromHead: f64): void {
  setNumber(lane, 2 * (TO_TAIL + axis), fromHead);
  store<f32>(lane + 16 * (BALL + axis), f32(own(lane, HEAD + axis) + fromHead));
}
