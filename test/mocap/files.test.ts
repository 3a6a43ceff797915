// Each source is played by three.js, and the converted motion by Sway on the sample avatar.

import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { VRMAnimationLoaderPlugin } from '@pixiv/three-vrm-animation';
import { AnimationMixer, LoopOnce, Vector3 } from 'three';
import { BVHLoader } from 'three/addons/loaders/BVHLoader.js';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, it } from 'vitest';
import { convertCapture, readCapture } from '../../src/mocap/index.ts';
import { bodyOf } from '../../src/sim/body.ts';
import { motionOf } from '../../src/sim/motions/index.ts';
import { restPose, rotationOf, worldsOf } from '../../src/sim/pose.ts';
import { positionOf, transformPoint } from '../../src/util/math.ts';
import { Random } from '../../src/util/random.ts';
import { isPlainVrma, jsonOf } from '../../src/vrm/animation.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { VrmError } from '../../src/vrm/errors.ts';
import { corpusFiles, hasCorpus } from '../support/corpus.ts';
import { packGlb, sampleBytes, validatorErrors } from '../support/files.ts';
import { bvhText, vmdFile } from '../support/mocap.ts';

const encode = (text) => new TextEncoder().encode(text);
const convert = async (bytes, choices?) => convertCapture(await readCapture(bytes), choices);
const { rig } = openDocument(sampleBytes('0.x'));
const body = bodyOf(rig);
const LIMBS = [
  ['UpperLeg', 'LowerLeg', 'Foot'],
  ['UpperArm', 'LowerArm', 'Hand'],
];

function poseAt(vrma, seconds, bone) {
  const pose = restPose(rig.skeleton);
  motionOf(vrma).pose(body, seconds, pose);
  return rotationOf(pose, rig.skeleton.humanBones.get(bone));
}

function avatarAt(vrma, seconds) {
  const pose = restPose(rig.skeleton);
  motionOf(vrma).pose(body, seconds, pose);
  const worlds = worldsOf(rig.skeleton, pose);
  return (bone) => new Vector3(...transformPoint(body.toBody, positionOf(worlds[rig.skeleton.humanBones.get(bone)])));
}

/** Degrees: the worst of the mean errors in each limb's two slopes and its bend. `names` are the source's six joints. */
function worstError({ bytes, duration }, { scene, clip }, names, up = new Vector3(0, 1, 0)) {
  const mixer = new AnimationMixer(scene);
  mixer.clipAction(clip).setLoop(LoopOnce, 1).play();
  const anglesOf = ([a, b, c], above) => {
    const [upper, lower] = [b.clone().sub(a), c.clone().sub(b)];
    return [upper.angleTo(above), lower.angleTo(above), upper.angleTo(lower)];
  };
  const sums = Array(12).fill(0);
  for (let i = 0; i < 40; i++) {
    mixer.setTime(((i + 0.5) * duration) / 40);
    const ours = avatarAt(bytes, ((i + 0.5) * duration) / 40);
    const errors = ['left', 'right'].flatMap((side) =>
      LIMBS.flatMap((parts, limb) => {
        const joints = names(side).slice(3 * limb, 3 * limb + 3);
        const wanted = anglesOf(
          joints.map((name) => scene.getObjectByName(name).getWorldPosition(new Vector3())),
          up,
        );
        return anglesOf(
          parts.map((part) => ours(side + part)),
          new Vector3(0, 1, 0),
        ).map((angle, k) => Math.abs(angle - wanted[k]));
      }),
    );
    for (const [k, error] of errors.entries()) sums[k] += (error * 180) / Math.PI / 40;
  }
  return Math.max(...sums);
}

function threeBvh(text) {
  const { skeleton, clip } = new BVHLoader().parse(text);
  return { scene: skeleton.bones[0], clip };
}
const MIXAMO = (side) =>
  ['UpLeg', 'Leg', 'Foot', 'Arm', 'ForeArm', 'Hand'].map((part) => (side === 'left' ? 'Left' : 'Right') + part);

