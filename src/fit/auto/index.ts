import { fixAll } from '../../checks/findings.ts';
import { swings } from '../../measure/driving-joints.ts';
import { runtimeOfApp } from '../../sim/apps.ts';
import { runtimeFor } from '../../sim/runtimes.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { OpenPool } from '../evaluator.ts';
import { type Fit, type FitOptions, fitClipping } from '../index.ts';
import { withColliders } from './colliders.ts';
import type { Firmness } from './parameters.ts';
import { type ChosenStrands, withFeel, withNewSprings } from './springs.ts';

export interface AutoOptions extends Omit<FitOptions, 'ids'> {
  parts: ChosenStrands[];
  firmness: Firmness;
}

/** All but the clipping fix. The repairs keep every node's index, so the parts may have been found before them. */
export function rigStrands(original: VrmDocument, options: Omit<AutoOptions, 'mode'>): VrmDocument {
  const { parts, firmness, app, runtime = runtimeOfApp(app, original.rig.version) } = options;
  const repaired = fixAll(original, runtime);
  if (parts.length === 0) return repaired;
  const { doc, made } = withNewSprings(repaired, parts);
  const tuned = withFeel(doc, made, firmness, runtime);
  return fixAll(withColliders(tuned, made, runtimeFor(runtime, doc.rig.version)), runtime);
}

/** The mode is about the author's springs. Where there are none, the fix may change the values that were just made. */
export function autoRig(
  original: VrmDocument,
  options: AutoOptions,
  openPool: OpenPool,
  report?: (done: number) => void,
): Promise<Fit> {
  const mode = options.mode === 'colliders' && !original.rig.chains.some(swings) ? 'values' : options.mode;
  return fitClipping(rigStrands(original, options), { ...options, mode }, openPool, report);
}
