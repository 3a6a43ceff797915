// The general loop: it runs any operation of a plan, and allocates nothing. It is the kernel's reference, and takes
// whatever the kernel does not. The two give the same numbers to the last bit, so change them together.

import { VIRTUAL_TAIL } from '../bones.ts';
import { POSE, ROTATION, SCALE } from '../pose.ts';
import { OP_BONE, OP_CENTER, OP_COLLIDER, OP_FRAME, OP_GRID, OP_PATH, OP_POINT, OP_REBASE } from '../schedule.ts';
import { fillGrid, placesNear } from './grid.ts';
import { applyLimit } from './limit.ts';
import * as at from './memory.ts';
import { placeCenter, placeCollider, placeNode, placePath, placePoint, rebase, scaleHitRadius } from './transforms.ts';
import { placeFrame } from './uneven.ts';

/** `keepsFrames` is for uneven scale, where a world matrix no longer turns a direction as its rotation does. */
export function runOps(memory: at.Memory, ops: Int32Array, dt: number, keepsFrames: boolean): void {
  const { parents, links, tests, bones, tails, world, pose, colliders, colliderKinds, centers } = memory;
  const { contacts, forces, work, grid, gridSize } = memory;
  const { runtime } = memory.plan;
  const measuresLength = runtime.length === 'measured';
  const aimsThroughMatrix = runtime.aimThrough === 'matrix';
  const capsuleFromHead = runtime.capsuleFrom === 'head';
  const { touchingHits, refitsContained, dropsTinyTurns } = runtime;
  const halfTurnBelow = dropsTinyTurns ? 1e-6 : 1e-8;
  const moves = dt > 0 || runtime.stepsWithoutTime;

  const frames = keepsFrames ? memory.frames : world;
  const rescalesHits = keepsFrames && runtime.scalesHitRadius;

  for (let i = 0; i < ops.length; i += 2) {
    const code = ops[i];
    const target = ops[i + 1];

    // ---- Ancestors, colliders and centers
    if (code !== OP_BONE || !moves) {
      if (code === OP_COLLIDER) placeCollider(memory, frames, target);
      else if (code === OP_POINT) placePoint(world, pose, target, parents[target]);
      else if (code === OP_CENTER) placeCenter(memory, target);
      else if (code === OP_GRID) fillGrid(memory);
      else if (code === OP_FRAME) placeFrame(memory, target);
      else if (code === OP_PATH) placePath(memory, frames, target);
      else {
        const node = code === OP_BONE ? links[target * at.LINK + at.HEAD] : target;
        if (code === OP_REBASE) rebase(memory, frames, node, parents[node]);
        placeNode(world, pose, node, parents[node], false);
        if (keepsFrames) placeNode(frames, pose, node, parents[node], true);
      }
      continue;
    }

    const link = at.offset(target, at.LINK);
    const b = at.offset(target, at.BONE);
    const head = links[link + at.HEAD];
    const parent = links[link + at.PARENT];
    const p = at.offset(parent, at.MATRIX);
    const m = at.offset(head, at.MATRIX);
    const local = at.offset(head, POSE);

    // ---- The head in the world, and the bone's length
    const p0 = world[p];
    const p1 = world[p + 1];
    const p2 = world[p + 2];
    const p3 = world[p + 3];
    const p4 = world[p + 4];
    const p5 = world[p + 5];
    const p6 = world[p + 6];
    const p7 = world[p + 7];
    const p8 = world[p + 8];
    const tx = pose[local];
    const ty = pose[local + 1];
    const tz = pose[local + 2];
    const hx = p0 * tx + p3 * ty + p6 * tz + world[p + 9];
    const hy = p1 * tx + p4 * ty + p7 * tz + world[p + 10];
    const hz = p2 * tx + p5 * ty + p8 * tz + world[p + 11];

    let length = bones[b + at.LENGTH];
    if (measuresLength) {
      const tail = links[link + at.TAIL];
      if (tail >= 0) {
        const n = at.offset(tail, at.MATRIX);
        const dx = world[n + 9] - hx;
        const dy = world[n + 10] - hy;
        const dz = world[n + 11] - hz;
        length = Math.sqrt(dx * dx + dy * dy + dz * dz);
      } else if (tail === VIRTUAL_TAIL) {
        const v = b + at.LOCAL_TAIL;
        const dx = world[m] * bones[v] + world[m + 3] * bones[v + 1] + world[m + 6] * bones[v + 2];
        const dy = world[m + 1] * bones[v] + world[m + 4] * bones[v + 1] + world[m + 7] * bones[v + 2];
        const dz = world[m + 2] * bones[v] + world[m + 5] * bones[v + 1] + world[m + 8] * bones[v + 2];
        length = Math.sqrt(dx * dx + dy * dy + dz * dz);
      }
    }

    // ---- Inertia, in center space
    const t = at.offset(target, at.TAILS);
    const center = links[link + at.CENTER];
    const keep = bones[b + at.KEEP];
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

    // ---- Stiffness, gravity and wind, in world space. From here on x, y, z run from the head to the tail.
    const rx = bones[b + at.REST_DIRECTION];
    const ry = bones[b + at.REST_DIRECTION + 1];
    const rz = bones[b + at.REST_DIRECTION + 2];
    let sx = p0 * rx + p3 * ry + p6 * rz;
    let sy = p1 * rx + p4 * ry + p7 * rz;
    let sz = p2 * rx + p5 * ry + p8 * rz;
    if (keepsFrames) {
      sx = frames[p] * rx + frames[p + 3] * ry + frames[p + 6] * rz;
      sy = frames[p + 1] * rx + frames[p + 4] * ry + frames[p + 7] * rz;
      sz = frames[p + 2] * rx + frames[p + 5] * ry + frames[p + 8] * rz;
    }
    // Without scaling the square is so near 1 that a linear approximation gives its inverse root to 12 digits.
    const square = sx * sx + sy * sy + sz * sz;
    const inverseRoot = Math.abs(square - 1) < 1e-6 ? 1.5 - 0.5 * square : 1 / Math.sqrt(square + 1e-300);
    const pull = dt * bones[b + at.STIFFNESS] * inverseRoot;
    x += bones[b + at.GRAVITY] * dt - hx + sx * pull;
    y += bones[b + at.GRAVITY + 1] * dt - hy + sy * pull;
    z += bones[b + at.GRAVITY + 2] * dt - hz + sz * pull;
    x += forces[0] * dt;
    y += forces[1] * dt;
    z += forces[2] * dt;
    // The 1e-300 here and elsewhere keeps a vector of no length from dividing by zero.
    const fit = length / Math.sqrt(x * x + y * y + z * z + 1e-300);
    x *= fit;
    y *= fit;
    z *= fit;

    const limited = links[link + at.LIMIT_KIND] !== at.NO_LIMIT;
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

    // ---- Collisions, in the spring's order, with the colliders that the grid has near the tail
    if (rescalesHits) scaleHitRadius(memory, target);
    const hitRadius = bones[b + at.HIT_RADIUS];
    const slabs = gridSize[at.SLABS_A_METRE];
    let tipX = hx + x;
    let tipY = hy + y;
    let tipZ = hz + z;
    let near = 0;
    let untested = -1;
    let looksAgain = true;
    for (let run = links[link + at.FIRST_RUN], end = links[link + at.END_RUN]; run < end; ) {
      if (looksAgain)
        near = placesNear(grid, tests, run, (tipX * slabs) & 31, (tipY * slabs) & 31, (tipZ * slabs) & 31);
      near &= untested;
      looksAgain = near === 0;
      if (looksAgain) {
        run += at.RUN;
        untested = -1;
        continue;
      }
      const place = 31 - Math.clz32(near & ~(near - 1));
      untested = -2 << place;

      const index = tests[run + place];
      const c = at.offset(index, at.COLLIDER);
      let nx = tipX - colliders[c];
      let ny = tipY - colliders[c + 1];
      let nz = tipZ - colliders[c + 2];
      const kind = colliderKinds[index];
      let gap: number;
      if (kind === at.PLANE) {
        gap =
          nx * colliders[c + at.SPAN] + ny * colliders[c + at.SPAN + 1] + nz * colliders[c + at.SPAN + 2] - hitRadius;
        if (!(gap < 0)) continue;
        nx = colliders[c + at.SPAN];
        ny = colliders[c + at.SPAN + 1];
        nz = colliders[c + at.SPAN + 2];
      } else {
        if (kind !== at.SPHERE) {
          const fromHead = capsuleFromHead && kind === at.CAPSULE;
          const ex = colliders[c + at.SPAN];
          const ey = colliders[c + at.SPAN + 1];
          const ez = colliders[c + at.SPAN + 2];
          const reach = fromHead ? (nx - x) * ex + (ny - y) * ey + (nz - z) * ez : nx * ex + ny * ey + nz * ez;
          const free = reach * colliders[c + at.INVERSE_SPAN_SQUARED];
          const along = Math.min(Math.max(free, 0), 1);
          nx -= ex * along;
          ny -= ey * along;
          nz -= ez * along;
        }
        const inside = kind === at.INSIDE;
        const distanceSquared = nx * nx + ny * ny + nz * nz;
        const clear = hitRadius + colliders[c + at.RADIUS] + 1e-9;
        if (!inside && distanceSquared > clear * clear) continue;
        const distance = Math.sqrt(distanceSquared);
        gap = inside
          ? colliders[c + at.RADIUS] - hitRadius - distance
          : distance - hitRadius - colliders[c + at.RADIUS];
        if (!(gap < 0 || (gap === 0 && touchingHits && !inside))) continue;
        const outward = (inside ? -1 : 1) / (distance || 1);
        nx *= outward;
        ny *= outward;
        nz *= outward;
      }

      contacts[index] = 1;
      looksAgain = true;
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
      } else if (kind < at.INSIDE || refitsContained) {
        const refit = length / Math.sqrt(x * x + y * y + z * z + 1e-300);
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
      const c = center + at.MATRIX;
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
      ux = sign * (x * ax + y * ay + z * az + determinant * (tx - bones[b + at.REST_TRANSLATION]));
      uy = sign * (p6 * bx + p7 * by + p8 * bz + determinant * (ty - bones[b + at.REST_TRANSLATION + 1]));
      uz = sign * (determinant * (tz - bones[b + at.REST_TRANSLATION + 2]) - (p3 * bx + p4 * by + p5 * bz));
    } else if (keepsFrames) {
      ux = frames[p] * x + frames[p + 1] * y + frames[p + 2] * z;
      uy = frames[p + 3] * x + frames[p + 4] * y + frames[p + 5] * z;
      uz = frames[p + 6] * x + frames[p + 7] * y + frames[p + 8] * z;
    } else {
      ux = p0 * x + p1 * y + p2 * z;
      uy = p3 * x + p4 * y + p5 * z;
      uz = p6 * x + p7 * y + p8 * z;
    }
    const isPlain = links[link + at.IS_PLAIN] === 1;
    const r = b + at.TO_REST;
    const dx = isPlain ? ux : bones[r] * ux + bones[r + 3] * uy + bones[r + 6] * uz;
    const dy = isPlain ? uy : bones[r + 1] * ux + bones[r + 4] * uy + bones[r + 7] * uz;
    const dz = isPlain ? uz : bones[r + 2] * ux + bones[r + 5] * uy + bones[r + 8] * uz;

    // ---- The shortest rotation from the axis to that direction
    const ax = bones[b + at.AXIS];
    const ay = bones[b + at.AXIS + 1];
    const az = bones[b + at.AXIS + 2];
    const size = Math.sqrt(dx * dx + dy * dy + dz * dz);
    let qx = ay * dz - az * dy;
    let qy = az * dx - ax * dz;
    let qz = ax * dy - ay * dx;
    let qw = size + (ax * dx + ay * dy + az * dz);
    if (!(size > 1e-100 && size < 1e100) || (dropsTinyTurns && qw > (2 - 1e-6) * size)) {
      qx = qy = qz = 0;
      qw = 1;
    } else if (qw < halfTurnBelow * size) {
      // If the tail points straight backward, any perpendicular axis works. UniVRM's is perpendicular to world X.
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
    const inverseSquare = 1 / (qx * qx + qy * qy + qz * qz + qw * qw);
    const unit = Math.sqrt(inverseSquare);
    let lx = qx;
    let ly = qy;
    let lz = qz;
    let lw = qw;
    if (!isPlain) {
      const restX = bones[b + at.REST_ROTATION];
      const restY = bones[b + at.REST_ROTATION + 1];
      const restZ = bones[b + at.REST_ROTATION + 2];
      const restW = bones[b + at.REST_ROTATION + 3];
      lx = restW * qx + restX * qw + restY * qz - restZ * qy;
      ly = restW * qy + restY * qw + restZ * qx - restX * qz;
      lz = restW * qz + restZ * qw + restX * qy - restY * qx;
      lw = restW * qw - restX * qx - restY * qy - restZ * qz;
    }
    pose[local + ROTATION] = lx * unit;
    pose[local + ROTATION + 1] = ly * unit;
    pose[local + ROTATION + 2] = lz * unit;
    pose[local + ROTATION + 3] = lw * unit;

    // An inlined `placeNode`, arranged so that it does not depend on the last square root.
    const two = 2 * inverseSquare;
    const scaleX = pose[local + SCALE];
    const l0 = (1 - two * (ly * ly + lz * lz)) * scaleX;
    const l1 = two * (lx * ly + lw * lz) * scaleX;
    const l2 = two * (lx * lz - lw * ly) * scaleX;
    world[m] = p0 * l0 + p3 * l1 + p6 * l2;
    world[m + 1] = p1 * l0 + p4 * l1 + p7 * l2;
    world[m + 2] = p2 * l0 + p5 * l1 + p8 * l2;
    const scaleY = pose[local + SCALE + 1];
    const l3 = two * (lx * ly - lw * lz) * scaleY;
    const l4 = (1 - two * (lx * lx + lz * lz)) * scaleY;
    const l5 = two * (ly * lz + lw * lx) * scaleY;
    world[m + 3] = p0 * l3 + p3 * l4 + p6 * l5;
    world[m + 4] = p1 * l3 + p4 * l4 + p7 * l5;
    world[m + 5] = p2 * l3 + p5 * l4 + p8 * l5;
    const scaleZ = pose[local + SCALE + 2];
    const l6 = two * (lx * lz + lw * ly) * scaleZ;
    const l7 = two * (ly * lz - lw * lx) * scaleZ;
    const l8 = (1 - two * (lx * lx + ly * ly)) * scaleZ;
    world[m + 6] = p0 * l6 + p3 * l7 + p6 * l8;
    world[m + 7] = p1 * l6 + p4 * l7 + p7 * l8;
    world[m + 8] = p2 * l6 + p5 * l7 + p8 * l8;
    world[m + 9] = hx;
    world[m + 10] = hy;
    world[m + 11] = hz;
    if (keepsFrames) placeNode(frames, pose, head, parent, true);
  }
}