describe.each([
  { rest: 'T', order: 'ZXY' },
  { rest: 'A', order: 'XYZ', unit: 0.01, heading: 3 },
  { rest: 'star', order: 'YXZ', isZUp: true },
  { rest: 'heap', order: 'ZYX', heading: 1.6 },
  { rest: 'heap', order: 'YZX', isZUp: true, unit: 0.4 },
])('a BVH with no names: %o', async (options) => {
  const motion = await convert(encode(bvhText({ ...options, isNamed: false })));
  const plain = await convert(encode(bvhText()));

  it('bends and slopes its limbs as three.js plays it', () => {
    const up = options.isZUp ? new Vector3(0, 0, 1) : undefined;
    expect(worstError(motion, threeBvh(bvhText(options)), MIXAMO, up)).toBeLessThan(3);
  });

  it('moves the avatar as the same motion from a T-pose does, toes and all', () => {
    for (const seconds of [0.25, 0.8, 1.9])
      for (const bone of ['head', 'leftHand', 'rightHand', 'leftFoot', 'rightToes'])
        expect(
          avatarAt(motion.bytes, seconds)(bone).distanceTo(avatarAt(plain.bytes, seconds)(bone)),
          bone,
        ).toBeLessThan(0.02);
  });

  it('stands on the floor, and walks forward by a leg’s length', () => {
    expect(avatarAt(motion.bytes, 0.25)('rightFoot').y).toBeCloseTo(body.positionOf('rightFoot')[1], 2);
    const leg = body.positionOf('leftUpperLeg')[1] - body.positionOf('leftFoot')[1];
    expect(avatarAt(motion.bytes, 2)('hips').z / leg).toBeCloseTo(1, 1);
  });
});

it('CRLF, tabs, a BOM and a wrong frame count change nothing', async () => {
  const odd = `\uFEFF${bvhText().replace('Frames: 61', 'Frames: 900').replaceAll(' ', '\t').replaceAll('\n', '\r\n')}`;
  expect((await convert(encode(odd))).bytes).toEqual((await convert(encode(bvhText()))).bytes);
});

it('a first frame in the T-pose is held over', async () => {
  const text = bvhText({ rest: 'T' }).replace(/(?<=Frame Time.*\n(\S+ ){3}).*/, (angles) =>
    angles.replace(/\S+/g, '0'),
  );
  const at = avatarAt((await convert(encode(text))).bytes, 0);
  expect(at('leftHand').y).toBeLessThan(at('leftUpperArm').y - 0.2);
});

it('thighs that hang from the back, as in a Biped, leave the hips on the pelvis', async () => {
  const { skeleton, ...capture } = await readCapture(encode(bvhText()));
  const names = { Hips: 'Bip01 Spine', Spine: 'Bip01 Spine1', Spine1: 'Bip01 Spine2' };
  const above = skeleton.nodes.length;
  const nodes = skeleton.nodes.map((node) => ({
    ...node,
    name: names[node.name] ?? node.name,
    parent: node.parent < 0 ? above : node.parent,
  }));
  const pelvis = { ...nodes[0], name: 'Bip01 Pelvis', parent: -1, children: [0] };
  const clips = capture.clips.map((clip) => ({ ...clip, poseAt: (seconds) => [...clip.poseAt(seconds), pelvis] }));
  const { bones } = convertCapture({
    ...capture,
    clips,
    skeleton: { ...skeleton, nodes: [...nodes, pelvis], order: [above, ...skeleton.order] },
  });
  expect([bones.hips, bones.spine]).toEqual([above, 0]);
});

/** The march, with its skeleton or its poses changed. */
async function changed({ node = (each) => each, pose = (locals) => locals }) {
  const { skeleton, clips } = await readCapture(encode(bvhText()));
  const nodes = skeleton.nodes.map(node);
  const poseAt = (seconds) =>
    pose(
      clips[0].poseAt(seconds).map((local, i) => (i > 0 ? { ...local, translation: nodes[i].translation } : local)),
      seconds,
    );
  return convertCapture({ skeleton: { ...skeleton, nodes }, clips: [{ ...clips[0], poseAt }] });
}
const withHips =
  (change) =>
  ([hips, ...others], seconds) => [{ ...hips, ...change(hips, seconds) }, ...others];

