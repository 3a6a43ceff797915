// Rebuilds the garment that hangs round the legs: new chains, weights and guards in place of the author's chains.

import { type AppName, roomIn } from '../../sim/apps.ts';
import { bodyOf } from '../../sim/body.ts';
import type { Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { placeNode } from '../../vrm/edits/draft-nodes.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { newSpring } from '../../vrm/edits/springs.ts';
import { carrierName, isSkirtNode, SKIRT_ROOT } from '../../vrm/own-nodes.ts';
import type { Values } from '../../vrm/rig.ts';
import { pathToRoot } from '../../vrm/skeleton.ts';
import { fleshOf } from '../flesh.ts';
import { addGuards, type Wiring } from '../guards.ts';
import { placeLine, removeChains, sharedCenterOf } from '../new-chains.ts';
import { fourLargest, obstacleToWeights, type SkinObstacle, skinEditOf } from '../reweight.ts';
import { layChains } from './chains.ts';
import { garmentOf } from './garment.ts';
import { guardsFor } from './leg-guards.ts';
import { CHAIN_COUNTS, SKIRT, USUAL } from './parameters.ts';
import { recipeExtras, type SkirtRecipe } from './recipe.ts';
import { type SkirtBone, skirtWeights } from './weights.ts';

export type SkirtObstacle = SkinObstacle | 'noSkirt' | 'noRoom';

/** The garment and the body inside it, or why there can be no rebuild. */
const survey = memo((doc: VrmDocument) => {
  const garment = garmentOf(doc);
  const obstacle: SkirtObstacle | undefined = garment ? obstacleToWeights(doc.source, garment.shares) : 'noSkirt';
  return garment && !obstacle ? { garment, flesh: fleshOf(doc, garment.shares) } : { obstacle };
});

/** The recipe that suits the garment's length, with fewer chains where the app has no room for these. */
export function recipeFor(
  doc: VrmDocument,
  wanted: number = CHAIN_COUNTS.usual,
  app?: AppName,
): { recipe?: SkirtRecipe; obstacle?: SkirtObstacle } {
  const { garment, obstacle } = survey(doc);
  if (!garment) return { obstacle };
  const [knee, ankle] = ['leftLowerLeg', 'leftFoot'].map((bone) => (bodyOf(doc.rig).positionOf(bone) as Vec3)[1]);
  const usual = garment.bottom < knee + SKIRT.longFrom * (ankle - knee) ? USUAL.long : USUAL.short;
  for (let chains = wanted; chains >= CHAIN_COUNTS.least; chains -= 2) {
    const recipe = { chains, ...usual };
    if (!app || Object.values(roomIn(app, rebuildSkirt(doc, recipe).rig)).every((room) => room >= 0)) return { recipe };
  }
  return { obstacle: 'noRoom' };
}

/** Gives the document as it is where `recipeFor` names an obstacle. */
export function rebuildSkirt(original: VrmDocument, recipe: SkirtRecipe): VrmDocument {
  const { garment, flesh } = survey(original);
  if (!garment || !flesh) return original;
  const body = bodyOf(original.rig);
  const chains = layChains(garment, recipe.chains, body.metre);
  const weights = [...skirtWeights(original, garment, chains, recipe)].map(
    ([vertex, influences]) => [vertex, fourLargest(influences)] as const,
  );
  const used = new Set(weights.flatMap(([, influences]) => influences.map(([bone]) => bone)));
  const { skeleton } = original.rig;
  const hips = skeleton.humanBones.get('hips') as number;
  const values: Required<Values> = {
    stiffness: Number((SKIRT.values.stiffness * body.metre).toPrecision(2)),
    gravityPower: Number((SKIRT.values.gravityPower * body.metre).toPrecision(2)),
    gravityDir: [0, -1, 0],
    dragForce: SKIRT.values.dragForce,
    hitRadius: 0,
  };
  // A center above the whole avatar only keeps it from thrashing as it travels, so it is kept.
  const { center = -1 } = garment.chains[0]?.spring ?? { center: sharedCenterOf(original.rig) };
  const isAbove = pathToRoot(skeleton, hips).slice(1).includes(center);

  return restructure(original, (draft) => {
    removeChains(draft, original.rig, garment.chains);
    if (draft.skins.length > 0) draft.skins = draft.skins.filter(({ root }) => !isSkirtNode(skeleton, root));
    const root = placeNode(draft, hips, { name: SKIRT_ROOT, extras: recipeExtras(recipe) });
    const nodes = new Map<SkirtBone, number>();
    for (const bone of ['leftUpperLeg', 'leftLowerLeg', 'rightUpperLeg', 'rightLowerLeg'] as const)
      if (used.has(bone))
        nodes.set(bone, placeNode(draft, skeleton.humanBones.get(bone) as number, { name: carrierName(bone) }));
    const wiring = [...chains.entries()]
      .filter(([i, { places }]) => places.some((_, row) => used.has(`${i} ${row}`)))
      .map(([i, chain]) => {
        const line = placeLine(
          draft,
          original.rig,
          { holder: root, carrier: hips, name: `${SKIRT_ROOT}_${i + 1}` },
          chain.places,
        );
        for (const [row, node] of line.entries()) nodes.set(`${i} ${row}`, node);
        const joints = draft.version === '0.x' ? line.slice(0, 1) : line;
        const spring = { name: `Skirt ${i + 1}`, nodes: joints, values, center: isAbove ? center : -1, groups: [] };
        return [newSpring(draft, spring), guardsFor(body, flesh, chain, recipe.gap)] as Wiring;
      });
    addGuards(draft, original.rig, wiring);
    const nodeOf = (bone: SkirtBone) => nodes.get(bone) ?? (bone as number);
    const welded = weights.map(([vertex, own]) => [vertex, own.map(([bone, weight]) => [nodeOf(bone), weight])]);
    draft.skins = [
      ...draft.skins,
      skinEditOf(original.source, root, new Map(welded as [number, [number, number][]][])),
    ];
  });
}
