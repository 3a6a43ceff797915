// The peer of the page: the least that opens an avatar with three-vrm, moves it, and plays its springs.
import { type VRM, VRMLoaderPlugin, VRMUtils } from '@pixiv/three-vrm';
import { DirectionalLight, PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

/** Pixels, as Sway's viewport has in a window of 1280×720. */
const [WIDTH, HEIGHT] = [630, 580];
const MOVED = ['hips', 'spine', 'head', 'leftUpperLeg', 'rightUpperLeg', 'leftUpperArm', 'rightUpperArm'] as const;

const renderer = new WebGLRenderer({ antialias: true });
renderer.setSize(WIDTH, HEIGHT);
document.body.append(renderer.domElement);
const scene = new Scene().add(new DirectionalLight(0xffffff, Math.PI));
const camera = new PerspectiveCamera(26, WIDTH / HEIGHT).translateY(0.85).translateZ(4);
let vrm: VRM | undefined;

document.querySelector('input')?.addEventListener('change', async ({ target }) => {
  const [file] = (target as HTMLInputElement).files ?? [];
  const loader = new GLTFLoader().register((parser) => new VRMLoaderPlugin(parser));
  const loaded: VRM = (await loader.parseAsync(await file.arrayBuffer(), '')).userData.vrm;
  VRMUtils.rotateVRM0(loaded);
  loaded.scene.traverse((object) => {
    object.frustumCulled = false;
  });
  scene.add(loaded.scene);
  vrm = loaded;
});

let last = 0;
renderer.setAnimationLoop((now) => {
  for (const [i, name] of MOVED.entries())
    vrm?.humanoid.getNormalizedBoneNode(name)?.rotation.set(0.3 * Math.sin(now / 150 + i), 0, 0);
  vrm?.update(Math.min((now - last) / 1000, 0.1));
  last = now;
  renderer.render(scene, camera);
});
