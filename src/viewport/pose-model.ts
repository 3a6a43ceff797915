// The simulation already has every world matrix, so they are copied onto the model, and three.js works out none.
import { SkinnedMesh, Sphere, Vector3 } from 'three';
import type { Display } from '../sim/display.ts';
import type { Vec3 } from '../util/math.ts';
import type { Model } from './model.ts';

/** Metres. It holds a mesh in any pose, so a skinned mesh is never bounded vertex by vertex. */
const BOUNDLESS = 1e9;

/** Call it once, on a model in its rest pose. From then on only `poseModel` moves anything in it. */
export function freezeMatrices({ scene, nodes, meshes }: Model): void {
  scene.updateMatrixWorld(true);
  scene.updateMatrixWorld = () => {};
  scene.traverse((object) => {
    object.matrixWorldAutoUpdate = false;
  });
  for (const { mesh, node } of meshes) {
    if (mesh instanceof SkinnedMesh) {
      // Its own matrix cancels out of the skinning, so it can stay at rest. Sorting by depth goes by the sphere's center.
      mesh.boundingSphere = new Sphere(mesh.geometry.boundingSphere?.center ?? new Vector3(), BOUNDLESS);
    } else if (nodes[node]) mesh.matrixWorld = nodes[node].matrixWorld;
  }
}

export function poseModel({ nodes }: Model, display: Display, shift: Vec3 = [0, 0, 0]): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (!(node instanceof SkinnedMesh)) display.copyMatrix(index, node.matrixWorld.elements, shift);
  }
}
