// Spreads the fit's work over Workers. The page and the command each say how to start one.

import { type Endpoint, wrap } from 'comlink';
import { Evaluator, type EvaluatorPool, type OpenPool } from '../fit/evaluator.ts';
import { unpack } from '../mesh/unpack.ts';
import type { MotionSource } from '../sim/motions/index.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { openDocument } from '../vrm/document.ts';
import { applyPatch, type Patch, patchOf } from '../vrm/patch.ts';
import type { Resources } from '../vrm/resources.ts';

export interface PoolWorker {
  endpoint: Endpoint;
  /** Rejects if the Worker fails. */
  failed: Promise<never>;
  stop(): void;
}

/** The search keeps no more than this many busy. */
const MAX_WORKERS = 6;
/** Each Worker holds its own copy of the file, and together they hold no more than this. */
const MAX_BYTES = 600e6;

/** What a pool's Worker exposes. */
export class EvaluatorHost {
  private evaluator: Evaluator | undefined;

  async open(
    bytes: Uint8Array,
    resources: Resources,
    patch: Patch,
    clips: MotionSource[],
    runtime: RuntimeName,
  ): Promise<void> {
    const { source } = openDocument(bytes, resources);
    await unpack(source);
    this.evaluator = new Evaluator(applyPatch(source, patch), clips, runtime);
  }

  run(name: keyof Evaluator, args: unknown[]): unknown {
    const evaluator = this.evaluator as Evaluator;
    return (evaluator[name] as (...args: unknown[]) => unknown).apply(evaluator, args);
  }
}

/** Gives `use` a way to open a pool, and stops its Workers when `use` is done. */
export async function withPool<Result>(
  cores: number,
  start: () => PoolWorker,
  use: (open: OpenPool) => Promise<Result>,
): Promise<Result> {
  const workers: PoolWorker[] = [];
  let fail: (error: unknown) => void;
  const failed = new Promise<never>((_, reject) => {
    fail = reject;
  });
  const open: OpenPool = (doc, clips, runtime) => {
    const { bytes, resources } = doc.source;
    const count = Math.max(1, Math.min(cores, MAX_WORKERS, Math.floor(MAX_BYTES / bytes.length)));
    return poolOf(
      Array.from({ length: count }, () => {
        const worker = start();
        workers.push(worker);
        worker.failed.catch(fail);
        const host = wrap<EvaluatorHost>(worker.endpoint);
        const opened = host.open(bytes, resources, patchOf(doc), clips, runtime);
        // A failure to open is reported by the first call that waits for it.
        opened.catch(() => {});
        return (name, args) => opened.then(() => host.run(name, args));
      }),
    );
  };
  try {
    return await Promise.race([use(open), failed]);
  } finally {
    for (const worker of workers) worker.stop();
  }
}

type Runner = (name: keyof Evaluator, args: unknown[]) => Promise<unknown>;

/** Each call goes to the first runner that is free, in the order of the calls. */
export function poolOf(runners: Runner[]): EvaluatorPool {
  const idle = [...runners];
  const waiting: ((runner: Runner) => void)[] = [];
  async function run(name: keyof Evaluator, args: unknown[]) {
    const runner = idle.shift() ?? (await new Promise<Runner>((resolve) => waiting.push(resolve)));
    try {
      return await runner(name, args);
    } finally {
      const next = waiting.shift();
      if (next) next(runner);
      else idle.push(runner);
    }
  }
  const names: (keyof Evaluator)[] = ['survey', 'measure', 'race', 'playWhole', 'restingShape'];
  return Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => run(name, args)])) as EvaluatorPool;
}
