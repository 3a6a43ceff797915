// Rebuilds the skirt that a preset has a recipe for, so that the preset's springs find their bones.

import { rebuildSkirt } from '../rigging/skirt/index.ts';
import { recipeIn } from '../rigging/skirt/recipe.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { sameJson } from '../vrm/json.ts';
import { SKIRT_ROOT } from '../vrm/own-nodes.ts';
import { allJoints } from '../vrm/rig.ts';
import type { Preset } from './format.ts';
import type { Noter } from './words.ts';

/** The preset comes back without the bones that the new skirt lacks, as a shorter or an open one does. */
export function withSkirt(original: VrmDocument, preset: Preset, note: Noter): { doc: VrmDocument; preset: Preset } {
  const { skirt } = preset;
  if (!skirt) return { doc: original, preset };
  const doc = sameJson(recipeIn(original), skirt) ? original : rebuildSkirt(original, skirt);
  if (doc !== original) note('preset.rebuilt', String(skirt.chains));
  const { chains, skeleton } = doc.rig;
  const lines = chains.map((chain) => ({ names: allJoints(chain).map(({ node }) => skeleton.nodes[node].name) }));
  const springs = preset.springs.flatMap((spring) => {
    if (!spring.bones[0].startsWith(SKIRT_ROOT)) return spring;
    const line = lines.find(({ names }) => names[0] === spring.bones[0]);
    if (!recipeIn(doc)) note('preset.notRebuilt', spring.name);
    if (!line) return [];
    const bones = spring.bones.filter((bone) => line.names.includes(bone));
    return { ...spring, bones, end: line.names.find((name) => name === spring.end) };
  });
  return { doc, preset: { ...preset, springs } };
}
