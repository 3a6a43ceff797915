import { Vector3 } from 'three';
import { loadScene } from './three-vrm.ts';

/** Each vertex as three.js skins it at rest, with the names and weights of its bones. */
export async function verticesOf(bytes) {
  const { nodes } = await loadScene(new Uint8Array(bytes));
  const meshes = new Set();
  for (const node of nodes) node.traverse((each) => each.isSkinnedMesh && meshes.add(each));
  return [...meshes].flatMap((mesh) => {
    const { position, skinIndex, skinWeight } = mesh.geometry.attributes;
    return Array.from({ length: position.count }, (_, i) => ({
      place: mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())),
      weights: [0, 1, 2, 3]
        .map((k) => [mesh.skeleton.bones[skinIndex.getComponent(i, k)].name, skinWeight.getComponent(i, k)])
        .filter(([, weight]) => weight > 0),
    }));
  });
}
