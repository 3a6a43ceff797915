import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';
import { nodesMovedBy } from '../measure/driving-joints.ts';
import { stage } from '../state/playback.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { figureOf } from './figure.ts';
import { ghostShift } from './ghost-place.ts';
import type { Model } from './model.ts';
import { palette } from './palette.ts';
import { poseModel } from './pose-model.ts';
import { Tint } from './tint.ts';

const OPACITY = 0.3;

/** Beside the avatar the ghost is a whole figure. Over it, only the swinging parts are drawn, as a tint. */
export function Ghost({ model, doc, place }: { model: Model; doc: VrmDocument; place: 'over' | 'beside' }) {
  const { rig } = doc;
  const get = useThree((state) => state.get);
  const [figure, setFigure] = useState<Model>();
  useEffect(() => {
    const copy = figureOf(model, doc);
    const tint = new Tint(copy);
    if (place === 'over') {
      const swinging = nodesMovedBy(rig, rig.chains);
      tint.wash(palette.ghost, OPACITY, swinging);
      // Layers are not inherited, so this hides each mesh but not the tint mesh that is its child.
      for (const { mesh } of copy.meshes) mesh.layers.disableAll();
    }
    setFigure(copy);
    get().invalidate();
    return () => {
      tint.dispose();
      copy.dispose();
    };
  }, [model, doc, rig, place, get]);

  useFrame(() => {
    const other = stage.shown === stage.main ? stage.ghost : stage.main;
    if (!figure || !other) return;
    poseModel(figure, other.display, ghostShift(rig));
  });
  return figure && <primitive object={figure.scene} />;
}
