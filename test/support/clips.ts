// Small VRM animations, as JSON and data. The same seed gives the same clip.
import { axisAngle, normalizeQuat } from '../../src/util/math.ts';
import { packGlb } from './files.ts';
import { dice } from './rigs.ts';

export const CLIP_KEYS = [0, 0.4, 0.5, 1.5];

/** Each bone's parent. Node 0 is a turned armature, and node n + 1 is the nth bone. */
const PARENTS = {
  hips: '',
  spine: 'hips',
  chest: 'spine',
  upperChest: 'chest',
  neck: 'upperChest',
  head: 'neck',
  leftUpperArm: 'upperChest',
  leftLowerArm: 'leftUpperArm',
  rightUpperLeg: 'hips',
  rightLowerLeg: 'rightUpperLeg',
};
const BONES = Object.keys(PARENTS);

/** Every bone rests at a rotation of its own, and every key is random. `closed` makes the last key the first again. */
export function clipParts(interpolation = 'LINEAR', { seed = 1, closed = false } = {}) {
  const { between } = dice(seed);
  const turn = () => normalizeQuat([between(-0.5, 0.5), between(-0.5, 0.5), between(-0.5, 0.5), 1]);
  const place = () => [between(-0.3, 0.3), between(1, 1.4), between(-0.3, 0.3)];
  const childrenOf = (name: string) => Object.values(PARENTS).flatMap((parent, i) => (parent === name ? [i + 1] : []));
  const nodes = [
    { name: 'Armature', rotation: axisAngle([0, 1, 0], 0.7), children: [1] },
    ...BONES.map((name) => ({
      name,
      rotation: turn(),
      translation: [0, name === 'hips' ? 1.3 : 0.1, 0],
      children: childrenOf(name),
    })),
  ];

  const data = [...CLIP_KEYS];
  const accessors: object[] = [{ bufferView: 0, componentType: 5126, type: 'SCALAR', count: CLIP_KEYS.length }];
  const targets = [{ node: 1, path: 'translation' }, ...BONES.map((_, i) => ({ node: i + 1, path: 'rotation' }))];
  for (const { path } of targets) {
    const keys = CLIP_KEYS.map(path === 'rotation' ? turn : place);
    if (closed) keys[keys.length - 1] = keys[0];
    const slope = () => keys[0].map(() => between(-1, 1));
    const values = keys.flatMap((key) => (interpolation === 'CUBICSPLINE' ? [slope(), key, slope()] : [key]));
    accessors.push({
      bufferView: 0,
      byteOffset: 4 * data.length,
      componentType: 5126,
      type: `VEC${keys[0].length}`,
      count: values.length,
    });
    data.push(...values.flat());
  }

  const bin = new Uint8Array(new Float32Array(data).buffer);
  const humanBones = Object.fromEntries(BONES.map((name, i) => [name, { node: i + 1 }]));
  const json = {
    asset: { version: '2.0' },
    extensionsUsed: ['VRMC_vrm_animation'],
    extensions: { VRMC_vrm_animation: { specVersion: '1.0', humanoid: { humanBones } } },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes,
    buffers: [{ byteLength: bin.length }],
    bufferViews: [{ buffer: 0, byteLength: bin.length }],
    accessors,
    animations: [
      {
        channels: targets.map((target, sampler) => ({ sampler, target })),
        samplers: targets.map((_, i) => ({ input: 0, output: i + 1, interpolation })),
      },
    ],
  };
  return { json: JSON.parse(JSON.stringify(json)), bin };
}

export const clipFile = ({ json, bin } = clipParts()) => packGlb(json, [{ type: 'BIN\0', data: bin }]);
