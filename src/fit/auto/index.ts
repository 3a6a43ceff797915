import { fixAll } from '../../checks/findings.ts';
import { swings } from '../../measure/driving-joints.ts';
import { withFeel, withFirstValues } from '../../rigging/feels/index.ts';
import { type FeelName, feelsFor, type StrandKind } from '../../rigging/feels/parameters.ts';
import { rebuildSkirt, recipeFor } from '../../rigging/skirt/index.ts';
import { runtimeOfApp } from '../../sim/apps.ts';
import { runtimeFor } from '../../sim/runtimes.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { addedChainIds } from '../../vrm/rig.ts';
import type { OpenPool } from '../evaluator.ts';
import { type Fit, type FitOptions, fitClipping } from '../index.ts';
import { withColliders } from './colliders.ts';
import { withNewBones } from './new-bones.ts';
import { type ChosenStrands, withNewSprings } from './springs.ts';

export interface AutoOptions extends Omit<FitOptions, 'ids'> {
  parts: ChosenStrands[];
  feel?: FeelName;
  /** Leaves the author's springs out of the fit. */
  fitsOnlyNew?: boolean;
}

/** The parts with their springs, feel and colliders. The obstacle is the first that kept some mesh from getting bones. */
export function withParts(start: VrmDocument, options: Omit<AutoOptions, 'mode'>) {
  const { parts, feel = 'natural', app, chains, runtime = runtimeOfApp(app, start.rig.version) } = options;
  const sprung = withNewSprings(start, parts);
  const boned = withNewBones(sprung.doc, parts, runtime);
  const made = new Map([...sprung.made, ...boned.made]);
  const kinds = new Map(
    boned.doc.rig.chains.flatMap(({ id, spring }) =>
      made.has(spring.id) ? [[id, made.get(spring.id) as StrandKind]] : [],
    ),
  );
  const tuned = withFirstValues(boned.doc, [...kinds.keys()], { name: feel, strength: 1 }, runtime, kinds);
  const doc = made.size > 0 ? withColliders(tuned, kinds, runtimeFor(runtime, start.rig.version)) : tuned;
  if (!parts.some(({ shapes }) => shapes?.length === 0)) return { doc, obstacle: boned.obstacle };
  const { recipe, obstacle } = recipeFor(doc, chains, app);
  const built = recipe ? rebuildSkirt(doc, recipe) : doc;
  // A rebuilt skirt's own values are its natural ones.
  const skirt = feel === 'natural' ? [] : addedChainIds(doc.rig, built.rig);
  return { doc: withFeel(built, skirt, { name: feel, strength: 1 }, runtime), obstacle: boned.obstacle ?? obstacle };
}

/** All but the clipping fix. The repairs keep every node's index, so the parts may have been found before them. */
export function rigStrands(original: VrmDocument, options: Omit<AutoOptions, 'mode'>): VrmDocument {
  const { parts, app, runtime = runtimeOfApp(app, original.rig.version) } = options;
  const repaired = fixAll(original, runtime);
  return parts.length > 0 ? fixAll(withParts(repaired, options).doc, runtime) : repaired;
}

/** The mode is about the author's springs. Where there are none, the fix may change the values that were just made. */
export function autoRig(
  original: VrmDocument,
  options: AutoOptions,
  openPool: OpenPool,
  report?: (done: number) => void,
): Promise<Fit> {
  const mode = options.mode === 'colliders' && !original.rig.chains.some(swings) ? 'values' : options.mode;
  const doc = rigStrands(original, options);
  const added = addedChainIds(original.rig, doc.rig);
  const feels = { ...options.feels, ...feelsFor(added, options.feel) };
  return fitClipping(doc, { ...options, mode, feels, ids: options.fitsOnlyNew ? added : undefined }, openPool, report);
}