it('feet that dip under the floor for a quarter of the time do not lift the rest', async () => {
  const dip = ({ translation: [x, y, z] }, seconds) => ({ translation: [x, seconds > 1.5 ? y - 13 : y, z] });
  const { bytes } = await changed({ pose: withHips(dip) });
  expect(avatarAt(bytes, 0.25)('rightFoot').y).toBeCloseTo(body.positionOf('rightFoot')[1], 2);
});

it('a clip that opens with its back turned keeps its front', async () => {
  const { bytes } = await changed({
    pose: withHips((_, seconds) => (seconds < 0.5 ? { rotation: [0, 1, 0, 0] } : {})),
  });
  expect(
    [0.2, 1.5].map((seconds) =>
      Math.sign(avatarAt(bytes, seconds)('leftUpperLeg').sub(avatarAt(bytes, seconds)('hips')).x),
    ),
  ).toEqual([-1, 1]);
});

it('a handstand keeps its front', async () => {
  const { bytes } = await changed({ pose: withHips(() => ({ rotation: [0, 0, 1, 0] })) });
  const at = avatarAt(bytes, 0.25);
  expect(at('leftLowerLeg').z).toBeGreaterThan(at('leftUpperLeg').z + 0.1);
});

it('feet that dangle from a stool stay off the rest pose’s floor', async () => {
  const { nodes } = (await readCapture(encode(bvhText()))).skeleton;
  const bend = (name) => (/UpLeg/.test(name) ? -1 : /Leg/.test(name) ? 1 : 0) * Math.SQRT1_2;
  const { bytes } = await changed({
    node: (each) => (each.name === 'Hips' ? { ...each, translation: [0, 95, 0] } : each),
    pose: (locals) =>
      locals.map((local, i) =>
        i === 0
          ? { ...local, translation: [0, 80, 0] }
          : bend(nodes[i].name)
            ? { ...local, rotation: [bend(nodes[i].name), 0, 0, Math.SQRT1_2] }
            : local,
      ),
  });
  // The hips are 15 units lower, on legs of 82.
  const leg = body.positionOf('leftUpperLeg')[1] - body.positionOf('leftFoot')[1];
  expect(avatarAt(bytes, 1)('hips').y).toBeCloseTo(body.positionOf('hips')[1] - (leg * 15) / 82, 1);
});

it('named arms are found on uneven shoulders', async () => {
  const { nodes, bones } = await changed({
    node: (each) => (each.name === 'LeftArm' ? { ...each, translation: [26, 3, 0] } : each),
  });
  expect(['leftUpperArm', 'rightUpperArm', 'leftHand'].map((bone) => nodes[bones[bone]])).toEqual([
    'LeftArm',
    'RightArm',
    'LeftHand',
  ]);
});

it('of several clips, the first that moves the body is taken', async () => {
  const { clips, skeleton } = await readCapture(encode(bvhText()));
  expect(convertCapture({ skeleton, clips: [{ ...clips[0], poseAt: () => clips[0].poseAt(0) }, clips[0]] }).clip).toBe(
    1,
  );
});

it('a corrected bone is followed', async () => {
  const { nodes, bones } = await convert(encode(bvhText()), { corrections: { head: 3, neck: -1 } });
  expect([nodes[bones.head], bones.neck]).toEqual(['Neck', undefined]);
});

it('the Khronos validator and three-vrm-animation accept the result', async () => {
  const { bytes } = await convert(encode(bvhText()));
  expect(await validatorErrors(bytes)).toEqual([]);
  const gltf = await new GLTFLoader()
    .register((parser) => new VRMAnimationLoaderPlugin(parser))
    .parseAsync(bytes.buffer, '');
  const [animation] = gltf.userData.vrmAnimations;
  expect(animation.duration).toBeCloseTo(2);
  expect(animation.humanoidTracks.rotation.has('leftLowerArm')).toBe(true);
});

