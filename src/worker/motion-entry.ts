// The Worker that converts a motion file. The readers load with it, on demand.

import { transfer } from 'comlink';
import { convertCapture, type ImportChoices, readCapture } from '../mocap/index.ts';
import { VrmError } from '../vrm/errors.ts';
import type { Resources } from '../vrm/resources.ts';
import { serve } from './watched.ts';

/** A refusal comes back as data, since an error loses its fields on the way. */
async function convert(bytes: Uint8Array, resources: Resources, choices: ImportChoices) {
  try {
    const motion = convertCapture(await readCapture(bytes, resources), choices);
    return transfer({ motion }, [motion.bytes.buffer]);
  } catch (error) {
    if (error instanceof VrmError) return { code: error.code, values: error.values };
    throw error;
  }
}

export type Convert = typeof convert;
serve(convert);
