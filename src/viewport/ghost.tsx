import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';
import { Mesh, type Object3D, type Skeleton, SkinnedMesh } from 'three';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { bodyOf } from '../sim/body.ts';
import { useCompare } from '../state/compare.ts';
import { stage } from '../state/playback.ts';
import { useScenario } from '../state/scenario.ts';
import { useRigStructure } from '../state/selection.ts';
import { useView, type ViewSide } from '../state/view.ts';
import { nodesMovedBy } from '../tune/driving-joints.ts';
import type { Vec3 } from '../util/math.ts';
import { multiplyScalar, transformVector } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import type { Model } from './model.ts';
import { palette } from './palette.ts';
import { freezeMatrices, poseModel } from './pose-model.ts';
import { Tint } from './tint.ts';

const OPACITY = 0.3;

/** Hip heights between the two figures. A close view leaves the arms out, so the figures may stand nearer. */
const SPACING = { head: 0.45, upperBody: 0.8, usual: 1, armsLevel: 1.7 };
/** The viewer's left from each side, in body space. */
const LEFT: Record<ViewSide, Vec3> = { front: [-1, 0, 0], side: [0, 0, 1], back: [1, 0, 0] };

/** Where the ghost stands from the avatar, in the file's space: to its left as the last framing sees it. */
export function ghostShift(rig: Rig): Vec3 {
  if (useCompare.getState().ghost !== 'beside') return [0, 0, 0];
  const { toFile, size } = bodyOf(rig);
  const { what, side = 'front' } = useView.getState().framing;
  const isWide = what === 'avatar' && side !== 'side' && useScenario.getState().motion === 'rest';
  const spacing = what === 'head' || what === 'upperBody' ? what : isWide ? 'armsLevel' : 'usual';
  return transformVector(toFile, multiplyScalar(LEFT[side], SPACING[spacing] * size));
}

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
