import { expect, it } from 'vitest';
import { PoseTrack } from '../../src/mocap/live/pose-track.ts';
import { readPacket } from '../../src/mocap/live/vmc.ts';
import { poseFromVmc } from '../../src/mocap/live/vmc-pose.ts';
import { bodyOf } from '../../src/sim/body.ts';
import { restPose, rotationOf, worldsOf } from '../../src/sim/pose.ts';
import { add, axisAngle, normalizeQuat, positionOf, transformPoint } from '../../src/util/math.ts';
import { Random } from '../../src/util/random.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { packGlb, sampleBytes, unpackGlb } from '../support/files.ts';
import { boneMessage, bundleOf, packetOf } from '../support/mocap.ts';

const STILL = [0, 0, 0, 1];

it('reads nested bundles, and ignores other addresses, other bones and numbers that are none', () => {
  const transforms = {};
  const packet = bundleOf(
    bundleOf(boneMessage('Head', STILL), bundleOf(boneMessage('LeftThumbIntermediate', STILL))),
    { address: '/VMC/Ext/OK', args: [1] },
    boneMessage('__proto__', STILL),
    boneMessage('Neck', [Number.NaN, 0, 0, 1]),
  );
  expect(readPacket(packetOf(packet), transforms)).toBe(true);
  expect(Object.keys(transforms)).toEqual(['head', 'leftThumbProximal']);
});

it('a damaged packet leaves only whole, finite transforms', () => {
  const [random, transforms] = [new Random(18), {}];
  for (let i = 0; i < 2000; i++) {
    const bytes = packetOf(bundleOf(bundleOf(boneMessage('Head', STILL)))).slice();
    bytes[Math.floor(random.between(0, bytes.length))] = random.between(0, 256);
    readPacket(bytes.subarray(0, random.chance(0.2) ? i % bytes.length : undefined), transforms);
    for (const numbers of Object.values(transforms)) expect(numbers.filter(Number.isFinite)).toHaveLength(7);
  }
});

it.each(['1.0', '0.x'])('in %s, a raw bone becomes the node’s own rotation, however it rests', (version) => {
  const { json, chunks } = unpackGlb(sampleBytes(version));
  const { humanBones } = openDocument(sampleBytes(version)).rig.skeleton;
  for (const bone of ['neck', 'head']) json.nodes[humanBones.get(bone)].rotation = normalizeQuat([0.3, 0.5, -0.2, 1]);
  const { rig } = openDocument(packGlb(json, chunks));
  const [x, y, z, w] = normalizeQuat([0.1, 0.2, 0.3, 1]);
  const pose = restPose(rig.skeleton);
  bodyOf(rig).apply(poseFromVmc({ head: [0, 0, 0, x, y, z, w] }, bodyOf(rig), true), pose, 'asStored');
  // As UniVRM's exporters turn Unity's space into the file's.
  const wanted = version === '1.0' ? [x, -y, -z, w] : [-x, -y, z, w];
  expect(rotationOf(pose, humanBones.get('head'))).toEqual(wanted.map((value) => expect.closeTo(value, 5)));
});

it('poses that come unevenly are read evenly', () => {
  const track = new PoseTrack();
  for (const seconds of [0, 0.01, 0.3, 0.31, 1])
    track.add(seconds, { hips: [0, 1, 0], bones: { head: axisAngle([0, 1, 0], seconds) } });
  expect(track.at(0.6).bones.head[1]).toBeCloseTo(Math.sin(0.3), 5);
});

it.each(['1.0', '0.x'])(
  'in %s, hips that are sent under a shifted and scaled armature stand where they rest',
  (version) => {
    const { json, chunks } = unpackGlb(sampleBytes(version));
    const { humanBones, nodes } = openDocument(sampleBytes(version)).rig.skeleton;
    Object.assign(json.nodes[nodes[humanBones.get('hips')].parent], {
      translation: [0.2, 0.3, 0],
      scale: [0.5, 0.5, 0.5],
    });
    const { rig } = openDocument(packGlb(json, chunks));
    const inUnity = ([x, y, z]) => [...(version === '1.0' ? [-x, y, z] : [x, y, -z]), ...STILL];
    const sent = Object.fromEntries([...humanBones].map(([bone, node]) => [bone, inUnity(nodes[node].translation)]));
    const [body, pose] = [bodyOf(rig), restPose(rig.skeleton)];
    body.applyMocap(poseFromVmc({ ...sent, root: [0, 0, 1, ...STILL] }, body, true), pose);
    const hips = transformPoint(body.toBody, positionOf(worldsOf(rig.skeleton, pose)[humanBones.get('hips')]));
    expect(hips).toEqual(add(body.positionOf('hips'), [0, 0, 1]).map((value) => expect.closeTo(value, 5)));
  },
);
