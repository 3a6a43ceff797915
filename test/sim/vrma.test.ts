import { readFileSync } from 'node:fs';
import { VRMHumanoidLoaderPlugin } from '@pixiv/three-vrm';
import { createVRMAnimationHumanoidTracks, VRMAnimationLoaderPlugin } from '@pixiv/three-vrm-animation';
import {
  AnimationClip,
  AnimationMixer,
  LoopOnce,
  Quaternion,
  QuaternionKeyframeTrack,
  Vector3,
  VectorKeyframeTrack,
} from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import { bodyOf } from '../../src/sim/body.ts';
import { motionOf } from '../../src/sim/motions/index.ts';
import { POSE, restPose, rotationOf, vectorAt, worldOf } from '../../src/sim/pose.ts';
import { jsonOf, motionKindOf } from '../../src/vrm/animation.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { CLIP_KEYS, clipFile, clipParts } from '../support/clips.ts';
import { corpusFiles, hasCorpus } from '../support/corpus.ts';
import { packGlb, sampleBytes, unpackGlb } from '../support/files.ts';

const VERSIONS = ['1.0', '0.x'] as const;
const bufferOf = (bytes) => new Uint8Array(bytes).buffer;

function poseAt(rig, clip, seconds) {
  const pose = restPose(rig.skeleton);
  motionOf(clip).pose(bodyOf(rig), seconds, pose);
  return pose;
}

function show(root, clip, seconds) {
  const mixer = new AnimationMixer(root);
  const action = mixer.clipAction(clip).setLoop(LoopOnce, 1).play();
  action.clampWhenFinished = true;
  mixer.update(seconds);
}

/** three-vrm reads every sampler as linear. So three.js samples the clip, and three-vrm is handed that one pose. */
function freezing(seconds) {
  return () => ({
    name: 'freeze',
    afterRoot({ animations: [clip] }) {
      clip.tracks = clip.tracks.map((track) => {
        const Track = track.name.endsWith('quaternion') ? QuaternionKeyframeTrack : VectorKeyframeTrack;
        return new Track(track.name, [0], [...track.createInterpolant().evaluate(seconds)]);
      });
      return null;
    },
  });
}

/** The largest difference from three-vrm over all humanoid bones: radians, or metres. */
async function difference(avatar, clip, seconds, { freeze = false } = {}) {
  const { json } = unpackGlb(avatar);
  const nodes = json.nodes.map(({ mesh: _, skin: __, ...node }) => node);
  const bare = packGlb({ ...json, nodes, animations: undefined });
  const model = await new GLTFLoader()
    .register((parser) => new VRMHumanoidLoaderPlugin(parser))
    .parseAsync(bufferOf(bare), '');
  const loader = new GLTFLoader();
  if (freeze) loader.register(freezing(seconds));
  const { userData } = await loader
    .register((parser) => new VRMAnimationLoaderPlugin(parser))
    .parseAsync(bufferOf(clip), '');

  const { rig } = openDocument(avatar);
  const humanoid = model.userData.vrmHumanoid;
  const { translation, rotation } = createVRMAnimationHumanoidTracks(
    userData.vrmAnimations[0],
    humanoid,
    rig.version === '1.0' ? '1' : '0',
  );
  show(model.scene, new AnimationClip('', 1000, [...translation.values(), ...rotation.values()]), seconds);
  humanoid.update();

  const pose = poseAt(rig, clip, seconds);
  const gaps = [...rig.skeleton.humanBones].flatMap(([name, node]) => {
    const { position, quaternion } = humanoid.getRawBoneNode(name);
    const ours = new Quaternion(...rotationOf(pose, node)).normalize();
    return [
      quaternion.clone().normalize().angleTo(ours),
      position.distanceTo(new Vector3(...vectorAt(pose, node * POSE))),
    ];
  });
  return Math.max(...gaps);
}

