import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { useEditor } from '../state/editor.ts';
import { hoveredIds, useHover } from '../state/hover.ts';
import { stage } from '../state/playback.ts';
import { selectionIn, useRigStructure } from '../state/selection.ts';
import { useView } from '../state/view.ts';
import { useVisibility } from '../state/visibility.ts';
import { nodesMovedBy } from '../tune/driving-joints.ts';
import type { Chain, Rig } from '../vrm/rig.ts';
import type { Model } from './model.ts';
import { palette } from './palette.ts';
import { poseModel } from './pose-model.ts';
import { Tint } from './tint.ts';

const [SELECTED_OPACITY, HOVERED_OPACITY] = [0.09, 0.45];

/** The nodes whose mesh a selection moves. */
function nodesOf(rig: Rig, chains: Iterable<Chain>, nodes: number[], hidden: Set<string>): Set<number> {
  const moved = nodesMovedBy(
    rig,
    [...chains].filter(({ id }) => !hidden.has(id)),
  );
  const bones = new Set(nodes);
  for (const node of rig.skeleton.order) {
    if (bones.has(rig.skeleton.nodes[node].parent)) bones.add(node);
    if (bones.has(node)) moved.add(node);
  }
  return moved;
}

export function Avatar({ model }: { model: Model }) {
  const invalidate = useThree((state) => state.invalidate);
  const [tint, hoverTint] = useMemo(() => [new Tint(model), new Tint(model)], [model]);
  const rig = useRigStructure();
  const ids = useEditor((state) => state.selection);
  const hidden = useVisibility((state) => state.hidden);

  const isBare = useView((state) => state.isBare);
  useHover();
  const hovered = hoveredIds();

  useEffect(() => {
    const { litChains, nodes } = selectionIn(rig, isBare ? [] : ids);
    const moved = nodesOf(rig, litChains, nodes, hidden);
    tint.wash(palette.selected, (node) => (moved.has(node) ? SELECTED_OPACITY : 0));
    invalidate();
  }, [tint, rig, ids, hidden, isBare, invalidate]);

  useEffect(() => {
    const moved = nodesOf(rig, selectionIn(rig, hovered).chains, [], hidden);
    if (moved.size > 0) hoverTint.wash(palette.accent, (node) => (moved.has(node) ? HOVERED_OPACITY : 0));
    else hoverTint.clear();
    invalidate();
  }, [hoverTint, rig, hovered, hidden, invalidate]);

  useFrame(() => {
    const { shown } = stage;
    if (shown) poseModel(model, shown.display);
  });
  return <primitive object={model.scene} />;
}
