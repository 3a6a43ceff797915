// The operations of a step that place things in the world. None allocates.
import { POSE, ROTATION, SCALE } from '../pose.ts';
import * as at from './memory.ts';

/** out[node] = out[parent] × the node's local transform. `signsOnly` uses only the signs of its scale. */
export function placeNode(
  out: Float64Array,
  pose: Float64Array,
  node: number,
  parent: number,
  signsOnly: boolean,
): void {
  const t = at.offset(node, POSE);
  const x = pose[t + ROTATION];
  const y = pose[t + ROTATION + 1];
  const z = pose[t + ROTATION + 2];
  const w = pose[t + ROTATION + 3];
  let sx = pose[t + SCALE];
  let sy = pose[t + SCALE + 1];
  let sz = pose[t + SCALE + 2];
  if (signsOnly) {
    sx = sx < 0 ? -1 : 1;
    sy = sy < 0 ? -1 : 1;
    sz = sz < 0 ? -1 : 1;
  }
  const l0 = (1 - 2 * (y * y + z * z)) * sx;
  const l1 = 2 * (x * y + w * z) * sx;
  const l2 = 2 * (x * z - w * y) * sx;
  const l3 = 2 * (x * y - w * z) * sy;
  const l4 = (1 - 2 * (x * x + z * z)) * sy;
  const l5 = 2 * (y * z + w * x) * sy;
  const l6 = 2 * (x * z + w * y) * sz;
  const l7 = 2 * (y * z - w * x) * sz;
  const l8 = (1 - 2 * (x * x + y * y)) * sz;
  const tx = pose[t];
  const ty = pose[t + 1];
  const tz = pose[t + 2];
  for (let row = 0; row < 3; row++) {
    const p = at.offset(parent, at.MATRIX) + row;
    const o = at.offset(node, at.MATRIX) + row;
    const a = out[p];
    const b = out[p + 3];
    const c = out[p + 6];
    out[o] = a * l0 + b * l1 + c * l2;
    out[o + 3] = a * l3 + b * l4 + c * l5;
    out[o + 6] = a * l6 + b * l7 + c * l8;
    out[o + 9] = a * tx + b * ty + c * tz + out[p + 9];
  }
}

/** Places a node and all that lies above it. */
export function placePath({ world, pose, parents, path }: at.Memory, frames: Float64Array, node: number): void {
  let count = 0;
  for (let next = node; next < parents.length; next = parents[next]) path[count++] = next;
  while (count-- > 0) {
    placeNode(world, pose, path[count], parents[path[count]], false);
    if (frames !== world) placeNode(frames, pose, path[count], parents[path[count]], true);
  }
}

/** Only the node's world position. */
export function placePoint(world: Float64Array, pose: Float64Array, node: number, parent: number): void {
  const t = at.offset(node, POSE);
  for (let row = 0; row < 3; row++) {
    const p = at.offset(parent, at.MATRIX) + row;
    world[at.offset(node, at.MATRIX) + 9 + row] =
      world[p] * pose[t] + world[p + 3] * pose[t + 1] + world[p + 6] * pose[t + 2] + world[p + 9];
  }
}

/** Copies a center's world matrix, and inverts it. A singular matrix inverts to zero. */
export function placeCenter({ world, centers, centerNodes }: at.Memory, slot: number): void {
  const m = centerNodes[slot] * at.MATRIX;
  const c = slot * 2 * at.MATRIX;
  for (let i = 0; i < at.MATRIX; i++) centers[c + i] = world[m + i];
  const o = c + at.MATRIX;
  // Row i of the inverse is the cross product of the other two columns, over the determinant.
  for (let row = 0; row < 3; row++) {
    const u = m + 3 * ((row + 1) % 3);
    const v = m + 3 * ((row + 2) % 3);
    const x = world[u + 1] * world[v + 2] - world[u + 2] * world[v + 1];
    const y = world[u + 2] * world[v] - world[u] * world[v + 2];
    const z = world[u] * world[v + 1] - world[u + 1] * world[v];
    const determinant = x * world[m + 3 * row] + y * world[m + 3 * row + 1] + z * world[m + 3 * row + 2];
    const k = determinant === 0 ? 0 : 1 / determinant;
    centers[o + row] = x * k;
    centers[o + row + 3] = y * k;
    centers[o + row + 6] = z * k;
    centers[o + row + 9] = -(x * world[m + 9] + y * world[m + 10] + z * world[m + 11]) * k;
  }
}