describe('a VMD', () => {
  const crouch = [
    { bone: 'センター', frame: 0 },
    { bone: 'センター', frame: 30, shift: [0, -3, 0], curve: [127, 0, 127, 0] },
    { bone: '左足ＩＫ', frame: 30 },
    { bone: '左足ＩＫ', frame: 60, shift: [0, 2, -2] },
  ];

  it('bends the knees forward to keep the feet on their targets', async () => {
    const { bytes } = await convert(vmdFile(crouch));
    const [start, low, lifted] = [0, 1, 2].map((seconds) => avatarAt(bytes, seconds));
    expect(low('rightFoot').distanceTo(start('rightFoot'))).toBeLessThan(0.02);
    expect(low('rightLowerLeg').z).toBeGreaterThan(0.2);
    // Forward is −Z in MMD.
    const step = lifted('leftFoot').sub(low('leftFoot'));
    expect([step.y, step.z]).toEqual([expect.closeTo(0.16, 1), expect.closeTo(0.16, 1)]);
  });

  it('eases along its Bézier curves', async () => {
    const { bytes } = await convert(vmdFile(crouch));
    const [top, middle, bottom] = [0, 0.5, 1].map((seconds) => avatarAt(bytes, seconds)('hips').y);
    // With both handles at (1, 0), x = 1 − (1 − t)³ and y = t³.
    expect((top - middle) / (top - bottom)).toBeCloseTo((1 - Math.cbrt(0.5)) ** 3, 4);
  });
});

const binaryFbx = (version) =>
  Buffer.concat([encode('Kaydara FBX Binary  \0\x1a\0'), new Uint8Array(new Uint32Array([version, 5000]).buffer)]);
const CAMERA_FBX = `; FBX 7.4.0 project file
FBXHeaderExtension:  {\n\tFBXVersion: 7400\n}
Objects:  {
\tNodeAttribute: 1, "NodeAttribute::", "Camera" {\n\t}
\tModel: 2, "Model::Camera", "Camera" {\n\t}
\tVideo: 3, "Video::skin", "Clip" {\n\t\tRelativeFilename: "skin.png"\n\t}
\tTexture: 4, "Texture::skin", "" {\n\t\tFileName: "skin.png"\n\t}
}
Connections:  {\n\tC: "OO",2,0\n\tC: "OO",1,2\n\tC: "OO",3,4\n}\n`;

it.each([
  ['a camera’s VMD', vmdFile([], { cameras: 2 }), 'motionCamera'],
  ['a cut-off VMD', vmdFile([{ bone: '頭', frame: 0 }]).subarray(0, 100), 'motionCutOff'],
  ['a VMD of two hours', vmdFile([{ bone: '頭', frame: 216_000 }]), 'motionLength'],
  ['a cut-off BVH', encode(bvhText().slice(0, -200)), 'motionCutOff'],
  ['a BVH cut off in its skeleton', encode(bvhText().slice(0, 500)), 'motionCutOff'],
  [
    'a BVH of a stick',
    encode('HIERARCHY ROOT a { OFFSET 0 0 0 CHANNELS 1 Xrotation } MOTION Frames: 1 Frame Time: 1\n0'),
    'motionNoHumanoid',
  ],
  ['FBX 6', binaryFbx(6100), 'motionOldFbx'],
  ['a cut-off FBX', binaryFbx(7400), 'motionCutOff'],
  ['an FBX with a camera, a texture and no animation', encode(CAMERA_FBX), 'fbx'],
  ['a glTF with no animation', packGlb({ asset: { version: '2.0' } }, []), 'motionNone'],
])('%s is refused by cause', (_, bytes, code) => expect(convert(bytes)).rejects.toMatchObject({ code }));

