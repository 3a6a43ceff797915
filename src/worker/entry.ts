import { unpack } from '../mesh/unpack.ts';
import { openDocument, type Source, type VrmDocument } from '../vrm/document.ts';
import { applyPatch, type Patch } from '../vrm/patch.ts';
import type { Resources } from '../vrm/resources.ts';
import { TASKS, type Tasks } from './tasks.ts';
import { serve } from './watched.ts';

let source: Source;

const api = {
  open(bytes: Uint8Array, resources: Resources): void {
    ({ source } = openDocument(bytes, resources));
  },
  async run(name: keyof Tasks, patch: Patch, ...args: unknown[]): Promise<unknown> {
    await unpack(source);
    return (TASKS[name] as (doc: VrmDocument, ...args: unknown[]) => unknown)(applyPatch(source, patch), ...args);
  },
};

export type WorkerApi = typeof api;
serve(api);
