// A recipe is all that a rebuild needs besides the avatar. Presets hold it, and so do the `extras` of a rebuilt skirt's
// root, so the form must not change.

import * as v from 'valibot';
import { itemAt } from '../../vrm/accessors.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { asObject } from '../../vrm/json.ts';
import { isSkirtNode, SKIRT_ROOT } from '../../vrm/own-nodes.ts';
import { rootOf } from '../../vrm/rig.ts';
import { CHAIN_COUNTS } from './parameters.ts';

const within = (low: number, high: number, text: string) =>
  v.pipe(v.number(), v.minValue(low), v.maxValue(high), v.description(text));

export const SKIRT_RECIPE = v.strictObject({
  chains: v.pipe(within(CHAIN_COUNTS.least, CHAIN_COUNTS.most, 'How many chains go round the hips.'), v.integer()),
  front: within(0, 1, 'How much of the front the legs carry. A long dress slides off any guard, and needs all of it.'),
  back: within(0, 1, 'How much of the back they carry. It keeps the seat covered when the hips lean forward.'),
  cling: within(0, 1, 'How closely what is carried follows each leg.'),
  gap: within(0, 0.1, 'Metres between the legs and their guards, on a 1.6 m avatar.'),
  hemOnly: v.optional(
    v.pipe(v.boolean(), v.description('The legs carry it by its own weights, and only its hem swings.')),
  ),
});

export type SkirtRecipe = v.InferOutput<typeof SKIRT_RECIPE>;

export const recipeExtras = (recipe: SkirtRecipe) => ({ swaySkirt: { version: 1, ...recipe } });

/** The recipe of the skirt that swings in this document, if Sway rebuilt it. */
export function recipeIn({ json, rig }: VrmDocument): SkirtRecipe | undefined {
  if (!rig.chains.some((chain) => isSkirtNode(rig.skeleton, rootOf(chain)))) return undefined;
  const root = itemAt(
    json.nodes,
    rig.skeleton.nodes.findIndex(({ name }) => name === SKIRT_ROOT),
  );
  const { version, ...recipe } = asObject(asObject(root?.extras).swaySkirt);
  return version === 1 && v.is(SKIRT_RECIPE, recipe) ? recipe : undefined;
}
