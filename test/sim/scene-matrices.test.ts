// A bound scene's world matrices against those that three.js's own method gives.

import { Bone, Object3D, PerspectiveCamera } from 'three';
import { expect, test } from 'vitest';
import { bindSprings, openVrm } from '../../src/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import { awkwardRig, vroidRig } from '../support/rigs.ts';
import { bodyMotion, loadScene } from '../support/three-vrm.ts';
import { tubeAvatar } from '../support/tubes.ts';
import { expectNear } from './small-rigs.ts';

async function bound(bytes) {
  // three-vrm's plugin adds colliders of its own class, and a Proxy on each center.
  const loaded = await loadScene(bytes, { threeVrm: true });
  const { rig } = openVrm(bytes);
  const springs = bindSprings(rig, loaded.nodes);
  const move = bodyMotion(bytes, loaded);
  for (let frame = 0; frame < 5; frame++) {
    move(frame);
    springs.update(1 / 60);
  }
  const joints = rig.chains.flatMap((chain) => chain.joints.map(({ node }) => loaded.nodes[node]));
  return { ...loaded, springs, move, joints };
}

function expectRightMatrices(scene) {
  const worlds = () => {
    const all = [];
    scene.traverse(({ matrixWorld }) => all.push(...matrixWorld.elements));
    return all;
  };
  scene.updateMatrixWorld();
  const ours = worlds();
  // This method goes its own way through the scene.
  scene.updateWorldMatrix(false, true, true);
  expectNear(ours, worlds(), 12);
}

const HAIR = vroidRig('1.0', 12, { center: true });

test.each(['1.0', '0.x'])('awkward %s rigs get the matrices that three.js gives', async (version) => {
  for (const seed of [0, 1, 2, 3]) expectRightMatrices((await bound(awkwardRig(version, seed))).scene);
});

test('the hair follows a body that moves after the update, or without one', async () => {
  const { scene, move } = await bound(HAIR);
  for (const frame of [20, 40]) {
    move(frame);
    expectRightMatrices(scene);
  }
});

test('what is attached, moved elsewhere or removed after binding is updated as usual', async () => {
  const { scene, joints, move } = await bound(HAIR);
  const camera = new PerspectiveCamera();
  joints[0].add(camera, new Bone().translateX(1).add(new Object3D()));
  scene.attach(joints[2]);
  const gone = joints.at(-1).removeFromParent();
  const left = gone.matrixWorld.clone();
  move(30);
  scene.updateMatrixWorld();
  expectNear(camera.matrixWorldInverse.elements, joints[0].matrixWorld.clone().invert().elements, 9);
  expect(gone.matrixWorld).toEqual(left);
  expectRightMatrices(scene);
});

test('a joint that the caller takes back obeys the caller', async () => {
  const { scene, joints } = await bound(HAIR);
  joints[0].matrixAutoUpdate = true;
  joints[0].position.x += 1;
  joints[1].matrixWorldAutoUpdate = false;
  joints[1].matrixWorld.makeTranslation(7, 0, 0);
  expectRightMatrices(scene);
  expect(joints[1].matrixWorld.elements[12]).toBe(7);
});

test('the primitives of a mesh get the matrices that three.js gives, also after one is moved, put back or detached', async () => {
  const { json, chunks } = unpackGlb(tubeAvatar('1.0', []).bytes);
  json.meshes[0].primitives = Array(4).fill(json.meshes[0].primitives[0]);
  const bytes = packGlb(json, chunks);
  const [ours, theirs] = [await bound(bytes), await loadScene(bytes)];
  const steps = [
    () => {},
    (mesh) => mesh.translateX(1),
    (mesh) => mesh.translateX(-1),
    (mesh) => Object.assign(mesh, { bindMode: 'detached' }),
  ];
  for (const [frame, step] of steps.entries()) {
    const [got, wanted] = [ours, theirs].map(({ scene }) => {
      const meshes = scene.getObjectsByProperty('isSkinnedMesh', true);
      step(meshes[2]);
      for (const turn of [1, 2]) {
        scene.position.set(frame, turn, 0);
        scene.rotation.y = turn;
        scene.updateMatrixWorld();
      }
      return meshes.flatMap((mesh) =>
        [mesh.matrix, mesh.matrixWorld, mesh.bindMatrixInverse].flatMap((each) => each.elements),
      );
    });
    expectNear(got, wanted, 12);
  }
});

test('dispose gives three.js its method back, and the caller’s own method is never replaced', async () => {
  const { nodes, springs } = await bound(HAIR);
  const takenOver = () => nodes.filter((node) => Object.hasOwn(node, 'updateMatrixWorld'));
  const [top] = takenOver();
  springs.dispose();
  expect(takenOver()).toEqual([]);
  const own = () => {};
  top.updateMatrixWorld = own;
  bindSprings(openVrm(HAIR).rig, nodes).dispose();
  expect(top.updateMatrixWorld).toBe(own);
});
