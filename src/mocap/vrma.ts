// Writes a VRM animation, whose rest pose is the T-pose of `humanoid.ts`.

import { IDENTITY_QUAT, multiplyScalar, normalizeQuat, sub } from '../util/math.ts';
import { BIN_CHUNK, concatBytes, writeGlb } from '../vrm/container.ts';
import { FIGURE, HUMAN_BONES, type HumanPose, isRequired, parentAmong, restingPlace } from './humanoid.ts';

const FLOAT = 5126;

export interface HumanMotion {
  name: string;
  /** The bones that it turns. */
  bones: Set<string>;
  /** Seconds. */
  duration: number;
  rate: number;
  /** It is called for each key in turn. */
  poseAt(seconds: number): HumanPose;
}

export function writeVrma({ name, bones: turned, duration, rate, poseAt }: HumanMotion): Uint8Array {
  const bones = HUMAN_BONES.filter((bone) => turned.has(bone) || isRequired(bone));
  const count = duration > 1e-4 ? Math.max(1, Math.round(duration * rate)) + 1 : 1;

  // The times, the hips' places, and then each bone's rotations.
  const widths = [1, 3, ...bones.map(() => 4)];
  const startOf = (track: number) => count * (track < 2 ? track : 4 * (track - 1));
  const data = new Float32Array(startOf(widths.length));
  for (let key = 0; key < count; key++) {
    const seconds = key && (key * duration) / (count - 1);
    const pose = poseAt(seconds);
    data[key] = seconds;
    data.set(multiplyScalar(pose.hips, FIGURE.hips), count + 3 * key);
    for (const [i, bone] of bones.entries()) {
      const at = startOf(2 + i) + 4 * key;
      const turn = normalizeQuat(pose.bones[bone] ?? IDENTITY_QUAT);
      // A player that blends keys naively would go the long way round between q and −q.
      const sign = key > 0 && turn.reduce((sum, value, k) => sum + value * data[at - 4 + k], 0) < 0 ? -1 : 1;
      for (let k = 0; k < 4; k++) data[at + k] = sign * turn[k];
    }
  }

  const kept = new Set(bones);
  const nodes = bones.map((bone) => {
    const children = bones.flatMap((other, i) => (parentAmong(kept, other) === bone ? [i] : []));
    const translation = sub(restingPlace(bone), restingPlace(parentAmong(kept, bone))).map((each) => +each.toFixed(4));
    return { name: bone, translation, ...(children.length > 0 && { children }) };
  });
  const targets = [{ node: 0, path: 'translation' }, ...bones.map((_, node) => ({ node, path: 'rotation' }))];
  const humanBones = Object.fromEntries(bones.map((bone, node) => [bone, { node }]));
  const json = {
    asset: { version: '2.0', generator: 'Sway' },
    extensionsUsed: ['VRMC_vrm_animation'],
    extensions: { VRMC_vrm_animation: { specVersion: '1.0', humanoid: { humanBones } } },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes,
    buffers: [{ byteLength: data.byteLength }],
    bufferViews: widths.map((width, i) => ({ buffer: 0, byteOffset: 4 * startOf(i), byteLength: 4 * width * count })),
    accessors: widths.map((width, bufferView) => ({
      bufferView,
      componentType: FLOAT,
      count,
      ...(width === 1 ? { type: 'SCALAR', min: [0], max: [data[count - 1]] } : { type: `VEC${width}` }),
    })),
    animations: [
      {
        name,
        channels: targets.map((target, sampler) => ({ sampler, target })),
        samplers: targets.map((_, i) => ({ input: 0, output: i + 1 })),
      },
    ],
  };
  const bin = { type: BIN_CHUNK, data: new Uint8Array(data.buffer) };
  return concatBytes(writeGlb(new TextEncoder().encode(JSON.stringify(json)), [bin]));
}
