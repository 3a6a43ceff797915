// One step of the spring solver: a single walk over the plan's operations. It allocates nothing.
import { VIRTUAL_TAIL as virtualTail } from '../bones.ts';
import * as poses from '../pose.ts';
import * as codes from '../schedule.ts';
import { applyLimit } from './limit.ts';
import * as at from './memory.ts';
import {
  hasUnevenScale,
  placeCenter,
  placeCollider,
  placeNode,
  placePoint,
  placeTopFrame,
  rebase,
} from './transforms.ts';

// Held as local constants, which the engine folds into the loop; it would load an import each time.
const { MATRIX, LINK, HEAD, PARENT, TAIL, CENTER, FIRST_TEST, END_TEST, LIMIT_KIND, NO_LIMIT, TAILS } = at;
const { BONE, AXIS, REST_DIRECTION, TO_REST, REST_ROTATION, REST_TRANSLATION, LENGTH, LOCAL_TAIL } = at;
const { STIFFNESS, KEEP, GRAVITY, HIT_RADIUS } = at;
const { COLLIDER, BOUND, START, SPAN, INVERSE_SPAN_SQUARED, RADIUS, SPHERE, CAPSULE, INSIDE, PLANE } = at;
const { POSE, ROTATION } = poses;
const { OP_BONE, OP_NODE, OP_POINT, OP_COLLIDER, OP_CENTER } = codes;
const VIRTUAL_TAIL = virtualTail;