export function placeCollider(memory: at.Memory, frames: Float64Array, index: number): void {
  const { world, shapes, colliders } = memory;
  const { colliderScale, planeNormal } = memory.plan.runtime;
  const kind = memory.colliderKinds[index];
  const m = at.offset(memory.colliderNodes[index], at.MATRIX);
  const s = at.offset(index, at.SHAPE);
  const c = at.offset(index, at.COLLIDER);
  const m0 = world[m];
  const m1 = world[m + 1];
  const m2 = world[m + 2];
  const m3 = world[m + 3];
  const m4 = world[m + 4];
  const m5 = world[m + 5];
  const m6 = world[m + 6];
  const m7 = world[m + 7];
  const m8 = world[m + 8];
  const x = shapes[s];
  const y = shapes[s + 1];
  const z = shapes[s + 2];
  colliders[c] = m0 * x + m3 * y + m6 * z + world[m + 9];
  colliders[c + 1] = m1 * x + m4 * y + m7 * z + world[m + 10];
  colliders[c + 2] = m2 * x + m5 * y + m8 * z + world[m + 11];

  // A sphere's span stays zero.
  if (kind !== at.SPHERE) {
    const vx = shapes[s + at.SHAPE_VECTOR];
    const vy = shapes[s + at.SHAPE_VECTOR + 1];
    const vz = shapes[s + at.SHAPE_VECTOR + 2];
    const spanX = m0 * vx + m3 * vy + m6 * vz;
    const spanY = m1 * vx + m4 * vy + m7 * vz;
    const spanZ = m2 * vx + m5 * vy + m8 * vz;
    const spanSquared = spanX * spanX + spanY * spanY + spanZ * spanZ;
    colliders[c + at.SPAN] = spanX;
    colliders[c + at.SPAN + 1] = spanY;
    colliders[c + at.SPAN + 2] = spanZ;
    colliders[c + at.INVERSE_SPAN_SQUARED] = spanSquared > 0 ? 1 / spanSquared : 0;
  }
  if (kind === at.PLANE) {
    if (planeNormal === 'inverse-transpose') storeInverseTransposed(memory, index);
    const size = Math.sqrt(
      colliders[c + at.SPAN] ** 2 + colliders[c + at.SPAN + 1] ** 2 + colliders[c + at.SPAN + 2] ** 2,
    );
    for (let row = 0; row < 3; row++) colliders[c + at.SPAN + row] /= size || 1;
  }

  let radius = shapes[s + at.SHAPE_RADIUS];
  const scales = colliderScale !== 'none' && kind !== at.INSIDE;
  if (scales && frames !== world) {
    storeWorldScale(memory, memory.colliderNodes[index]);
    const { work } = memory;
    const signs = s + at.SHAPE_SIGNS;
    radius *= Math.max(work[0] * shapes[signs], work[1] * shapes[signs + 1], work[2] * shapes[signs + 2]);
  } else if (scales) {
    // Compared as signed squares, so that one root serves all three axes.
    const alongX = (m0 * m0 + m1 * m1 + m2 * m2) * shapes[s + at.SHAPE_SIGNS];
    const alongY = (m3 * m3 + m4 * m4 + m5 * m5) * shapes[s + at.SHAPE_SIGNS + 1];
    const alongZ = (m6 * m6 + m7 * m7 + m8 * m8) * shapes[s + at.SHAPE_SIGNS + 2];
    // Only UniVRM scales radii, and its float32 cannot tell less than this from 1.
    if (Math.abs(alongX - 1) + Math.abs(alongY - 1) + Math.abs(alongZ - 1) > 1e-7) {
      const largest = Math.max(alongX, alongY, alongZ);
      radius *= largest < 0 ? -Math.sqrt(-largest) : Math.sqrt(largest);
    }
  }
  colliders[c + at.RADIUS] = radius;
}

/** Unity's world scale, without its signs, into `work[0..2]`: each axis of the matrix, measured along the unscaled one. */
function storeWorldScale({ world, frames, work }: at.Memory, node: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const m = node * at.MATRIX + 3 * axis;
    work[axis] = Math.abs(world[m] * frames[m] + world[m + 1] * frames[m + 1] + world[m + 2] * frames[m + 2]);
  }
}

