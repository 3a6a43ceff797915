import { wrap } from 'comlink';
import type { ImportChoices, ImportedMotion } from '../mocap/index.ts';
import { VrmError } from '../vrm/errors.ts';
import type { Resources } from '../vrm/resources.ts';
import type { Convert } from './motion-entry.ts';

export interface MotionFile {
  bytes: Uint8Array;
  resources: Resources;
}

/** Converts in a Worker of its own. Gives nothing if it is stopped, and throws a `VrmError` for a refusal. */
export async function convertMotion(
  { bytes, resources }: MotionFile,
  choices: ImportChoices,
  stop: AbortSignal,
): Promise<ImportedMotion | undefined> {
  const worker = new Worker(new URL('./motion-entry.ts', import.meta.url), { type: 'module' });
  const ended = new Promise<undefined>((resolve, reject) => {
    stop.onabort = () => resolve(undefined);
    worker.onerror = (event) => reject(new Error(event.message || 'The Worker could not start.'));
  });
  try {
    const result = await Promise.race([wrap<Convert>(worker)(bytes, resources, choices), ended]);
    if (result && 'code' in result) throw new VrmError(result.code, result.values);
    return result?.motion;
  } finally {
    worker.onerror = null;
    worker.terminate();
  }
}