it('a damaged BVH or VMD is refused, or gives a motion that plays', async () => {
  const random = new Random(18);
  const seeds = [
    encode(bvhText()),
    vmdFile(['センター', '左足ＩＫ', '頭'].flatMap((bone) => [0, 9].map((frame) => ({ bone, frame })))),
  ];
  const outcomes = new Set();
  for (let i = 0; i < 200; i++) {
    const seed = seeds[i % 2];
    const bytes = seed.slice(0, random.chance(0.2) ? Math.floor(random.between(0, seed.length)) : undefined);
    for (let k = 0; k < 3; k++)
      bytes[Math.floor(random.next() ** 3 * bytes.length)] = [0, 32, 45, 57, 101, 123, 125, 255][
        Math.floor(random.between(0, 8))
      ];
    try {
      const capture = await readCapture(bytes);
      // A changed frame number can make a clip of most of an hour, which is only slow.
      if (capture.clips[0].duration > 20) continue;
      outcomes.add(avatarAt(convertCapture(capture).bytes, 0.1)('leftHand').toArray().every(Number.isFinite));
    } catch (error) {
      outcomes.add(error instanceof VrmError ? 'refused' : `${i}: ${error.stack}`);
    }
  }
  expect(outcomes).toEqual(new Set([true, 'refused']));
});

describe.skipIf(!hasCorpus)('real files', () => {
  const mark = (side) => side[0].toUpperCase();
  const bytesOf = (name) => new Uint8Array(readFileSync(corpusFiles(name)[0].path));

  it.each([
    ['cmu-mesh2motion.bvh', MIXAMO],
    ['rokoko-dance.bvh', MIXAMO],
    ['fair-jumping.bvh', MIXAMO, new Vector3(0, 0, 1)],
    ['bandai-bow.bvh', (side) => LIMBS.flat().map((part) => `${part}_${mark(side)}`)],
    [
      'cmu-rancidmilk.fbx',
      (side) => ['Thigh', 'Shin', 'Foot', 'Shldr', 'ForeArm', 'Hand'].map((part) => side[0] + part),
    ],
    [
      'quaternius-ual.glb',
      (side) => ['thigh', 'shin', 'foot', 'upper_arm', 'forearm', 'hand'].map((part) => `DEF-${part}${mark(side)}`),
    ],
  ])('%s is within 3° of three.js, in every clip', async (name, names, up?) => {
    const bytes = bytesOf(name);
    const loaded = name.endsWith('glb')
      ? await new GLTFLoader().parseAsync(bytes.buffer, '')
      : name.endsWith('fbx') && new FBXLoader().parse(bytes.buffer, '');
    const sources = loaded
      ? loaded.animations.map((clip) => ({ scene: loaded.scene ?? loaded, clip }))
      : [threeBvh(new TextDecoder().decode(bytes))];
    const capture = await readCapture(bytes);
    const errors = sources.map((source, clip) => worstError(convertCapture(capture, { clip }), source, names, up));
    expect(Math.max(...errors)).toBeLessThan(3);
  });

  it('a dance in VMD keeps a foot on the floor', async () => {
    const { bytes, duration } = await convert(bytesOf('wavefile.vmd'));
    const heights = Array.from({ length: 100 }, (_, i) => avatarAt(bytes, (i * duration) / 100))
      .map((at) => Math.min(at('leftFoot').y, at('rightFoot').y) - body.positionOf('leftFoot')[1])
      .sort((a, b) => a - b);
    expect([heights[0] > -0.03, heights[50] < 0.03]).toEqual([true, true]);
  });
});

it.each([
  ['a note after its channels', Buffer.from(bvhText().replace('Yrotation', 'Yrotation メモ')), '"メモ"'],
  ['a word for a number', Buffer.from(bvhText().replace(/OFFSET \S+/, 'OFFSET n/a')), '"n/a"'],
  ['UTF-16 text and no byte-order mark', Buffer.from(bvhText(), 'utf16le'), 'byte-order mark'],
])('the refusal of a BVH with %s names the cause', (_, bytes, cause) =>
  expect(readCapture(bytes)).rejects.toThrow(cause),
);

