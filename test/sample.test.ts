import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { type VRM, VRMLoaderPlugin } from '@pixiv/three-vrm';
import { Texture, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, it } from 'vitest';
import { buildSample } from '../scripts/sample/index.ts';
import { sampleBytes } from './support/files.ts';

interface Validator {
  validateBytes(bytes: Uint8Array): Promise<{
    issues: { messages: { severity: number }[] };
    info: { totalTriangleCount: number; materialCount: number };
  }>;
}

const validator: Validator = createRequire(import.meta.url)('gltf-validator');

const digest = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

/** Loads with blank textures, since Node decodes no images. */
async function load(bytes: Uint8Array): Promise<VRM> {
  const gltf = await new GLTFLoader()
    .register(() => ({ name: 'blank-textures', loadTexture: async () => new Texture() }))
    .register((parser) => new VRMLoaderPlugin(parser))
    .parseAsync(bytes.slice().buffer, '');
  gltf.scene.updateMatrixWorld(true);
  return gltf.userData.vrm;
}

const jointsOf = (vrm: VRM) => [...(vrm.springBoneManager?.joints ?? [])];

describe.each([
  { version: '1.0', metaVersion: '1', facing: 1 },
  { version: '0.x', metaVersion: '0', facing: -1 },
] as const)('the VRM $version sample', { timeout: 30_000 }, ({ version, metaVersion, facing }) => {
  const bytes = sampleBytes(version);

  it('is the same on every build', () => {
    expect(digest(buildSample(version))).toBe(digest(bytes));
  });

  it('passes the Khronos validator with no errors, and stays light', async () => {
    const { issues, info } = await validator.validateBytes(bytes);
    expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
    expect(info.totalTriangleCount).toBeLessThan(30_000);
    expect(info.materialCount).toBeLessThanOrEqual(8);
    expect(bytes.length).toBeLessThan(2_000_000);
  });

  it('loads in three-vrm, facing the way that its version says', async () => {
    const vrm = await load(bytes);
    expect(vrm.meta.metaVersion).toBe(metaVersion);
    expect(Math.sign(vrm.humanoid.getRawBoneNode('leftToes')?.position.z ?? 0)).toBe(facing);
    expect(Math.sign(vrm.humanoid.getRawBoneNode('leftHand')?.position.x ?? 0)).toBe(facing);
  });

  it('has over 100 swinging joints, each with colliders and the root as its center', async () => {
    const joints = jointsOf(await load(bytes));
    expect(joints.length).toBeGreaterThan(100);
    expect(joints.filter((joint) => joint.center?.name !== 'Root' || joint.colliderGroups.length === 0)).toEqual([]);
  });

  it('comes to rest within three seconds of a turn of the hips', async () => {
    const vrm = await load(bytes);
    const tailsAfter = (steps: number) => {
      for (let step = 0; step < steps; step++) vrm.springBoneManager?.update(1 / 60);
      return jointsOf(vrm).map((joint) => joint.bone.localToWorld(joint.initialLocalChildPosition.clone()));
    };
    vrm.humanoid.getRawBoneNode('hips')?.rotateY(0.3);
    vrm.scene.updateMatrixWorld(true);
    const [before, after] = [tailsAfter(180), tailsAfter(7)];
    expect(Math.max(...before.map((tail, index) => tail.distanceTo(after[index] ?? tail)))).toBeLessThan(0.001);
  });

  it('mirrors every joint from left to right', async () => {
    const places = jointsOf(await load(bytes)).map(({ bone }) => bone.getWorldPosition(new Vector3()));
    const unmatched = places.filter(({ x, y, z }) => !places.some((to) => to.distanceTo({ x: -x, y, z }) < 1e-9));
    expect(unmatched).toEqual([]);
  });

  it.each([0, 70])('starts no tail inside a collider with the arms lowered %i degrees', async (degrees) => {
    const vrm = await load(bytes);
    const angle = (facing * degrees * Math.PI) / 180;
    vrm.humanoid.getRawBoneNode('leftUpperArm')?.rotateZ(-angle);
    vrm.humanoid.getRawBoneNode('rightUpperArm')?.rotateZ(angle);
    vrm.scene.updateMatrixWorld(true);
    for (const collider of vrm.springBoneManager?.colliders ?? []) collider.updateWorldMatrix(true, false);

    const inside = jointsOf(vrm).flatMap(({ bone, initialLocalChildPosition, colliderGroups, settings }) => {
      const tail = bone.localToWorld(initialLocalChildPosition.clone());
      return colliderGroups
        .flatMap((group) => group.colliders)
        .filter((one) => one.shape.calculateCollision(one.colliderMatrix, tail, settings.hitRadius, new Vector3()) < 0)
        .map((collider) => `${bone.name} in ${collider.parent?.name}`);
    });
    expect(inside).toEqual([]);
  });
});