/** Under uneven scale a head's world scale changes as it turns, and a hit radius that follows it does too. */
export function scaleHitRadius(memory: at.Memory, bone: number): void {
  const { world, frames, pose, links, bones, work } = memory;
  const head = links[bone * at.LINK + at.HEAD];
  placeNode(world, pose, head, links[bone * at.LINK + at.PARENT], false);
  placeNode(frames, pose, head, links[bone * at.LINK + at.PARENT], true);
  storeWorldScale(memory, head);
  const b = bone * at.BONE;
  const scale = Math.min(Math.max(work[0], work[1], work[2]), bones[b + at.MOST_HIT_SCALE]);
  bones[b + at.HIT_RADIUS] = bones[b + at.STORED_HIT_RADIUS] * scale;
}

/** A plane's normal through the inverse transpose of its node's matrix, at any length. */
function storeInverseTransposed({ world, shapes, colliders, colliderNodes }: at.Memory, index: number): void {
  const m = colliderNodes[index] * at.MATRIX;
  const n = index * at.COLLIDER + at.SPAN;
  colliders[n] = colliders[n + 1] = colliders[n + 2] = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = m + 3 * ((axis + 1) % 3);
    const v = m + 3 * ((axis + 2) % 3);
    const x = world[u + 1] * world[v + 2] - world[u + 2] * world[v + 1];
    const y = world[u + 2] * world[v] - world[u] * world[v + 2];
    const z = world[u] * world[v + 1] - world[u + 1] * world[v];
    const mirrored = x * world[m + 3 * axis] + y * world[m + 3 * axis + 1] + z * world[m + 3 * axis + 2] < 0;
    const k = shapes[index * at.SHAPE + at.SHAPE_VECTOR + axis] * (mirrored ? -1 : 1);
    colliders[n] += x * k;
    colliders[n + 1] += y * k;
    colliders[n + 2] += z * k;
  }
}

/** Sets a node's local rotation so that it keeps its stored world orientation under its parent's current one. */
export function rebase({ pose, work }: at.Memory, frames: Float64Array, node: number, parent: number): void {
  // The rotation matrix, column by column: the parent's frame transposed, times the node's.
  for (let column = 0; column < 3; column++) {
    const n = node * at.MATRIX + 3 * column;
    const sign = pose[node * POSE + SCALE + column] < 0 ? -1 : 1;
    const square = frames[n] ** 2 + frames[n + 1] ** 2 + frames[n + 2] ** 2;
    for (let row = 0; row < 3; row++) {
      const p = parent * at.MATRIX + 3 * row;
      const parentSquare = frames[p] ** 2 + frames[p + 1] ** 2 + frames[p + 2] ** 2;
      const dot = frames[p] * frames[n] + frames[p + 1] * frames[n + 1] + frames[p + 2] * frames[n + 2];
      work[3 * column + row] = (sign * dot) / Math.sqrt(square * parentSquare);
    }
  }
  // The quaternion at any length. Near a half turn its w is too small to go by, so the largest other part leads.
  let w = 1 + work[0] + work[4] + work[8];
  let x = work[5] - work[7];
  let y = work[6] - work[2];
  let z = work[1] - work[3];
  if (w < 0.5) {
    const largest = Math.max(work[0], work[4], work[8]);
    const lead = 2 + 2 * largest - w;
    w = largest === work[0] ? x : largest === work[4] ? y : z;
    x = largest === work[0] ? lead : largest === work[4] ? work[1] + work[3] : work[2] + work[6];
    y = largest === work[0] ? work[1] + work[3] : largest === work[4] ? lead : work[5] + work[7];
    z = largest === work[0] ? work[2] + work[6] : largest === work[4] ? work[5] + work[7] : lead;
  }
  const size = Math.sqrt(x * x + y * y + z * z + w * w);
  // A singular frame gives no quaternion, so the node's rotation is kept.
  if (!(size > 1e-9 && size < 1e9)) return;
  const q = node * POSE + ROTATION;
  pose[q] = x / size;
  pose[q + 1] = y / size;
  pose[q + 2] = z / size;
  pose[q + 3] = w / size;
}
