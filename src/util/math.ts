// Value-style vector maths in float64, for everything outside the solver's loop.
import { mat3, mat4, quat, vec3 } from 'gl-matrix';

export type Vec3 = [number, number, number];
/** x, y, z, w. */
export type Quat = [number, number, number, number];
/** Column-major, as in glTF. */
export type Mat4 = number[];

export interface Transform {
  translation: Vec3;
  rotation: Quat;
  scale: Vec3;
}

export const DEGREE = Math.PI / 180;
export const IDENTITY_QUAT: Quat = [0, 0, 0, 1];
export const IDENTITY: Mat4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);
/** From 0 to 1 as `t` goes from 0 to 1, with no slope at either end. */
export const smoothstep = (t: number) => t * t * (3 - 2 * t);
/** A computed number, cut to the seven digits that the apps' floats hold. */
export const roundToFloat = (value: number) => Number(value.toPrecision(7)) + 0;

export const add = (a: Vec3, b: Vec3) => vec3.add([0, 0, 0], a, b) as Vec3;
export const sub = (a: Vec3, b: Vec3) => vec3.subtract([0, 0, 0], a, b) as Vec3;
export const multiplyScalar = (a: Vec3, factor: number) => vec3.scale([0, 0, 0], a, factor) as Vec3;
export const multiplyComponents = (a: Vec3, b: Vec3) => vec3.multiply([0, 0, 0], a, b) as Vec3;
export const cross = (a: Vec3, b: Vec3) => vec3.cross([0, 0, 0], a, b) as Vec3;
export const lerp = (a: Vec3, b: Vec3, t: number) => vec3.lerp([0, 0, 0], a, b, t) as Vec3;
/** A zero vector stays zero. */
export const normalize = (a: Vec3) => vec3.normalize([0, 0, 0], a) as Vec3;
export const dot: (a: Vec3, b: Vec3) => number = vec3.dot;
export const length: (a: Vec3) => number = vec3.length;
export const distance: (a: Vec3, b: Vec3) => number = vec3.distance;
/** The origin where there are no points. */
export const meanOf = (points: Vec3[]) => multiplyScalar(points.reduce(add, [0, 0, 0]), 1 / (points.length || 1));
/** −1 or 1 for each component. */
export const signs = (a: Vec3) => a.map((value) => (value < 0 ? -1 : 1)) as Vec3;

export const rotate = (q: Quat, v: Vec3) => vec3.transformQuat([0, 0, 0], v, q) as Vec3;
export const conjugate = (q: Quat): Quat => [-q[0], -q[1], -q[2], q[3]];
export const slerp = (a: Quat, b: Quat, t: number) => quat.slerp([0, 0, 0, 1], a, b, t) as Quat;
export const axisAngle = (axis: Vec3, radians: number) => quat.setAxisAngle([0, 0, 0, 1], axis, radians) as Quat;

/** The product of rotations. The last one applies first. */
export function multiplyQuats(...rotations: Quat[]): Quat {
  const out: Quat = [0, 0, 0, 1];
  for (const rotation of rotations) quat.multiply(out, out, rotation);
  return out;
}

/** A quaternion of zero length becomes the identity. */
export function normalizeQuat(q: Quat): Quat {
  const size = Math.hypot(...q);
  return size > 0 && Number.isFinite(size) ? [q[0] / size, q[1] / size, q[2] / size, q[3] / size] : [0, 0, 0, 1];
}

/** The shortest rotation that takes unit vector `from` to unit vector `to`. */
export function rotationBetween(from: Vec3, to: Vec3): Quat {
  const w = 1 + dot(from, to);
  if (w >= 1e-8) return normalizeQuat([...cross(from, to), w]);
  const [x, y, z] = from;
  return normalizeQuat(Math.abs(x) > Math.abs(z) ? [-y, x, 0, 0] : [0, -z, y, 0]);
}

/** Radians of the least turn from one rotation to the other. */
export const angleBetweenQuats = (a: Quat, b: Quat) =>
  2 * Math.acos(Math.min(1, Math.abs(multiplyQuats(conjugate(a), b)[3])));

export function angleBetween(a: Vec3, b: Vec3): number {
  return Math.atan2(length(cross(a, b)), dot(a, b));
}

export const multiply = (a: Mat4, b: Mat4) => mat4.multiply([...IDENTITY], a, b) as Mat4;
/** A singular matrix has no inverse, and gives the identity. */
export const invert = (m: Mat4) => (mat4.invert([...IDENTITY], m) ?? [...IDENTITY]) as Mat4;
export const transformPoint = (m: Mat4, point: Vec3) => vec3.transformMat4([0, 0, 0], point, m) as Vec3;
export const positionOf = (m: Mat4): Vec3 => [m[12], m[13], m[14]];
export const columnOf = (m: Mat4, axis: number): Vec3 => [m[4 * axis], m[4 * axis + 1], m[4 * axis + 2]];
export const scaleOf = (m: Mat4) => [0, 1, 2].map((axis) => length(columnOf(m, axis))) as Vec3;
export const maxScaleOf = (m: Mat4) => Math.max(...scaleOf(m));

export function transformVector(m: Mat4, [x, y, z]: Vec3): Vec3 {
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z];
}

export function compose({ translation, rotation, scale }: Transform): Mat4 {
  return mat4.fromRotationTranslationScale([...IDENTITY], rotation, translation, scale) as Mat4;
}

/** A mirror is put on X, as three.js does. */
export function decompose(m: Mat4): Transform {
  const scale = scaleOf(m);
  if (isMirrored(m)) scale[0] = -scale[0];
  const basis = mat3.fromMat4(new Array<number>(9), m) as number[];
  const rotation = quat.fromMat3(
    [0, 0, 0, 1],
    basis.map((value, i) => value / scale[Math.floor(i / 3)]),
  ) as Quat;
  return { translation: positionOf(m), rotation: normalizeQuat(rotation), scale };
}

export const isMirrored = (m: Mat4) => mat4.determinant(m) < 0;

/** A unit normal, through the inverse transpose. */
export function transformNormal(m: Mat4, normal: Vec3): Vec3 {
  const [x, y, z] = [0, 1, 2].map((axis) => columnOf(m, axis));
  const sum = [cross(y, z), cross(z, x), cross(x, y)].map((row, axis) => multiplyScalar(row, normal[axis])).reduce(add);
  return normalize(multiplyScalar(sum, isMirrored(m) ? -1 : 1));
}

/** Whether a 32-bit float, in which apps keep a file's numbers, holds this without making it infinite or 0. */
export const fitsFloat = (value: number) =>
  value === 0 || (Math.fround(value) !== 0 && Number.isFinite(Math.fround(value)));

/** The point where a rising function reaches zero, or the end nearest to it. */
export function bisect(rising: (at: number) => number, low: number, high: number, rounds: number): number {
  let [from, to] = [low, high];
  for (let round = 0; round < rounds; round++) {
    const middle = (from + to) / 2;
    const value = rising(middle);
    if (value === 0) return middle;
    if (value < 0) from = middle;
    else to = middle;
  }
  return (from + to) / 2;
}