export function step(memory: at.Memory, dt: number): void {
  const { ops, parents, links, tests, bones, tails, world, pose, colliders, colliderKinds, centers } = memory;
  const { contacts, wind, work } = memory;
  const { runtime } = memory.plan;
  const measuresLength = runtime.length === 'measured';
  const aimsThroughMatrix = runtime.aimThrough === 'matrix';
  const capsuleFromHead = runtime.capsuleFrom === 'head';
  const { touchingHits, refitsContained, dropsTinyTurns } = runtime;
  const halfTurnBelow = dropsTinyTurns ? 1e-6 : 1e-8;
  const moves = dt > 0 || runtime.stepsWithoutTime;

  // While every scale is even, a world matrix turns directions just as its rotation does.
  const keepsFrames = runtime.stiffnessThrough === 'rotation' && hasUnevenScale(memory);
  const frames = keepsFrames ? memory.frames : world;
  if (keepsFrames) placeTopFrame(memory);

  for (let i = 0; i < ops.length; i += 2) {
    const code = ops[i];
    const target = ops[i + 1];

    // ---- Ancestors, colliders and centers
    if (code !== OP_BONE || !moves) {
      if (code === OP_COLLIDER) placeCollider(memory, target);
      else if (code === OP_POINT) placePoint(world, pose, target, parents[target]);
      else if (code === OP_CENTER) placeCenter(memory, target);
      else {
        const node = code === OP_NODE ? target : links[target * LINK + HEAD];
        if (code !== OP_NODE && code !== OP_BONE) rebase(memory, frames, node, parents[node]);
        placeNode(world, pose, node, parents[node], false);
        if (keepsFrames) placeNode(frames, pose, node, parents[node], true);
      }
      continue;
    }

    const link = target * LINK;
    const b = target * BONE;
    const head = links[link + HEAD];
    const parent = links[link + PARENT];
    const p = parent * MATRIX;
    const local = head * POSE;

    // ---- The head in the world, and the bone's length
    let p0 = world[p];
    let p1 = world[p + 1];
    let p2 = world[p + 2];
    let p3 = world[p + 3];
    let p4 = world[p + 4];
    let p5 = world[p + 5];
    let p6 = world[p + 6];
    let p7 = world[p + 7];
    let p8 = world[p + 8];
    const tx = pose[local];
    const ty = pose[local + 1];
    const tz = pose[local + 2];
    const hx = p0 * tx + p3 * ty + p6 * tz + world[p + 9];
    const hy = p1 * tx + p4 * ty + p7 * tz + world[p + 10];
    const hz = p2 * tx + p5 * ty + p8 * tz + world[p + 11];

    let length = bones[b + LENGTH];
    if (measuresLength) {
      const tail = links[link + TAIL];
      if (tail >= 0) {
        const dx = world[tail * MATRIX + 9] - hx;
        const dy = world[tail * MATRIX + 10] - hy;
        const dz = world[tail * MATRIX + 11] - hz;
        length = Math.sqrt(dx * dx + dy * dy + dz * dz);
      } else if (tail === VIRTUAL_TAIL) {
        const m = head * MATRIX;
        const v = b + LOCAL_TAIL;
        const dx = world[m] * bones[v] + world[m + 3] * bones[v + 1] + world[m + 6] * bones[v + 2];
        const dy = world[m + 1] * bones[v] + world[m + 4] * bones[v + 1] + world[m + 7] * bones[v + 2];
        const dz = world[m + 2] * bones[v] + world[m + 5] * bones[v + 1] + world[m + 8] * bones[v + 2];
        length = Math.sqrt(dx * dx + dy * dy + dz * dz);
      }
    }

    // ---- Inertia, in center space
    const t = target * TAILS;
    const center = links[link + CENTER];
    const keep = bones[b + KEEP];
    const nowX = tails[t];
    const nowY = tails[t + 1];
    const nowZ = tails[t + 2];
    let x = nowX + (nowX - tails[t + 3]) * keep;
    let y = nowY + (nowY - tails[t + 4]) * keep;
    let z = nowZ + (nowZ - tails[t + 5]) * keep;
    tails[t + 3] = nowX;
    tails[t + 4] = nowY;
    tails[t + 5] = nowZ;
    if (center >= 0) {
      const worldX = centers[center] * x + centers[center + 3] * y + centers[center + 6] * z + centers[center + 9];
      const worldY = centers[center + 1] * x + centers[center + 4] * y + centers[center + 7] * z + centers[center + 10];
      z = centers[center + 2] * x + centers[center + 5] * y + centers[center + 8] * z + centers[center + 11];
      x = worldX;
      y = worldY;
    }

    // ---- Stiffness and gravity, in world space. From here on x, y, z run from the head to the tail.
    const rx = bones[b + REST_DIRECTION];
    const ry = bones[b + REST_DIRECTION + 1];
    const rz = bones[b + REST_DIRECTION + 2];
    let sx = p0 * rx + p3 * ry + p6 * rz;
    let sy = p1 * rx + p4 * ry + p7 * rz;
    let sz = p2 * rx + p5 * ry + p8 * rz;
    if (keepsFrames) {
      sx = frames[p] * rx + frames[p + 3] * ry + frames[p + 6] * rz;
      sy = frames[p + 1] * rx + frames[p + 4] * ry + frames[p + 7] * rz;
      sz = frames[p + 2] * rx + frames[p + 5] * ry + frames[p + 8] * rz;
    }
    const pull = (dt * bones[b + STIFFNESS]) / (Math.sqrt(sx * sx + sy * sy + sz * sz) || 1);
    x += (bones[b + GRAVITY] + wind[0]) * dt - hx + sx * pull;
    y += (bones[b + GRAVITY + 1] + wind[1]) * dt - hy + sy * pull;
    z += (bones[b + GRAVITY + 2] + wind[2]) * dt - hz + sz * pull;
    const fit = length / (Math.sqrt(x * x + y * y + z * z) || 1);
    x *= fit;
    y *= fit;
    z *= fit;

    const limited = links[link + LIMIT_KIND] !== NO_LIMIT;
    if (limited) {
      work[0] = x;
      work[1] = y;
      work[2] = z;
      work[3] = length;
      applyLimit(memory, frames, target);
      x = work[0];
      y = work[1];
      z = work[2];
    }

    // ---- Collisions. Most end at the collider's bounding ball.
    const hitRadius = bones[b + HIT_RADIUS];
    const margin = Math.abs(hitRadius);
    let tipX = hx + x;
    let tipY = hy + y;
    let tipZ = hz + z;
    for (let test = links[link + FIRST_TEST], end = links[link + END_TEST]; test < end; test++) {
      const c = tests[test];
      let nx = tipX - colliders[c];
      let ny = tipY - colliders[c + 1];
      let nz = tipZ - colliders[c + 2];
      const bound = colliders[c + BOUND] + margin;
      if (nx * nx + ny * ny + nz * nz > bound * bound) continue;

      const index = (c / COLLIDER) | 0;
      const kind = colliderKinds[index];
      let gap: number;
      if (kind === PLANE) {
        nx = colliders[c + SPAN];
        ny = colliders[c + SPAN + 1];
        nz = colliders[c + SPAN + 2];
        const height =
          (tipX - colliders[c + START]) * nx +
          (tipY - colliders[c + START + 1]) * ny +
          (tipZ - colliders[c + START + 2]) * nz;
        gap = height - hitRadius;
        if (!(gap < 0)) continue;
      } else {
        if (kind !== SPHERE) {
          const fromHead = capsuleFromHead && kind === CAPSULE;
          const ex = colliders[c + SPAN];
          const ey = colliders[c + SPAN + 1];
          const ez = colliders[c + SPAN + 2];
          nx = tipX - colliders[c + START];
          ny = tipY - colliders[c + START + 1];
          nz = tipZ - colliders[c + START + 2];
          const reach = fromHead ? (nx - x) * ex + (ny - y) * ey + (nz - z) * ez : nx * ex + ny * ey + nz * ez;
          const free = reach * colliders[c + INVERSE_SPAN_SQUARED];
          const along = Math.min(Math.max(free, 0), 1);
          nx -= ex * along;
          ny -= ey * along;
          nz -= ez * along;
        }
        const distance = Math.sqrt(nx * nx + ny * ny + nz * nz);
        const inside = kind === INSIDE;
        gap = inside ? colliders[c + RADIUS] - hitRadius - distance : distance - hitRadius - colliders[c + RADIUS];
        if (!(gap < 0 || (gap === 0 && touchingHits && !inside))) continue;
        const outward = (inside ? -1 : 1) / (distance || 1);
        nx *= outward;
        ny *= outward;
        nz *= outward;
      }

      contacts[index] = 1;
      x -= gap * nx;
      y -= gap * ny;
      z -= gap * nz;
      if (limited) {
        work[0] = x;
        work[1] = y;
        work[2] = z;
        applyLimit(memory, frames, target);
        x = work[0];
        y = work[1];
        z = work[2];
      } else if (kind < INSIDE || refitsContained) {
        const refit = length / (Math.sqrt(x * x + y * y + z * z) || 1);
        x *= refit;
        y *= refit;
        z *= refit;
      }
      tipX = hx + x;
      tipY = hy + y;
      tipZ = hz + z;
    }

    // ---- The new tail, in center space. One that overflowed starts again from the origin.
    if (center >= 0) {
      const c = center + MATRIX;
      const centerX = centers[c] * tipX + centers[c + 3] * tipY + centers[c + 6] * tipZ + centers[c + 9];
      const centerY = centers[c + 1] * tipX + centers[c + 4] * tipY + centers[c + 7] * tipZ + centers[c + 10];
      tipZ = centers[c + 2] * tipX + centers[c + 5] * tipY + centers[c + 8] * tipZ + centers[c + 11];
      tipX = centerX;
      tipY = centerY;
    }
    const finite = (tipX + tipY + tipZ) * 0 === 0;
    tails[t] = finite ? tipX : 0;
    tails[t + 1] = finite ? tipY : 0;
    tails[t + 2] = finite ? tipZ : 0;

    // ---- The tail's direction in the head's rest space, at any length
    if (keepsFrames && !aimsThroughMatrix) {
      p0 = frames[p];
      p1 = frames[p + 1];
      p2 = frames[p + 2];
      p3 = frames[p + 3];
      p4 = frames[p + 4];
      p5 = frames[p + 5];
      p6 = frames[p + 6];
      p7 = frames[p + 7];
      p8 = frames[p + 8];
    }
    let ux: number;
    let uy: number;
    let uz: number;
    if (aimsThroughMatrix) {
      // Cramer's rule, multiplied through by the determinant's size.
      const ax = p4 * p8 - p5 * p7;
      const ay = p5 * p6 - p3 * p8;
      const az = p3 * p7 - p4 * p6;
      const bx = p1 * z - p2 * y;
      const by = p2 * x - p0 * z;
      const bz = p0 * y - p1 * x;
      const determinant = p0 * ax + p1 * ay + p2 * az;
      const sign = determinant < 0 ? -1 : 1;
      ux = sign * (x * ax + y * ay + z * az + determinant * (tx - bones[b + REST_TRANSLATION]));
      uy = sign * (p6 * bx + p7 * by + p8 * bz + determinant * (ty - bones[b + REST_TRANSLATION + 1]));
      uz = sign * (determinant * (tz - bones[b + REST_TRANSLATION + 2]) - p3 * bx - p4 * by - p5 * bz);
    } else {
      ux = p0 * x + p1 * y + p2 * z;
      uy = p3 * x + p4 * y + p5 * z;
      uz = p6 * x + p7 * y + p8 * z;
    }
    const dx = bones[b + TO_REST] * ux + bones[b + TO_REST + 3] * uy + bones[b + TO_REST + 6] * uz;
    const dy = bones[b + TO_REST + 1] * ux + bones[b + TO_REST + 4] * uy + bones[b + TO_REST + 7] * uz;
    const dz = bones[b + TO_REST + 2] * ux + bones[b + TO_REST + 5] * uy + bones[b + TO_REST + 8] * uz;

    // ---- The shortest turn from the axis to that direction
    const ax = bones[b + AXIS];
    const ay = bones[b + AXIS + 1];
    const az = bones[b + AXIS + 2];
    const size = Math.sqrt(dx * dx + dy * dy + dz * dz);
    let qx = ay * dz - az * dy;
    let qy = az * dx - ax * dz;
    let qz = ax * dy - ay * dx;
    let qw = size + ax * dx + ay * dy + az * dz;
    if (!(size > 1e-100 && size < 1e100) || (dropsTinyTurns && qw > (2 - 1e-6) * size)) {
      qx = qy = qz = 0;
      qw = 1;
    } else if (qw < halfTurnBelow * size) {
      // Straight backward, any axis across the bone will do. UniVRM takes the one across the world's X.
      const r = b + TO_REST;
      const wx = bones[r] * p0 + bones[r + 3] * p3 + bones[r + 6] * p6;
      const wy = bones[r + 1] * p0 + bones[r + 4] * p3 + bones[r + 7] * p6;
      const wz = bones[r + 2] * p0 + bones[r + 5] * p3 + bones[r + 8] * p6;
      qx = ay * wz - az * wy;
      qy = az * wx - ax * wz;
      qz = ax * wy - ay * wx;
      qw = 0;
      if (!(dropsTinyTurns && qx * qx + qy * qy + qz * qz > 1e-12)) {
        const mostlyX = Math.abs(ax) > Math.abs(az);
        qx = mostlyX ? -ay : 0;
        qy = mostlyX ? ax : -az;
        qz = mostlyX ? 0 : ay;
      }
    }

    // ---- The local rotation, and the head's world matrix
    const restX = bones[b + REST_ROTATION];
    const restY = bones[b + REST_ROTATION + 1];
    const restZ = bones[b + REST_ROTATION + 2];
    const restW = bones[b + REST_ROTATION + 3];
    const unit = 1 / Math.sqrt(qx * qx + qy * qy + qz * qz + qw * qw);
    pose[local + ROTATION] = (restW * qx + restX * qw + restY * qz - restZ * qy) * unit;
    pose[local + ROTATION + 1] = (restW * qy + restY * qw + restZ * qx - restX * qz) * unit;
    pose[local + ROTATION + 2] = (restW * qz + restZ * qw + restX * qy - restY * qx) * unit;
    pose[local + ROTATION + 3] = (restW * qw - restX * qx - restY * qy - restZ * qz) * unit;
    placeNode(world, pose, head, parent, false);
    if (keepsFrames) placeNode(frames, pose, head, parent, true);
  }
}
