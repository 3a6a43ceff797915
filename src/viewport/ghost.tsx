import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';
import { Mesh, type Object3D, type Skeleton, SkinnedMesh } from 'three';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { nodesMovedBy } from '../measure/driving-joints.ts';
import { stage } from '../state/playback.ts';
import { useRigStructure } from '../state/selection.ts';
import { ghostShift } from './ghost-place.ts';
import type { Model } from './model.ts';
import { palette } from './palette.ts';
import { freezeMatrices, poseModel } from './pose-model.ts';
import { Tint } from './tint.ts';

const OPACITY = 0.3;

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

/** Beside the avatar the ghost is a whole figure. Over it, only the swinging parts are drawn, as a tint. */
export function Ghost({ model, place }: { model: Model; place: 'over' | 'beside' }) {
  const rig = useRigStructure();
  const get = useThree((state) => state.get);
  const [figure, setFigure] = useState<Model>();
  useEffect(() => {
    const copy = copyOf(model);
    const tint = new Tint(copy);
    if (place === 'over') {
      const swinging = nodesMovedBy(rig, rig.chains);
      tint.wash(palette.ghost, (node) => (swinging.has(node) ? OPACITY : 0));
      // Layers are not inherited, so this hides each mesh but not the tint mesh that is its child.
      for (const { mesh } of copy.meshes) mesh.layers.disableAll();
    }
    setFigure(copy);
    get().invalidate();
    return () => {
      tint.dispose();
      for (const { mesh } of copy.meshes) if (mesh instanceof SkinnedMesh) mesh.skeleton.dispose();
    };
  }, [model, rig, place, get]);

  useFrame(() => {
    const other = stage.shown === stage.main ? stage.ghost : stage.main;
    if (!figure || !other) return;
    poseModel(figure, other.display, ghostShift(rig));
  });
  return figure && <primitive object={figure.scene} />;
}