const MISREAD = resolve(process.env.SWAY_CORPUS ?? '', '../misread');

describe.skipIf(!hasCorpus || !existsSync(MISREAD))('files that other readers get wrong', () => {
  const bytesOf = (name) => new Uint8Array(readFileSync(resolve(MISREAD, name)));
  const spanAt = async (name, seconds, from, to) => {
    const at = avatarAt((await convert(bytesOf(name))).bytes, seconds);
    return at(to).sub(at(from));
  };
  const slopeOf = ({ x, y, z }) => (180 / Math.PI) * Math.atan2(y, Math.hypot(x, z));

  it.each([
    ['stepped-keys.fbx', 0.75, 'leftUpperArm', 'leftHand', 0],
    ['two-layers.fbx', 1, 'leftUpperArm', 'leftHand', -30],
    ['uncounted-camera.vmd', 1, 'leftUpperArm', 'leftHand', 30 - 35],
    ['all-fours.bvh', 0.5, 'hips', 'neck', 0],
    ['lying-rest.vrma', 0.5, 'hips', 'neck', 90],
  ])('in %s at %f s, %s to %s slopes by %i°', async (name, seconds, from, to, degrees) =>
    expect(slopeOf(await spanAt(name, seconds, from, to))).toBeCloseTo(degrees, -1),
  );

  it('hips with few keys travel evenly', async () => {
    const { bytes } = await convert(bytesOf('sparse-keys.fbx'));
    const places = [0, 0.5, 1, 1.5].map((seconds) => avatarAt(bytes, seconds)('hips').setY(0));
    const steps = places.slice(1).map((place, i) => place.distanceTo(places[i]));
    expect(steps).toEqual(steps.map(() => expect.closeTo((0.5 * body.size) / 0.97, 1)));
  });

  it('two takes on one timeline have their own lengths', async () =>
    expect((await readCapture(bytesOf('two-takes.fbx'))).clips.map(({ duration }) => duration)).toEqual([2, 1]));

  it('a head turns though an object has its name', async () => {
    const { bytes, duration } = await convert(bytesOf('same-name.fbx'));
    const turns = Array.from(
      { length: 41 },
      (_, i) => (360 / Math.PI) * Math.asin(poseAt(bytes, (i * duration) / 40, 'head')[1]),
    );
    expect([Math.min(...turns), Math.max(...turns)]).toEqual([expect.closeTo(-40, -0.5), expect.closeTo(40, -0.5)]);
  });

  it('an FBX that was saved in a pose plays as one that was saved at rest', async () => {
    const text = readFileSync(resolve(MISREAD, 'stepped-keys.fbx'), 'utf8');
    const posed = text.replace(/("Model::Head".*?Properties70: +\{)/s, '$1\nP: "Lcl Rotation", "", "", "A",0,50,0');
    const { bytes } = await convert(encode(posed));
    const [, y, , w] = poseAt(bytes, 0, 'head');
    expect((360 * Math.atan2(y, w)) / Math.PI).toBeCloseTo(50, 0);
  });

  it('the knees do not turn with 腰', async () => {
    const { bytes, duration } = await convert(bytesOf('waist.vmd'));
    const at = avatarAt(bytes, duration);
    const knee = at('leftLowerLeg').multiplyScalar(2).sub(at('leftUpperLeg')).sub(at('leftFoot'));
    expect(Math.abs(Math.atan2(knee.x, knee.z))).toBeLessThan(0.1);
  });

  it('a .vrma that rests lying down is not played as it is', () =>
    expect(
      [bytesOf('lying-rest.vrma'), ...corpusFiles('.vrma').map(({ path }) => readFileSync(path))].map((bytes) =>
        isPlainVrma(jsonOf(bytes)),
      ),
    ).toEqual([false, true, true, true]));
});