describe.each(VERSIONS)('on a %s avatar', (version) => {
  test.each(['STEP', 'LINEAR', 'CUBICSPLINE'])(
    'a clip with %s samplers poses the body as three-vrm does',
    async (kind) => {
      const clip = clipFile(clipParts(kind));
      for (const seconds of [0, 0.13, 0.45, 0.5, 1.1, 1.5]) {
        expect(await difference(sampleBytes(version), clip, seconds, { freeze: kind !== 'LINEAR' })).toBeLessThan(1e-4);
      }
    },
  );

  test('the turn of a bone that the avatar lacks passes to the bones below it', () => {
    const { rig } = openDocument(sampleBytes(version));
    const humanBones = new Map(
      [...rig.skeleton.humanBones].filter(([name]) => name !== 'upperChest' && name !== 'neck'),
    );
    const lacking = { ...rig, skeleton: { ...rig.skeleton, humanBones } };
    const clip = clipFile();
    for (const bone of ['head', 'leftLowerArm']) {
      const [whole, short] = [rig, lacking].map((each) =>
        worldOf(each.skeleton, poseAt(each, clip, 0.7), humanBones.get(bone)),
      );
      for (let i = 0; i < 12; i++) expect(short[i]).toBeCloseTo(whole[i], 5);
    }
  });
});

test('a clip that ends as it began goes round, and any other holds its first and last poses', () => {
  const { rig } = openDocument(sampleBytes());
  const [open, closed] = [false, true].map((closed) => clipFile(clipParts('LINEAR', { closed })));
  expect(motionOf(open)).toMatchObject({ loops: false, duration: CLIP_KEYS.at(-1) });
  expect(poseAt(rig, open, -1)).toEqual(poseAt(rig, open, 0));
  expect(poseAt(rig, open, 9)).toEqual(poseAt(rig, open, 1.5));
  expect(motionOf(closed).loops).toBe(true);
  for (const seconds of [-1.25, 3.25]) expect(poseAt(rig, closed, seconds)).toEqual(poseAt(rig, closed, 0.25));
});

test('a clip that ends a few degrees from its start goes round with no jump at the seam', () => {
  const { rig } = openDocument(sampleBytes());
  const { json, bin } = clipParts('LINEAR', { closed: true });
  const values = new Float32Array(bin.buffer);
  for (const { type, byteOffset, count } of json.accessors.slice(1))
    values[byteOffset / 4 + (count - 1) * Number(type.at(-1))] += 0.02;
  const clip = clipFile({ json, bin });
  const gap = (a, b) => {
    const [from, to] = [a, b].map((seconds) => poseAt(rig, clip, seconds));
    return Math.max(...from.map((value, i) => Math.abs(value - to[i])));
  };
  expect(motionOf(clip).loops).toBe(true);
  expect(gap(0, 1.5)).toBeGreaterThan(0.01);
  for (const seam of [-1.5, 0, 1.5, 3]) expect(gap(seam - 1e-6, seam + 1e-6)).toBeLessThan(1e-4);
});

test('a clip is read once', () => {
  const clip = clipFile();
  expect(motionOf(clip)).toBe(motionOf(clip));
});

test('tells an animation from an avatar and from other files', () => {
  expect(
    [clipFile(), sampleBytes(), Buffer.from('hello'), new Uint8Array()].map(
      (bytes) => motionKindOf(jsonOf(bytes)) === 'vrma',
    ),
  ).toEqual([true, false, false, false]);
});

const setNumber =
  (index, value) =>
  ({ bin }) =>
    new Float32Array(bin.buffer).fill(value, index, index + 1);

test.each([
  ['no animation extension', 'notMotion', ({ json }) => delete json.extensions],
  ['no clip', 'motionEmpty', ({ json }) => json.animations.pop()],
  ['its keys in another file', 'motionData', ({ json }) => Object.assign(json.buffers[0], { uri: 'keys.bin' })],
  ['too few values', 'motionKeys', ({ json }) => json.accessors[2].count--],
  ['more keys than data', 'motionDamaged', ({ json }) => Object.assign(json.accessors[0], { count: 1e9 })],
  ['times out of order', 'motionKeys', setNumber(1, 1)],
  ['a NaN', 'motionKeys', setNumber(20, Number.NaN)],
  ['a day between keys', 'motionLength', setNumber(3, 86_400)],
])('refuses a file with %s', (_, code, damage) => {
  const parts = clipParts();
  damage(parts);
  expect(() => motionOf(clipFile(parts))).toThrow(expect.objectContaining({ name: 'VrmError', code }));
});

describe.skipIf(!hasCorpus)('real motions', () => {
  test.each(corpusFiles('.vrma'))('$name poses both versions as three-vrm does', async ({ path }) => {
    const clip = readFileSync(path);
    for (const version of VERSIONS) {
      for (const share of [0, 0.21, 0.5, 0.93]) {
        expect(await difference(sampleBytes(version), clip, share * motionOf(clip).duration)).toBeLessThan(1e-3);
      }
    }
  });
});
