// Makes the bones that a preset has recipes for, so that the preset's springs find them.

import { rebuildSkirt } from '../rigging/skirt/index.ts';
import { recipeIn } from '../rigging/skirt/recipe.ts';
import { withStrand } from '../rigging/strand/index.ts';
import { recipeOf } from '../rigging/strand/recipe.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { sameJson } from '../vrm/json.ts';
import { SKIRT_ROOT } from '../vrm/own-nodes.ts';
import { allJoints } from '../vrm/rig.ts';
import type { Preset, PresetSpring } from './format.ts';
import type { Noter } from './words.ts';

const isUnder =
  (name: string) =>
  ({ bones }: PresetSpring) =>
    bones[0].startsWith(`${name}_`);

/** The preset comes back without the bones that were not made, as a shorter or an open skirt lacks some. */
export function withRecipes(original: VrmDocument, preset: Preset, note: Noter): { doc: VrmDocument; preset: Preset } {
  const { skirt, strands = [] } = preset;
  let doc = original;
  for (const recipe of strands) {
    if (doc.rig.chains.some((chain) => sameJson(recipeOf(doc, chain), recipe))) continue;
    const title = preset.springs.find(isUnder(recipe.name))?.name.replace(/ \d+$/, '') ?? recipe.name;
    const made = withStrand(doc, recipe, title);
    note(made.obstacle ? 'preset.noNewBones' : 'preset.newBones', title);
    ({ doc } = made);
  }
  if (skirt && !sameJson(recipeIn(doc), skirt)) {
    const before = doc;
    doc = rebuildSkirt(doc, skirt);
    if (doc !== before) note('preset.rebuilt', String(skirt.chains));
  }
  const { chains, skeleton } = doc.rig;
  const lines = chains.map((chain) => allJoints(chain).map(({ node }) => skeleton.nodes[node].name));
  const springs = preset.springs.flatMap((spring) => {
    const isSkirt = skirt && isUnder(SKIRT_ROOT)(spring);
    if (!isSkirt && !strands.some(({ name }) => isUnder(name)(spring))) return spring;
    const line = lines.find(([first]) => first === spring.bones[0]);
    if (isSkirt && !recipeIn(doc)) note('preset.notRebuilt', spring.name);
    if (!line) return [];
    const bones = spring.bones.filter((bone) => line.includes(bone));
    return { ...spring, bones, end: line.find((name) => name === spring.end) };
  });
  return { doc, preset: { ...preset, springs } };
}
