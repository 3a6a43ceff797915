// Where mesh lies in relation to the arms and legs.

import { add, dot, length, multiplyScalar, normalize, positionOf, sub, type Vec3 } from '../../util/math.ts';
import { nextOnLimb } from '../../vrm/humanoid.ts';
import { bodyBones, restWorld, type Skeleton } from '../../vrm/skeleton.ts';
import { MEASURE } from './parameters.ts';

/** For a node on an arm or a leg, gives a function from a point at rest to its offset from that limb's axis. */
export function offsetFromLimb(skeleton: Skeleton, node: number): ((point: Vec3) => Vec3) | undefined {
  const bone = bodyBones(skeleton)[node]?.replace('Hand', 'LowerArm') ?? '';
  const [start, end] = [bone, nextOnLimb(bone) ?? ''].map(
    (name) => restWorld(skeleton)[skeleton.humanBones.get(name) ?? -1],
  );
  if (!start || !end) return undefined;
  const axis = normalize(sub(positionOf(end), positionOf(start)));
  return (point) => {
    const offset = sub(point, positionOf(start));
    return sub(offset, multiplyScalar(axis, dot(offset, axis)));
  };
}

/** Whether a joint's points lie closely all around its limb, as the flesh and tight sleeves that early VRoid files shake. */
export function hugsLimb(skeleton: Skeleton, node: number, points: Vec3[], scale: number): boolean {
  const offsetOf = offsetFromLimb(skeleton, node);
  if (!offsetOf || points.length === 0) return false;
  const offsets = points.map(offsetOf);
  const girth = offsets.reduce((sum, offset) => sum + length(offset), 0) / points.length;
  const lean = length(offsets.reduce(add)) / points.length;
  return girth * scale < MEASURE.limbGirth && lean < MEASURE.limbLean * girth;
}
