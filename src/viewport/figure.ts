// Copies of the model: for the ghost, and for a document whose skin was edited.

import { Bone, BufferAttribute, BufferGeometry, Matrix4, Mesh, type Object3D, Skeleton, SkinnedMesh } from 'three';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import type { VrmDocument } from '../vrm/document.ts';
import { inverseBindOf, skinEditsOf, unpackWeights, type WeightedPrimitive } from '../vrm/skin-edits.ts';
import type { Model } from './model.ts';
import { freezeMatrices } from './pose-model.ts';

/** A copy of the model that shares its geometry and materials, without its tints. */
function copyOf(model: Model): Model {
  const scene = clone(model.scene);
  const copies = new Map<Object3D, Object3D>();
  const pairs = [[model.scene, scene]];
  for (const [own, copy] of pairs) {
    copies.set(own, copy);
    for (const [i, child] of own.children.entries()) pairs.push([child, copy.children[i]]);
  }
  const meshes = model.meshes.map(({ mesh, node }) => ({ mesh: copies.get(mesh) as Mesh, node }));
  const kept = new Set<Object3D>(meshes.map(({ mesh }) => mesh));
  for (const copy of copies.values()) if (copy instanceof Mesh && !kept.has(copy)) copy.removeFromParent();
  // Cloning gives each mesh a skeleton of its own, and each would be uploaded in every frame.
  const skeletons = new Map<Skeleton, Skeleton>();
  for (const [own, copy] of copies) {
    if (!(own instanceof SkinnedMesh && copy instanceof SkinnedMesh)) continue;
    copy.skeleton = skeletons.get(own.skeleton) ?? copy.skeleton;
    skeletons.set(own.skeleton, copy.skeleton);
  }
  const figure = { scene, nodes: model.nodes.map((node) => copies.get(node) as Object3D), meshes };
  freezeMatrices(figure);
  return figure;
}

/** Gives the meshes that share a primitive's vertices weights of their own. Returns their new geometries. */
function reweight(figure: Model, doc: VrmDocument, bones: number[], place: WeightedPrimitive): BufferGeometry[] {
  const own = figure.meshes.flatMap(({ mesh, node }) =>
    node === place.node && mesh instanceof SkinnedMesh ? mesh : [],
  );
  const { geometry, skeleton } = own[place.primitive] ?? {};
  if (!geometry || !skeleton) return [];
  const [skinIndex, skinWeight] = ['skinIndex', 'skinWeight'].map((name) => {
    const old = geometry.attributes[name];
    return new BufferAttribute(
      new Float32Array(4 * old.count).map((_, i) => old.getComponent(i >> 2, i & 3)),
      4,
    );
  });
  for (const { vertex, influences } of unpackWeights(place)) {
    for (let k = 0; k < 4; k++) {
      const [bone = 0, weight = 0] = influences[k] ?? [];
      skinIndex.setComponent(vertex, k, skeleton.bones.length + bone);
      skinWeight.setComponent(vertex, k, weight);
    }
  }
  while (figure.nodes.length <= Math.max(...bones)) figure.nodes.push(new Bone());
  const longer = new Skeleton(
    [...skeleton.bones, ...bones.map((bone) => figure.nodes[bone] as Bone)],
    [
      ...skeleton.boneInverses,
      ...bones.map((bone) => new Matrix4().fromArray(inverseBindOf(doc.rig.skeleton, bone, place))),
    ],
  );
  return own
    .filter((mesh) => mesh.geometry.attributes.skinWeight === geometry.attributes.skinWeight)
    .map((mesh) => {
      const { attributes, index, groups, morphAttributes, morphTargetsRelative, boundingSphere } = mesh.geometry;
      const shared = { index, groups, morphAttributes, morphTargetsRelative, boundingSphere };
      mesh.geometry = Object.assign(new BufferGeometry(), shared, {
        attributes: { ...attributes, skinIndex, skinWeight },
      });
      mesh.skeleton = longer;
      return mesh.geometry;
    });
}

/** A copy that is skinned as this document is. Only the edited weights are its own. */
export function figureOf(model: Model, doc: VrmDocument): Model & { dispose(): void } {
  const figure = copyOf(model);
  const geometries = skinEditsOf(doc).flatMap(({ bones, primitives }) =>
    primitives.flatMap((place) => reweight(figure, doc, bones, place)),
  );
  function dispose(): void {
    for (const geometry of geometries) {
      // Disposing frees every buffer that a geometry names, and the others are the model's.
      const { skinIndex, skinWeight } = geometry.attributes;
      Object.assign(geometry, { index: null, morphAttributes: {}, attributes: { skinIndex, skinWeight } }).dispose();
    }
    for (const { mesh } of figure.meshes) if (mesh instanceof SkinnedMesh) mesh.skeleton.dispose();
  }
  return { ...figure, dispose };
}
