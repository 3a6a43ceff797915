// Runs in the browser: an avatar as three-vrm draws it.
import { VRMLoaderPlugin, VRMUtils } from '@pixiv/three-vrm';
import { Box3, DirectionalLight, OrthographicCamera, Scene, Vector3, WebGLRenderer } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

const SIDE = 96;
const renderer = new WebGLRenderer();
renderer.setSize(SIDE, SIDE);
renderer.setClearColor('#808080');

/** The pixels of all of it at rest, and of its head under each expression, by name. */
export async function portraits(base64) {
  const { buffer } = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const { vrm } = (await new GLTFLoader().register((parser) => new VRMLoaderPlugin(parser)).parseAsync(buffer, ''))
    .userData;
  VRMUtils.rotateVRM0(vrm);
  const scene = new Scene().add(new DirectionalLight(0xffffff, Math.PI).translateZ(2), vrm.scene);
  scene.updateMatrixWorld(true);
  const [box, head] = [
    new Box3().setFromObject(scene, true),
    vrm.humanoid.getRawBoneNode('head').getWorldPosition(new Vector3()),
  ];
  function draw(bottom) {
    const half = (box.max.y - bottom) / 2;
    renderer.render(scene, new OrthographicCamera(-half, half, box.max.y, bottom, -10, 10));
    const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d');
    context.drawImage(renderer.domElement, 0, 0);
    return [...context.getImageData(0, 0, SIDE, SIDE).data];
  }
  const pictures = { rest: draw(box.min.y) };
  for (const { expressionName } of vrm.expressionManager?.expressions ?? []) {
    vrm.expressionManager.resetValues();
    vrm.expressionManager.setValue(expressionName, 1);
    vrm.expressionManager.update();
    pictures[expressionName.toLowerCase()] = draw(head.y - 0.2 * (box.max.y - head.y));
  }
  VRMUtils.deepDispose(scene);
  return pictures;
}
