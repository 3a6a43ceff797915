// Files as a three.js app sees them: through the real GLTFLoader and three-vrm's plugins, in Node.
import { VRMNodeConstraintLoaderPlugin, type VRMNodeConstraintManager } from '@pixiv/three-vrm-node-constraint';
import { VRMSpringBoneLoaderPlugin, VRMSpringBoneManager } from '@pixiv/three-vrm-springbone';
import { Euler, type Object3D, Quaternion } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { concatBytes, readContainer, writeGlb } from '../../src/vrm/container.ts';
import { openDocument } from '../../src/vrm/document.ts';

export interface Loaded {
  scene: Object3D;
  /** By glTF node index. */
  nodes: Object3D[];
  /** Empty unless three-vrm's plugins were asked for. */
  springs: VRMSpringBoneManager;
  constraints?: VRMNodeConstraintManager;
}

/** Node cannot decode pictures or fetch a .gltf's buffers. Meshes stay where they can: 0.x makes joints of them. */
function withoutTextures(bytes: Uint8Array): ArrayBuffer {
  const container = readContainer(bytes);
  const { images: _, textures: __, ...json } = JSON.parse(new TextDecoder().decode(container.json));
  json.materials = json.materials?.map(() => ({}));
  if (!container.bin) {
    json.animations = undefined;
    for (const node of json.nodes) node.mesh = node.skin = undefined;
  }
  return concatBytes(writeGlb(new TextEncoder().encode(JSON.stringify(json)), container.chunks)).buffer;
}

export async function loadScene(bytes: Uint8Array, { threeVrm = false } = {}): Promise<Loaded> {
  const loader = new GLTFLoader();
  if (threeVrm) {
    loader.register((parser) => new VRMSpringBoneLoaderPlugin(parser));
    loader.register((parser) => new VRMNodeConstraintLoaderPlugin(parser));
  }
  const { scene, parser, userData } = await loader.parseAsync(withoutTextures(bytes), '');
  const springs: VRMSpringBoneManager = userData.vrmSpringBoneManager ?? new VRMSpringBoneManager();
  // The plugin records a 1.0 file's first tails before the scene has matrices, so they are recorded again.
  scene.updateMatrixWorld(true);
  springs.setInitState();
  return {
    scene,
    nodes: await parser.getDependencies('node'),
    springs,
    constraints: userData.vrmNodeConstraintManager,
  };
}

/**
 * Brisk motion, as a function of the frame at 60 Hz. The scene travels and turns, and the humanoid bones sway; in a file
 * with none, every node that is no joint does.
 */
export function bodyMotion(bytes: Uint8Array, { scene, nodes }: Loaded): (frame: number) => void {
  const { skeleton, chains } = openDocument(bytes).rig;
  const joints = new Set(chains.flatMap((chain) => chain.joints.map((joint) => joint.node)));
  const body = [...(skeleton.humanBones.size > 0 ? skeleton.humanBones.values() : nodes.keys())];
  const moved = body
    .filter((node) => !joints.has(node))
    .map((node) => ({ node, rest: nodes[node].quaternion.clone() }));
  const [angles, turn] = [new Euler(), new Quaternion()];
  return (frame) => {
    const wave = (speed: number, size: number) => size * Math.sin((speed * frame) / 60);
    scene.position.set(wave(2.1, 0.3), wave(7, 0.04), wave(1.3, 0.4));
    scene.rotation.y = wave(1.7, 0.9);
    for (const { node, rest } of moved) {
      angles.set(wave(3 + (node % 3), 0.15), wave(2 + (node % 5), 0.2), wave(4 - (node % 4), 0.12));
      nodes[node].quaternion.multiplyQuaternions(rest, turn.setFromEuler(angles));
    }
  };
}
