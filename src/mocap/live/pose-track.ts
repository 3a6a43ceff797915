// Poses that came at uneven times, read at any time between them.

import { lastAtOrBefore } from '../../util/arrays.ts';
import { clamp, IDENTITY_QUAT, lerp, type Quat, slerp, sub, type Vec3 } from '../../util/math.ts';
import { HUMAN_BONES, type HumanPose } from '../humanoid.ts';
import { MOCAP } from '../parameters.ts';
import { writeVrma } from '../vrma.ts';

export class PoseTrack {
  private times: number[] = [];
  /** The hips' place, and then each bone's rotation. Objects would take ten times the memory. */
  private poses: Float32Array[] = [];
  private bones = new Set<string>();

  /** Seconds. */
  get duration(): number {
    return (this.times.at(-1) ?? 0) - (this.times[0] ?? 0);
  }

  /** The duration that it would have with a pose at this time. */
  lengthWith(seconds: number): number {
    return seconds - (this.times[0] ?? seconds);
  }

  get isEmpty(): boolean {
    return this.times.length === 0;
  }

  add(seconds: number, { hips, bones }: HumanPose): void {
    if (seconds <= (this.times.at(-1) ?? -Infinity)) return;
    for (const bone in bones) this.bones.add(bone);
    this.times.push(seconds);
    this.poses.push(Float32Array.from([hips, ...HUMAN_BONES.map((bone) => bones[bone] ?? IDENTITY_QUAT)].flat()));
  }

  keepLatest(count: number): void {
    for (const list of [this.times, this.poses]) list.splice(0, list.length - count);
  }

  /** It must not be empty. Before its first pose and after its last, it holds them. */
  at(seconds: number): HumanPose {
    const { times, poses } = this;
    const key = lastAtOrBefore(times, seconds);
    const [from, to = from] = poses.slice(key, key + 2);
    const share = clamp((seconds - times[key]) / (times[key + 1] - times[key]) || 0, 0, 1);
    const [place, turn] = [
      (pose: Float32Array) => [...pose.subarray(0, 3)] as Vec3,
      (pose: Float32Array, i: number) => [...pose.subarray(3 + 4 * i, 7 + 4 * i)] as Quat,
    ];
    const bones = HUMAN_BONES.map((bone, i) => [bone, slerp(turn(from, i), turn(to, i), share)]);
    return { hips: lerp(place(from), place(to), share), bones: Object.fromEntries(bones) };
  }

  /** It starts over the origin, wherever on the tracker's stage it was. */
  toVrma(name: string): Uint8Array {
    const [x, , z] = this.poses[0];
    const poseAt = (seconds: number) => {
      const { hips, bones } = this.at(this.times[0] + seconds);
      return { hips: sub(hips, [x, 0, z]), bones };
    };
    return writeVrma({ name, bones: this.bones, duration: this.duration, rate: MOCAP.mostRate, poseAt });
  }
}
