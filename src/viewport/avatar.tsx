import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { useEditor } from '../state/editor.ts';
import { stage } from '../state/playback.ts';
import { selectionIn, useRigStructure } from '../state/selection.ts';
import { useVisibility } from '../state/visibility.ts';
import { nodesMovedBy } from '../tune/driving-joints.ts';
import type { Model } from './model.ts';
import { palette } from './palette.ts';
import { poseModel } from './pose-model.ts';
import { Tint } from './tint.ts';

const TINT_OPACITY = 0.22;

export function Avatar({ model }: { model: Model }) {
  const invalidate = useThree((state) => state.invalidate);
  const tint = useMemo(() => new Tint(model), [model]);
  const rig = useRigStructure();
  const ids = useEditor((state) => state.selection);
  const hidden = useVisibility((state) => state.hidden);

  useEffect(() => {
    const { litChains, nodes } = selectionIn(rig, ids);
    const moved = nodesMovedBy(
      rig,
      [...litChains].filter(({ id }) => !hidden.has(id)),
    );
    const bones = new Set(nodes);
    for (const node of rig.skeleton.order) {
      if (bones.has(rig.skeleton.nodes[node].parent)) bones.add(node);
      if (bones.has(node)) moved.add(node);
    }
    tint.wash(palette.selected, (node) => (moved.has(node) ? TINT_OPACITY : 0));
    invalidate();
  }, [model, tint, rig, ids, hidden, invalidate]);

  useFrame(() => {
    const { shown } = stage;
    if (shown) poseModel(model, shown.display.pose, shown.simulation.rig.skeleton);
  });
  return <primitive object={model.scene} />;
}
