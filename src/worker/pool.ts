// Spreads the fit's work over Workers. The page and the command each say how to start one.

import { type Endpoint, wrap } from 'comlink';
import type { MotionSource } from '../sim/motions/index.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { Evaluator, type EvaluatorPool, type OpenPool } from '../tune/fit/evaluator.ts';
import { unpack } from '../tune/mesh/unpack.ts';
import { openDocument } from '../vrm/document.ts';
import { applyPatch, type Patch, patchOf } from '../vrm/patch.ts';
import type { Resources } from '../vrm/resources.ts';

export interface PoolWorker {
  endpoint: Endpoint;
  /** Rejects if the Worker fails. */
  failed: Promise<never>;
  stop(): void;
}

/** The search keeps no more than this busy, and each holds its own copy of the file. */
const MAX_WORKERS = 6;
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
  const open: OpenPool = (doc, clips, runtime) => {
    const { bytes, resources } = doc.source;
    const count = Math.max(1, Math.min(cores, MAX_WORKERS, Math.floor(MAX_BYTES / bytes.length)));
    workers.push(...Array.from({ length: count }, start));
    return poolOf(
      workers.map(({ endpoint }) => {
        const host = wrap<EvaluatorHost>(endpoint);
        const opened = host.open(bytes, resources, patchOf(doc), clips, runtime);
        opened.catch(() => {});
        return (name, args) => opened.then(() => host.run(name, args));
      }),
    );
  };
  try {
    const result = use(open);
    return await Promise.race([result, ...workers.map(({ failed }) => failed)]);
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
