import { wrap } from 'comlink';
import type { ImportChoices, ImportedMotion } from '../mocap/index.ts';
import { VrmError } from '../vrm/errors.ts';
import type { Resources } from '../vrm/resources.ts';
import type { Convert } from './motion-entry.ts';
import { watched } from './watched.ts';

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
  const worker = watched(new Worker(new URL('./motion-entry.ts', import.meta.url), { type: 'module' }));
  const stopped = new Promise<undefined>((resolve) => {
    stop.onabort = () => resolve(undefined);
  });
  try {
    const result = await Promise.race([
      worker.answer<Awaited<ReturnType<Convert>>>(wrap<Convert>(worker.endpoint)(bytes, resources, choices)),
      stopped,
    ]);
    if (result && 'code' in result) throw new VrmError(result.code, result.values);
    return result?.motion;
  } finally {
    worker.stop();
  }
}
