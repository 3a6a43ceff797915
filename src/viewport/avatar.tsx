import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { nodesMovedBy } from '../measure/driving-joints.ts';
import { useOffersRigging } from '../state/auto-rig.ts';
import { useEditor } from '../state/editor.ts';
import { hoveredIds, useHover } from '../state/hover.ts';
import { chosenStrands, useLooseStrands } from '../state/loose-strands.ts';
import { stage } from '../state/playback.ts';
import { selectionIn, useRigStructure } from '../state/selection.ts';
import { useView } from '../state/view.ts';
import { useVisibility } from '../state/visibility.ts';
import type { Chain, Rig } from '../vrm/rig.ts';
import type { Model } from './model.ts';
import { palette } from './palette.ts';
import { poseModel } from './pose-model.ts';
import { Tint } from './tint.ts';

const [SELECTED_OPACITY, OFFERED_OPACITY, HOVERED_OPACITY] = [0.09, 0.5, 0.45];
/** While parts are offered or picked for rigging, the rest of the avatar is darkened by this much. */
const SHADE = 0.5;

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
  useEffect(() => () => void [tint, hoverTint].map((each) => each.dispose()), [tint, hoverTint]);
  const rig = useRigStructure();
  const ids = useEditor((state) => state.selection);
  const hidden = useVisibility((state) => state.hidden);

  const isBare = useView((state) => state.isBare);
  const isPicking = useView((state) => state.tool === 'swing');
  // Renders again when the pointer rests on something else.
  useHover();
  const hovered = hoveredIds();
  const loose = useLooseStrands();
  const offered = useOffersRigging() ? loose : undefined;

  useEffect(() => {
    const { litChains, nodes } = selectionIn(rig, isBare ? [] : ids);
    const parts = offered && !isBare ? chosenStrands(offered) : [];
    const moved = nodesOf(rig, litChains, offered ? parts.flatMap(({ roots }) => roots) : nodes, hidden);
    const patches = parts.flatMap((part) => part.patches ?? []);
    const isShaded = (offered || isPicking) && moved.size + patches.length > 0;
    if (isShaded) tint.wash(palette.accent, OFFERED_OPACITY, moved, patches, SHADE);
    else tint.wash(palette.selected, SELECTED_OPACITY, moved);
    invalidate();
  }, [tint, rig, ids, offered, isPicking, hidden, isBare, invalidate]);

  useEffect(() => {
    const { roots = [], patches } = offered?.parts?.find(({ key }) => key === offered.pointed) ?? {};
    const moved = nodesOf(rig, selectionIn(rig, hovered).chains, roots, hidden);
    if (moved.size > 0 || patches)
      hoverTint.wash(offered ? palette.selected : palette.accent, HOVERED_OPACITY, moved, patches);
    else hoverTint.clear();
    invalidate();
  }, [hoverTint, rig, hovered, offered, hidden, invalidate]);

  useFrame(() => {
    const { shown } = stage;
    if (shown) poseModel(model, shown.display);
  });
  return <primitive object={model.scene} />;
}
