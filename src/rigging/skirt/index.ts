// Rebuilds the garment that hangs round the legs: new chains, weights and guards in place of the author's chains.

import { type AppName, roomIn } from '../../sim/apps.ts';
import { bodyOf } from '../../sim/body.ts';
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
import { garmentOf, isLong } from './garment.ts';
import { hemOf, hemWeights, legAt, usualHemOf } from './hem.ts';
import { guardBehind, guardsFor } from './leg-guards.ts';
import { CHAIN_COUNTS, HEM, SKIRT, USUAL } from './parameters.ts';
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
  const usual = {
    ...(isLong(doc, garment) ? USUAL.long : USUAL.short),
    ...(usualHemOf(doc, garment) && { hemOnly: true }),
  };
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
  const hem = recipe.hemOnly ? hemOf(original, garment) : undefined;
  const chains = layChains(hem ?? garment, recipe.chains, body.metre, hem && 1);
  const weights = [...(hem ? hemWeights(original, hem, chains) : skirtWeights(original, garment, chains, recipe))].map(
    ([vertex, influences]) => [vertex, fourLargest(influences)] as const,
  );
  const used = new Set(weights.flatMap(([, influences]) => influences.map(([bone]) => bone)));
  const { skeleton } = original.rig;
  const hips = skeleton.humanBones.get('hips') as number;
  const { stiffness, gravityPower, dragForce } = (hem ? HEM : SKIRT).values;
  const values: Required<Values> = {
    stiffness: Number((stiffness * body.metre).toPrecision(2)),
    gravityPower: Number((gravityPower * body.metre).toPrecision(2)),
    gravityDir: [0, -1, 0],
    dragForce,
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
      if (used.has(bone) || (hem && bone.endsWith(hem.segment)))
        nodes.set(bone, placeNode(draft, skeleton.humanBones.get(bone) as number, { name: carrierName(bone) }));
    const wiring = [...chains.entries()]
      .filter(([i, { places }]) => places.some((_, row) => used.has(`${i} ${row}`)))
      .map(([i, chain]) => {
        const leg = hem && legAt(chain.turn, hem);
        const [holder, carrier] = (leg ? [nodes.get(leg), skeleton.humanBones.get(leg)] : [root, hips]) as number[];
        const name = `${SKIRT_ROOT}_${leg ? 'hem_' : ''}${i + 1}`;
        const line = placeLine(draft, original.rig, { holder, carrier, name }, chain.places);
        for (const [row, node] of line.entries()) nodes.set(`${i} ${row}`, node);
        const joints = draft.version === '0.x' ? line.slice(0, 1) : line;
        const spring = { name: `Skirt ${i + 1}`, nodes: joints, values, center: isAbove ? center : -1, groups: [] };
        const guards = leg ? [guardBehind(body, flesh, chain, leg)] : guardsFor(body, flesh, chain, recipe.gap);
        return [newSpring(draft, spring), guards] as Wiring;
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
