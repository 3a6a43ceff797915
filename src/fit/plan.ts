// A plan is all that the fit changes, as plain data that a Worker can be sent.

import { withFeel } from '../rigging/feels/index.ts';
import type { Feel } from '../rigging/feels/parameters.ts';
import { addGuards, type Guard, type Wiring } from '../rigging/guards.ts';
import { rebuildSkirt } from '../rigging/skirt/index.ts';
import type { SkirtRecipe } from '../rigging/skirt/recipe.ts';
import { effectiveValues, type RuntimeName, runtimeFor } from '../sim/runtimes.ts';
import { groupBy } from '../util/arrays.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { itemWith } from '../vrm/edits/draft.ts';
import { separateChains } from '../vrm/edits/reshape-springs.ts';
import { restructure } from '../vrm/edits/restructure.ts';
import { setValues } from '../vrm/edits/set-values.ts';
import { isSkirtNode } from '../vrm/own-nodes.ts';
import { type Chain, rootOf, type Settings, settingsOf, type Values } from '../vrm/rig.ts';

/** A change to all of a part's values. */
export interface Tuning {
  /** Factors. */
  stiffness?: number;
  drag?: number;
  /** The least gravity, as a share of the stiffness. */
  gravity?: number;
}

/** What happens to one part. Chains are named by their roots. */
export interface PartPlan {
  roots: number[];
  /** Where the skirt is rebuilt, the feel and the tuning are of its new chains. */
  recipe?: SkirtRecipe;
  feel?: Feel;
  tuning?: Tuning;
  guards: { guard: Guard; roots: number[] }[];
}

export type Plan = PartPlan[];

export const changesAnything = ({ recipe, tuning, guards }: PartPlan) => !!recipe || !!tuning || guards.length > 0;

/** Two digits, as someone would type them. */
const rounded = (value: number) => Number(value.toPrecision(2));

function tuned(own: Required<Values>, { stiffness, drag, gravity = 0 }: Tuning): Values {
  const values: Values = {};
  if (stiffness) values.stiffness = rounded(stiffness * own.stiffness);
  if (drag) values.dragForce = Math.min(rounded(drag * own.dragForce), 1);
  const power = rounded(gravity * (values.stiffness ?? own.stiffness));
  // Where the author used no gravity, its direction was never seen, and may be anything.
  const gravityDir = own.gravityPower > 0 ? own.gravityDir : ([0, -1, 0] as const);
  return power > own.gravityPower ? { ...values, gravityPower: power, gravityDir: [...gravityDir] } : values;
}

export function applyPlan(original: VrmDocument, plan: Plan, runtime: RuntimeName): VrmDocument {
  const recipe = plan.find((part) => part.recipe)?.recipe;
  let doc = recipe ? rebuildSkirt(original, recipe) : original;
  const chainsOf = (part: Pick<PartPlan, 'roots' | 'recipe'>) =>
    doc.rig.chains.filter((chain) =>
      part.recipe ? isSkirtNode(doc.rig.skeleton, rootOf(chain)) : part.roots.includes(rootOf(chain)),
    );

  for (const part of plan)
    if (part.feel)
      doc = withFeel(
        doc,
        chainsOf(part).map(({ id }) => id),
        part.feel,
        runtime,
      );

  // A 0.x bone group is split where its chains now differ.
  const fateOf = (chain: Chain) =>
    plan.flatMap(({ roots, tuning, guards }, i) => [
      ...(tuning && roots.includes(rootOf(chain)) ? [i] : []),
      ...guards.flatMap((each, k) => (each.roots.includes(rootOf(chain)) ? `${i} ${k}` : [])),
    ]);
  for (const [fate, chains] of groupBy(doc.rig.chains, (chain) => fateOf(chain).join()))
    if (fate !== '') doc = separateChains(doc, chainsOf({ roots: chains.map(rootOf) }));

  const changes = plan.flatMap((part) =>
    settingsOf(part.tuning ? chainsOf(part) : []).map((settings): [Settings, Values] => [
      settings,
      tuned(effectiveValues(settings.values, runtimeFor(runtime, doc.rig.version)), part.tuning ?? {}),
    ]),
  );
  doc = setValues(doc, changes);
  const { rig } = doc;
  return restructure(doc, (draft) => {
    const wiring = plan
      .flatMap(({ guards }) => guards)
      .flatMap(({ guard, roots }) =>
        chainsOf({ roots }).map(({ spring }): Wiring => [itemWith(draft.springs, spring.id), [guard]]),
      );
    addGuards(draft, rig, wiring);
  });
}
