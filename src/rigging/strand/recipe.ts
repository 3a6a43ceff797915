// A recipe is all that giving bones to some mesh needs besides the avatar. Presets hold it, and so do the `extras` of the
// node that the new chains hang from, so the form must not change.

import * as v from 'valibot';
import { itemAt } from '../../vrm/accessors.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { asObject } from '../../vrm/json.ts';
import { type Chain, rootOf } from '../../vrm/rig.ts';
import { COUNTS } from './parameters.ts';

const coordinate = v.pipe(v.number(), v.minValue(-100), v.maxValue(100));
const point = (text: string) => v.pipe(v.strictTuple([coordinate, coordinate, coordinate]), v.description(text));
const count = (most: number, text: string) =>
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(most), v.description(text));

export const STRAND_RECIPE = v.strictObject({
  name: v.pipe(v.string(), v.maxLength(60), v.description('That of the node which its chains hang from.')),
  seeds: v.pipe(v.array(point('A point on one of its pieces of mesh.')), v.maxLength(1000)),
  root: point('Where it is attached. Points are in body space, in the metres of a 1.6 m avatar.'),
  tip: point('Where it ends.'),
  chains: count(COUNTS.mostChains, 'One runs along its middle, and more lie side by side.'),
  bones: count(COUNTS.mostBones, 'In each chain.'),
});

export type StrandRecipe = v.InferOutput<typeof STRAND_RECIPE>;

/** A recipe before it has a name. */
export type StrandShape = Omit<StrandRecipe, 'name'>;

export const strandExtras = (recipe: StrandRecipe) => ({ swayStrand: { version: 1, ...recipe } });

export function recipeAt({ json }: Pick<VrmDocument, 'json'>, node: number | undefined): StrandRecipe | undefined {
  const { version, ...recipe } = asObject(asObject(itemAt(json.nodes, node)?.extras).swayStrand);
  return version === 1 && v.is(STRAND_RECIPE, recipe) ? recipe : undefined;
}

/** A chain's recipe, if Sway gave its mesh these bones. */
export const recipeOf = (doc: VrmDocument, chain: Chain) =>
  recipeAt(doc, doc.rig.skeleton.nodes[rootOf(chain)]?.parent);
