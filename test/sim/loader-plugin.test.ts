// The same page, once with three-vrm's springs and once with Sway's plugin in their place.
import { VRMLoaderPlugin, VRMUtils } from '@pixiv/three-vrm';
import { Scene, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test } from 'vitest';
import { SwayLoaderPlugin } from '../../src/index.ts';
import { FIGURES } from '../support/figures/index.ts';
import { packGlb } from '../support/files.ts';
import { longClip } from '../support/large.ts';

const [CHIBI, TURNED] = ['chibi', 'turned'].map((name) => FIGURES.find((each) => each.name === name).build());

async function load(bytes, options) {
  const loader = new GLTFLoader().register(
    (parser) => new VRMLoaderPlugin(parser, { springBonePlugin: options && new SwayLoaderPlugin(parser, options) }),
  );
  const { userData, parser } = await loader.parseAsync(new Uint8Array(bytes).buffer, '');
  const { vrm } = userData;
  // three-vrm records a 1.0 file's first tails before the scene has matrices.
  if (vrm && !options) {
    vrm.scene.updateMatrixWorld(true);
    vrm.springBoneManager.setInitState();
  }
  return { vrm, nodes: await parser.getDependencies('node'), scene: vrm && new Scene().add(vrm.scene) };
}

function play({ vrm, scene, nodes }, each = () => {}) {
  for (let frame = 0; frame < 40; frame++) {
    vrm.humanoid.getNormalizedBoneNode('spine').rotation.z = 0.4 * Math.sin(frame / 5);
    each(vrm, frame);
    vrm.update(1 / 60);
    scene.updateMatrixWorld();
  }
  return nodes.map(({ matrixWorld }) => new Vector3().setFromMatrixPosition(matrixWorld));
}

const apart = (a, b) => Math.max(...a.map((place, i) => place.distanceTo(b[i])));

function afterLoading(change) {
  return (vrm, frame) => {
    if (frame > 0) return;
    change(vrm, vrm.springBoneManager);
    vrm.scene.updateMatrixWorld(true);
    vrm.springBoneManager.reset();
  };
}

const HABITS = {
  'does nothing more': () => {},
  'prepares the avatar with VRMUtils': afterLoading((vrm) => {
    VRMUtils.rotateVRM0(vrm);
    VRMUtils.removeUnnecessaryVertices(vrm.scene);
    VRMUtils.removeUnnecessaryJoints(vrm.scene);
    VRMUtils.combineSkeletons(vrm.scene);
  }),
  'scales the avatar, its values and its radii': afterLoading((vrm, { joints, colliders }) => {
    vrm.scene.scale.setScalar(2);
    for (const { settings } of joints) Object.assign(settings, { stiffness: 2 * settings.stiffness, hitRadius: 0.03 });
    for (const { shape } of colliders) shape.radius *= 2;
  }),
  'blows on it through each joint’s gravity': ({ springBoneManager }, frame) => {
    for (const { settings } of springBoneManager.joints) {
      settings.gravityDir.set(Math.sin(frame / 9), -1, 0.5).normalize();
      settings.gravityPower = 0.3;
    }
  },
  'gives a joint a new rest pose': afterLoading((vrm, manager) => {
    const [bone] = [...manager.joints].map((joint) => joint.bone).sort((a, b) => a.id - b.id);
    bone.rotateX(0.5);
    bone.updateMatrix();
    vrm.scene.updateMatrixWorld(true);
    manager.setInitState();
  }),
};

test.each(Object.keys(HABITS))('a page that %s sees the motion of three-vrm’s springs', async (habit) => {
  for (const bytes of [CHIBI, TURNED]) {
    const [ours, theirs] = [await load(bytes, { runtime: 'three-vrm' }), await load(bytes)];
    expect(apart(play(ours, HABITS[habit]), play(theirs, HABITS[habit]))).toBeLessThan(1e-4);
    VRMUtils.deepDispose(ours.vrm.scene);
  }
});

test('in UniVRM’s motion too, a page that scales the avatar and its values as three-vrm asks gets the same swing', async () => {
  for (const bytes of [CHIBI, TURNED]) {
    const [large, plain] = [await load(bytes, {}), await load(bytes, {})];
    play(large, (vrm, frame) => {
      if (frame > 0) return;
      vrm.scene.scale.setScalar(2);
      vrm.scene.position.y = -1;
      for (const { shape } of vrm.springBoneManager.colliders) shape.radius *= 2;
      for (const { settings } of vrm.springBoneManager.joints)
        for (const key of ['stiffness', 'gravityPower', 'hitRadius']) settings[key] *= 2;
    });
    // UniVRM scales a 0.x file's first tails twice, and that must die away.
    for (const avatar of [plain, large, plain, large, plain]) play(avatar);
    const back = play(large).map((place) => place.setY(place.y + 1).divideScalar(2));
    expect(apart(back, play(plain))).toBeLessThan(1e-4);
  }
});

test('what is not offered says so', async () => {
  const manager = (await load(CHIBI, {})).vrm.springBoneManager;
  for (const use of [() => manager.colliderGroups, () => manager.joints.clear(), () => [...manager.joints][0].center])
    expect(use).toThrow('SwayLoaderPlugin does not offer');
});

test('wind is a gravity on every joint, and one that is no vector is refused', async () => {
  const [windy, heavy] = [await load(TURNED, {}), await load(TURNED, {})];
  windy.vrm.springBoneManager.wind = new Vector3(0.5, 0, 0);
  for (const { settings } of heavy.vrm.springBoneManager.joints) {
    settings.gravityDir.multiplyScalar(settings.gravityPower).x += 0.5;
    settings.gravityPower = 1;
  }
  const blown = play(windy);
  expect(apart(blown, play(heavy))).toBeLessThan(1e-6);
  expect(apart(blown, play(await load(TURNED, {})))).toBeGreaterThan(0.02);
  windy.vrm.springBoneManager.wind = [1, 0, 0];
  expect(() => windy.vrm.update(0.01)).toThrow(/wind needs/);
});

test.each([0, 10])('an avatar that is resized in frame %i needs no reset', async (when) => {
  const [plain, reset] = [await load(TURNED, { rate: 60 }), await load(TURNED, { rate: 60 })];
  play(plain, (vrm, frame) => frame === when && vrm.scene.scale.setScalar(1.2));
  play(
    reset,
    afterLoading((vrm) => vrm.scene.scale.setScalar(1.2)),
  );
  for (const avatar of [plain, reset, plain, reset]) play(avatar);
  expect(apart(play(plain), play(reset))).toBeLessThan(1e-4);
});

test('the same loader still loads a motion and a prop, and a wrong option is named at once', async () => {
  for (const bytes of [longClip(1), packGlb({ asset: { version: '2.0' }, scenes: [{}], nodes: [] })])
    expect((await load(bytes, {})).vrm).toBeUndefined();
  await expect(load(CHIBI, { rate: '60' })).rejects.toThrow(/rate.*such as 60/);
});
