// Angle limits. Allocates nothing.
import * as at from './memory.ts';

/**
 * Clamps the world vector from head to tail in `work[0..2]` to the limit, in place. The result has length `work[3]`.
 */
export function applyLimit({ work, limits, links }: at.Memory, frames: Float64Array, bone: number): void {
  const kind = links[bone * at.LINK + at.LIMIT_KIND];
  const f = links[bone * at.LINK + at.PARENT] * at.MATRIX;
  const g = bone * at.LIMIT;
  const angle = limits[g + at.LIMIT_ANGLES];
  // UniVRM derives the sine from the cosine, so it is never negative, even for an angle below 0 or above π.
  const sine = Math.abs(Math.sin(angle));

  // Into the limit's frame, whose +Y is the middle of the allowed range.
  let px = frames[f] * work[0] + frames[f + 1] * work[1] + frames[f + 2] * work[2];
  let py = frames[f + 3] * work[0] + frames[f + 4] * work[1] + frames[f + 5] * work[2];
  let pz = frames[f + 6] * work[0] + frames[f + 7] * work[1] + frames[f + 8] * work[2];
  const size = Math.sqrt(px * px + py * py + pz * pz);
  if (!(size > 0)) return;
  let x = (limits[g] * px + limits[g + 1] * py + limits[g + 2] * pz) / size;
  let y = (limits[g + 3] * px + limits[g + 4] * py + limits[g + 5] * pz) / size;
  let z = (limits[g + 6] * px + limits[g + 7] * py + limits[g + 8] * pz) / size;

  if (kind === at.LIMIT_KINDS.cone) {
    if (y < Math.cos(angle)) {
      const across = Math.sqrt(x * x + z * z);
      x = across > 1e-12 ? (sine * x) / across : 0;
      z = across > 1e-12 ? (sine * z) / across : sine;
      y = Math.cos(angle);
    }
  } else if (kind === at.LIMIT_KINDS.hinge) {
    const inPlane = Math.sqrt(y * y + z * z);
    x = 0;
    y = inPlane > 1e-12 ? y / inPlane : 1;
    z = inPlane > 1e-12 ? z / inPlane : 0;
    if (y < Math.cos(angle)) {
      y = Math.cos(angle);
      z = z < -1e-12 ? -sine : sine;
    }
  } else {
    const mostYaw = limits[g + at.LIMIT_ANGLES + 1];
    const freePitch = Math.abs(z) > 1e-12 ? Math.atan2(z, y) : y < -1e-12 ? Math.PI : 0;
    const freeYaw = Math.asin(Math.min(Math.max(x, -1), 1));
    // Written as UniVRM has it, where a negative angle throws the tail to the other side.
    const pitch = Math.abs(freePitch) > angle ? angle * Math.sign(freePitch) : freePitch;
    const yaw = Math.abs(freeYaw) > mostYaw ? mostYaw * Math.sign(freeYaw) : freeYaw;
    x = Math.sin(yaw);
    y = Math.cos(yaw) * Math.cos(pitch);
    z = Math.cos(yaw) * Math.sin(pitch);
  }

  // Back to the world.
  px = limits[g] * x + limits[g + 3] * y + limits[g + 6] * z;
  py = limits[g + 1] * x + limits[g + 4] * y + limits[g + 7] * z;
  pz = limits[g + 2] * x + limits[g + 5] * y + limits[g + 8] * z;
  x = frames[f] * px + frames[f + 3] * py + frames[f + 6] * pz;
  y = frames[f + 1] * px + frames[f + 4] * py + frames[f + 7] * pz;
  z = frames[f + 2] * px + frames[f + 5] * py + frames[f + 8] * pz;
  const k = work[3] / (Math.sqrt(x * x + y * y + z * z) || 1);
  work[0] = x * k;
  work[1] = y * k;
  work[2] = z * k;
}
